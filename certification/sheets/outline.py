"""Works out, from its content, which tables a worksheet holds and where each one lies."""

import re
from dataclasses import dataclass, field
from itertools import islice

from certification.sheets import asides, headers
from certification.sheets.grid import Grid
from certification.sheets.headers import Fit, Header, fit
from certification.sheets.headings import is_ignored
from certification.sheets.labels import OWN_LABELS, Label, label_in
from certification.sheets.layout import Layout, Sheet, Table
from certification.sheets.likeness import likeliest_sheet, titled
from certification.sheets.names import narrow
from certification.sheets.units import known_unit
from certification.sheets.values import Raw


@dataclass(eq=False)
class Block:
    """One list table's rows, with any notes and totals among them."""

    fit: Fit
    rows: list[int] = field(default_factory=list)
    unit: str = ""  # from a line such as “单位：kg” above it
    guessed: bool = False  # another table has the same header, and nothing tells them apart


@dataclass(frozen=True)
class FactColumns:
    label: int
    value: int
    unit: int | None
    notes: frozenset[int]


@dataclass(frozen=True)
class LooseRow:
    """A row outside every list: facts, a title, or something that we cannot place."""

    row: int
    tables: tuple[Table, ...]  # the facts tables that its labels may be of, the likeliest first
    columns: FactColumns | None
    section: Table | None


@dataclass(eq=False)
class Outline:
    grid: Grid
    sheet: Sheet
    score: float
    named: bool  # the worksheet's name or title says that it is this sheet
    blocks: list[Block] = field(default_factory=list)
    loose: list[LooseRow] = field(default_factory=list)


def outline(grid: Grid, layout: Layout) -> Outline | None:
    """None when nothing in the worksheet belongs to the layout."""
    found = headers.find_headers(grid, layout)
    sheet, score, named = likeliest_sheet(grid, layout, found)
    if score <= 0:
        return None
    result = Outline(grid, sheet, score, named)
    _Splitter(result, layout, found).split()
    return result


def outlines(grids: list[Grid], layout: Layout) -> list[Outline | None]:
    found = [outline(grid, layout) for grid in grids]
    known = list(filter(None, found))
    return [each if each and not _is_echo(each, known) else None for each in found]


def _is_echo(found: Outline, known: list[Outline]) -> bool:
    """A summary, a contents page or a guide, which shares a few words with a real sheet."""
    stronger = [other for other in known if other.score > found.score]
    if found.named or not stronger:
        return False
    rivals = [other for other in stronger if other.sheet is found.sheet]
    if not any(asides.is_numeric(cell) for row in found.grid.rows for cell in row):
        return bool(rivals)
    if len(found.blocks) != 1 or len(found.blocks[0].fit.matches) > 3:
        return False
    return bool(rivals or found.blocks[0].fit.lacking) and found.score <= 3.5


