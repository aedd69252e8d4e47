"""Reads a bill of materials by its mapping, and works out each part's mass in one product."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from certification.figures import significant
from certification.sheets.book import Row
from certification.sheets.grid import Grid
from certification.sheets.headers import Fit
from certification.sheets.headings import OUTRIGHT, Match
from certification.sheets.lists import ListReader
from certification.sheets.names import normal
from certification.sheets.outline import Block
from certification.sheets.problems import Problem, has_errors
from certification.sheets.reader import file_mark
from certification.sheets.units import convert, convertible
from certification.text import Text
from footprints.bom.parts import tree
from footprints.bom.parts.mapping import (
    EACH,
    LINE,
    PER_PRODUCT,
    TABLE,
    Mapping,
    header_at,
    mass_is_per,
)
from footprints.bom.parts.tree import Node

_NO_PARTS = Text("There are no parts below the header.", "表头下方没有零件。")
_NO_NAME = Text("This row has neither a name nor a material.", "此行既没有名称，也没有材质。")
_NO_QUANTITY = Text("“{name}” has no quantity.", "“{name}”没有用量。")
_NOT_A_MASS = Text("The mass needs a unit such as g or kg.", "质量须注明 g、kg 等质量单位。")
_OTHER_UNIT = Text(
    "The mass is for one {per}, but this quantity is in {unit}.",
    "质量按每{per}计，而此行用量的单位为{unit}。",
)
_BATCH = Text(
    "Every part was multiplied by this quantity. If the row is the product itself, make it 1.",
    "全部零件均已乘以此用量。如该行即为产品本身，请改为 1。",
)
_NO_MASS = Text(
    "“{name}” has no mass. Unless its factor is per piece, enter one after importing.",
    "“{name}”没有质量。除非其因子按件计，否则导入后须补填。",
)
_UNBALANCED = Text(
    "“{name}” weighs {own} kg, but its parts weigh {parts} kg. Only the parts are counted.",
    "“{name}”的质量为 {own} kg，其下级零件合计为 {parts} kg。只计入下级零件。",
)
_SUBSTITUTE = Text(
    "“{name}” is marked as a substitute, and was counted. Remove it if another row covers it.",
    "“{name}”标记为替代料，已计入。如主料已列出，请删除此行。",
)
_INDENTED = Text("Indented names were read as levels.", "已按名称的缩进识别层级。")

_SUBSTITUTES = frozenset({"替代", "替代料", "替代件", "替代物料", "Substitute", "Alternate"})
_TOLERANCE = Decimal("0.05")
# Unlike the mass of one piece, a row's mass cannot be merged over several rows.
_BY_ROW = replace(
    TABLE, columns=tuple(replace(c, adds_up=True) if c.key == "mass" else c for c in TABLE.columns)
)


@dataclass(frozen=True)
class Part:
    row: Row
    name: str
    material: str  # its own name, for a bought part with none
    kg: Decimal | None  # in one product
    pieces: Decimal | None


@dataclass
class Material:
    name: str
    parts: list[Part] = field(default_factory=list)

    @property
    def key(self) -> str:
        return normal(self.name)

    @property
    def kg(self) -> Decimal:
        return sum((part.kg or Decimal(0) for part in self.parts), Decimal(0))


@dataclass
class Bill:
    parts: list[Part] = field(default_factory=list)
    assemblies: int = 0  # rows left out because their parts are listed
    problems: list[Problem] = field(default_factory=list)

    @cached_property
    def materials(self) -> list[Material]:
        """The heaviest first."""
        found: dict[str, Material] = {}
        for part in self.parts:
            found.setdefault(normal(part.material), Material(part.material)).parts.append(part)
        return sorted(found.values(), key=lambda material: -material.kg)

    @property
    def kg(self) -> Decimal:
        return sum((material.kg for material in self.materials), Decimal(0))


def read_bill(grids: list[Grid], mapping: Mapping) -> Bill:
    grid, bill = grids[mapping.sheet], Bill()
    nodes = [Node(row) for row in _rows(grid, mapping, bill.problems)]
    if not has_errors(bill.problems):
        _nest(grid, mapping, nodes, bill.problems)
    if not has_errors(bill.problems):
        _Weigher(mapping, bill, mass_is_per(header_at(grid, mapping.row), mapping)).weigh(nodes)
    for part in bill.parts:
        if _SUBSTITUTES.intersection(grid.rows[part.row.line - 1]):
            bill.problems.append(part.row.warning("name", _SUBSTITUTE.format(name=part.name)))
    if not bill.parts and not has_errors(bill.problems):
        bill.problems.append(grid.problem("error", mapping.row, 0, _NO_PARTS, "table"))
    bill.problems.sort(key=lambda problem: not problem.is_error)
    return bill


def _rows(grid: Grid, mapping: Mapping, problems: list[Problem]) -> list[Row]:
    header = header_at(grid, mapping.row)
    table = _BY_ROW if mapping.mass_of == LINE else TABLE
    units = {"mass": "" if "mass_unit" in mapping.columns else mapping.mass_unit}
    matches = {
        index: Match(table.by_key[key], OUTRIGHT, units.get(key, ""))
        for key, index in mapping.columns.items()
    }
    heading_rows = grid.rows[header.top : header.bottom + 1]  # printed lists repeat them
    below = range(header.bottom + 1, len(grid.rows))
    lines = [line for line in below if grid.rows[line] not in heading_rows and grid.filled(line)]
    reader = ListReader(grid, Block(Fit(table, header, matches), lines), "", file_mark([grid]))
    rows = reader.read(lambda count: None)
    # The user has chosen the columns, and knows that the others are not read.
    problems += [problem for problem in reader.problems if problem.code != "unread"]
    return rows


def _nest(grid: Grid, mapping: Mapping, nodes: list[Node], problems: list[Problem]) -> None:
    rows = [node.row for node in nodes]
    if "level" in mapping.columns:
        depths = tree.written_depths(rows, problems)
        if len(depths) == len(nodes):
            tree.nest_by_depth(nodes, depths, problems)
    elif "parent" in mapping.columns:
        tree.nest_by_parent(nodes, problems)
    else:
        names = [str(grid.at(row.line - 1, mapping.columns["name"])) for row in rows]
        # Half-width spaces count in pairs: a single one is more often a slip.
        widths = [name.replace("\u3000", "  ") for name in names]
        indents = [(len(name) - len(name.lstrip())) // 2 for name in widths]
        if len(steps := sorted(set(indents))) > 1:
            problems.append(rows[0].warning("name", _INDENTED))
            tree.nest_by_depth(nodes, [steps.index(indent) + 1 for indent in indents], problems)


class _Weigher:
    def __init__(self, mapping: Mapping, bill: Bill, per: str) -> None:
        self.mapping, self.bill, self.problems = mapping, bill, bill.problems
        self.per = per  # the unit that a mass is for one of, if its heading says
        self.times: dict[Node, Decimal] = {}  # how often the row occurs in one product
        self.kg: dict[Node, Decimal | None] = {}

    def weigh(self, nodes: list[Node]) -> None:
        ordered = tree.from_the_top(nodes, self.problems)
        for node in ordered:
            uses = (self.times[parent] * (parent.quantity or 0) for parent in node.parents)
            alone = not node.parents or self.mapping.quantities == PER_PRODUCT
            self.times[node] = Decimal(1) if alone else sum(uses, Decimal(0))
            self.kg[node] = self._mass(node)
        for node in nodes if ordered else ():
            self._take(node)
        tops = [node for node in ordered if not node.parents]
        if len(tops) == 1 and any(self.times[child] != 1 for child in tops[0].children):
            self.problems.append(tops[0].row.warning("quantity", _BATCH))
        for node in reversed(ordered):
            if node.children:
                self._compare_with_parts(node)

    def _mass(self, node: Node) -> Decimal | None:
        row, quantity = node.row, node.quantity
        if quantity is not None and convertible(row.text("unit"), "kg"):
            return convert(quantity, row.text("unit"), "kg") * self.times[node]
        mass = row.number("mass")
        if not mass:  # ERP systems fill an unknown mass with 0
            return None
        if not convertible(row.text("mass_unit"), "kg"):
            self.problems.append(row.error("mass_unit", _NOT_A_MASS))
            return None
        kg = convert(mass, row.text("mass_unit"), "kg") * self.times[node]
        if self.mapping.mass_of != EACH:
            return kg
        return None if quantity is None else kg * quantity * self._size(row)

    def _size(self, row: Row) -> Decimal:
        """One unit of the row's quantity, in what its mass is for."""
        unit, per = row.text("unit") or "件", self.per or "件"
        if convertible(unit, per):
            return convert(Decimal(1), unit, per)
        if self.per:
            self.problems.append(row.error("unit", _OTHER_UNIT.format(per=per, unit=unit)))
        return Decimal(1)

    def _take(self, node: Node) -> None:
        row, quantity, kg = node.row, node.quantity, self.kg[node]
        name = row.text("name") or row.text("code") or row.text("material")
        multiplies = node.children and self.mapping.quantities != PER_PRODUCT
        if not name:
            self.problems.append(row.error("name", _NO_NAME))
        elif quantity is None and (multiplies or (kg is None and self.mapping.mass_of == EACH)):
            self.problems.append(row.error("quantity", _NO_QUANTITY.format(name=name)))
        elif node.children:
            self.bill.assemblies += 1
        elif quantity != 0 and self.times[node]:
            counted = quantity and convertible(row.text("unit") or "件", "件")
            pieces = quantity * self.times[node] if quantity and counted else None
            if pieces:
                pieces = convert(pieces, row.text("unit") or "件", "件")
            self.bill.parts.append(Part(row, name, row.text("material") or name, kg, pieces))
            if kg is None:
                self.problems.append(row.warning("mass", _NO_MASS.format(name=name)))

    def _compare_with_parts(self, node: Node) -> None:
        own = self.kg[node]
        parts = sum((self.kg[child] or Decimal(0) for child in node.children), Decimal(0))
        self.kg[node] = parts
        shared = any(len(child.parents) > 1 for child in node.children)
        if own and not shared and abs(parts - own) > own * _TOLERANCE:
            figures = {"own": significant(own), "parts": significant(parts)}
            message = _UNBALANCED.format(name=node.row.text("name"), **figures)
            self.problems.append(node.row.warning("mass", message))
