"""Saved rows as a page shows them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from certification.cases import places
from certification.cases.models import Case, Entry
from certification.sheets import stored
from certification.sheets.layout import Column, Kind, Table

_CELL_LENGTH = 80


@dataclass(frozen=True)
class Cell:
    column: Column
    text: str
    origin: str = ""  # the cell of the uploaded file

    @property
    def numeric(self) -> bool:
        return self.column.kind in (Kind.NUMBER, Kind.SHARE)

    @property
    def brief(self) -> str:
        return self.text if len(self.text) <= _CELL_LENGTH else self.text[:_CELL_LENGTH] + "…"


@dataclass(frozen=True)
class Line:
    entry: Entry
    cells: list[Cell]
    files: int


@dataclass(frozen=True)
class TableDisplay:
    table: Table
    group: str
    header: list[Cell]
    lines: list[Line]
    total: int
    add_url: str
    all_url: str
    evidence_url: str


def cells_of(table: Table, entry: Entry | None, columns: Iterable[Column] = ()) -> list[Cell]:
    row = stored.load_values(table, entry.values) if entry else {}
    return [
        Cell(column, stored.show(column, row.get(column.key)), _origin(entry, column.key))
        for column in columns or table.columns
    ]


def _origin(entry: Entry | None, key: str) -> str:
    if entry is None or key not in entry.values or not (address := entry.cells.get(key)):
        return ""
    return f"{entry.sheet}!{address}{entry.line if address.isalpha() else ''}"


def display(case: Case, table: Table, group: str, entries: list[Entry], total: int) -> TableDisplay:
    columns = list(table.columns)
    if not table.facts:  # A column that no row uses only costs width.
        used = {key for entry in entries for key in entry.values}
        columns[1:] = [column for column in columns[1:] if column.brief and column.key in used]
    attached = case.evidence.filter(entry__in=entries, removed=False)
    files = Counter(attached.values_list("entry", flat=True))
    return TableDisplay(
        table,
        group,
        cells_of(table, None, columns),
        [Line(entry, cells_of(table, entry, columns), files[entry.pk]) for entry in entries],
        total,
        places.url("entry_new", case, table.key, group=group),
        places.url("table", case, table.key, group=group),
        places.url("evidence", case, table=table.key),
    )


def first_rows(case: Case, table: Table, group: str, most: int) -> TableDisplay:
    rows = case.entries.filter(table=table.key, group=group)
    entries = list(rows[:most])
    return display(
        case, table, group, entries, rows.count() if len(entries) == most else len(entries)
    )


def groups_of(case: Case, tables: Iterable[Table]) -> list[str]:
    rows = case.entries.filter(table__in=[table.key for table in tables])
    return list(rows.order_by("group").values_list("group", flat=True).distinct())