class _Splitter:
    def __init__(self, result: Outline, layout: Layout, found: dict[int, Header]) -> None:
        self.result, self.grid, self.headers, self.named = result, result.grid, found, result.named
        self.home = result.sheet.tables
        # A table may have been moved in from another sheet, unless either sheet is one of many.
        movable = [t for t in layout if t not in self.home and not layout.sheet_of[t.key].repeats]
        self.foreign = () if result.sheet.repeats else tuple(movable)
        self.facts = (OWN_LABELS, *(table for table in self.home if table.facts))
        self.moved_facts = tuple(table for table in self.foreign if table.facts)
        self.block: Block | None = None
        self.columns: FactColumns | None = None
        self.section: Table | None = None  # named by a heading, and not yet begun if a list
        self.unit = ""

    def split(self) -> None:
        resume = 0
        for row, cells in enumerate(self.grid.rows):
            if row < resume:
                continue
            if row in self.headers and self._begin(self.headers[row]):
                resume = self.headers[row].bottom + 1
            elif self.block and len(set(cells)) > 5:  # too full to be a heading or a fact
                self.block.rows.append(row)
            elif filled := [cell for _, cell in self.grid.filled(row)]:
                self._place(row, filled)

    def _place(self, row: int, cells: list[Raw]) -> None:
        wordy = len(set(cells)) <= 2 and not any(map(asides.is_numeric, cells))
        if wordy and not asides.is_literal(cells[0]) and self._is_heading(row, cells):
            return
        if not self.block and self.section and not self.section.facts and len(cells) > 1:
            self._continue_under_heading(self.section, cells)
        if self.block and not self._is_fact(cells):
            self.block.rows.append(row)
            return
        first = (self.section,) if self.section and self.section.facts else ()
        tables = (*first, *self.facts, *(self.moved_facts if self.columns else ()))
        self.result.loose.append(LooseRow(row, tables, self.columns, self.section))

    def _is_heading(self, row: int, cells: list[Raw]) -> bool:
        text = str(cells[0])
        if unit := _stated_unit(str(cells[-1])):
            self.unit = unit
        if label_in(text, self.facts) and (len(set(cells)) > 1 or self.columns):
            return False
        table = next((t for t in (*self.home, *self.foreign) if titled(text, t)), None)
        if table and (table in self.home or row + 1 in self.headers):
            self.section, self.block, self.columns = table, None, None
            return True
        if len(set(cells)) > 1 or label_in(text, self.facts):
            return False
        following = islice(filter(self.grid.filled, range(row + 1, row + 7)), 2)
        above = any(line in self.headers for line in following)
        apart = asides.is_title(text) or self._stands_apart(row)
        return bool(unit) or (above and apart) or any(is_ignored(t, text) for t in self.home)

    def _stands_apart(self, row: int) -> bool:
        """Whether the row belongs with the header below it, and not with the rows above."""
        return row + 1 in self.headers and not self.grid.filled(row - 1)

    def _is_fact(self, cells: list[Raw]) -> bool:
        """For a row below a list's header."""
        if asides.aside(str(cells[0])) or not label_in(cells[0], self.facts):
            return False
        return len(cells) <= 2 or (len(cells) == 3 and known_unit(str(cells[2])) is not None)

    def _continue_under_heading(self, table: Table, cells: list[Raw]) -> None:
        """Sections that share one header, printed once above the first."""
        if self.result.blocks and any(map(asides.is_numeric, cells)):
            last = self.result.blocks[-1]
            same = fit(table, last.fit.header)
            if same.matches.keys() == last.fit.matches.keys():
                self._open(Block(same, unit=last.unit))

    def _begin(self, header: Header) -> bool:
        if columns := self._fact_columns(header):
            self.block, self.columns = None, columns
            self.section = self.section if self.section and self.section.facts else None
            return True
        block = self._list_under(header)
        if block:
            self._open(block)
        return block is not None

    def _open(self, block: Block) -> None:
        if block is not self.block:
            self.result.blocks.append(block)
        self.block, self.columns, self.section, self.unit = block, None, None, ""

    def _fact_columns(self, header: Header) -> FactColumns | None:
        label, value = header.find(headers.LABEL_WORDS), header.find(headers.VALUE_WORDS)
        if label is None or value is None:
            return None
        below = (
            row for row in range(header.bottom + 1, header.bottom + 9) if self.grid.filled(row)
        )
        labels = [self._label_at(row, label) for row in islice(below, 3)]
        lists = (table for table in (*self.home, *self.foreign) if not table.facts)
        listed = any(fit(table, header).is_credible(table is self.section) for table in lists)
        if not labels or not (labels[0] or all(labels[1:] or [None]) or not listed):
            return None
        if not any(labels) and not any(table.facts for table in self.home):
            return None
        notes = (n for n in header.headings if headers.is_note(header.headings[n][0]))
        return FactColumns(label, value, header.find(headers.UNIT_WORDS), frozenset(notes))

    def _label_at(self, row: int, column: int) -> Label | None:
        cell = self.grid.at(row, column)
        return None if asides.aside(str(cell)) else label_in(cell, self.facts + self.moved_facts)

    def _list_under(self, header: Header) -> Block | None:
        fits = [fit(table, header) for table in (*self.home, *self.foreign) if not table.facts]
        scores = {
            f: f.score + 2 * (f.table is self.section) + (f.table in self.home)
            for f in fits
            if f.is_credible(f.table is self.section or (self.named and f.table in self.home))
            and not self._is_pairs(f)
        }
        top = max(scores.values(), default=0)
        best = [f for f, score in scores.items() if score == top]
        if not best:
            return None
        if self.block and any(f.table is self.block.fit.table for f in best):
            if self.block.fit.header.headings == header.headings and not self.unit:
                return self.block  # repeated at the top of a page
            best = [f for f in best if f.table is self.block.fit.table]
        used = {block.fit.table for block in self.result.blocks}
        chosen = min(best, key=lambda f: f.table in used)
        return Block(chosen, unit=self.unit, guessed=len(best) > 1)

    def _is_pairs(self, candidate: Fit) -> bool:
        """“型号 | A1 | 类型 | 滚筒式” has two headings in it, but is a row of facts."""
        places = list(candidate.header.headings)
        first = candidate.header.headings[places[0]][0]
        return bool(label_in(first, self.facts)) and not candidate.matches.keys() & places[1::2]


def _stated_unit(text: str) -> str:
    found = re.fullmatch(r"(?i)\(?(?:单位|units?) ?: ?(.+?)\)?", narrow(text[:60]))
    unit = known_unit(found[1]) if found else None
    return unit.symbol if unit else ""
