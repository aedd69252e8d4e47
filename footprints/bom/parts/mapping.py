"""Which of a file's columns holds what: our guess, for the user to confirm."""

import hashlib
import re
from dataclasses import dataclass, field
from itertools import islice

from certification.sheets.asides import is_numeric
from certification.sheets.grid import Grid
from certification.sheets.headers import Header, find_headers, fit
from certification.sheets.headings import readings
from certification.sheets.layout import Column, Kind, Layout, Sheet, Table
from certification.sheets.names import normal
from certification.sheets.units import convertible, split_ratio
from certification.sheets.values import as_text
from certification.text import Text

EACH, LINE = "each", "line"  # what a mass is of
PER_PARENT, PER_PRODUCT = "parent", "product"  # what a quantity is for

_EACH_WORDS = (
    *("单件质量", "单件重量", "单重", "单位重量", "单位质量", "单个重量", "单件净重", "单品重量"),
    *("Unit mass", "Unit weight", "Weight each", "Piece weight", "Weight per piece"),
)
_LINE_WORDS = ("总重", "总重量", "总质量", "合计重量", "Total mass", "Total weight", "Ext weight")
_MASS_WORDS = ("重量", "净重", "Weight", "Net weight")
_ROLLED_UP = (
    "累计用量",
    "总用量",
    "单台用量",
    "单机用量",
    "Total quantity",
    "Total qty",
    "Ext qty",
)


def _column(key: str, en: str, zh: str, *aliases: str, kind: Kind = Kind.TEXT) -> Column:
    return Column(key, Text(en, zh), kind, aliases=tuple("|".join(aliases).split("|")))


TABLE = Table(
    "bom",
    Text("The bill of materials", "物料清单"),
    (
        _column(
            "name",
            "Part name",
            "零件名称",
            "物料名称|子项物料名称|子件名称|部件名称|存货名称|物料描述|组件描述",
            "Description|Part|Component",
        ),
        _column("material", "Material", "材质", "材料|材料名称|材料牌号|牌号|材质牌号|材质/牌号"),
        Column(
            "quantity",
            Text("Quantity", "用量"),
            Kind.NUMBER,
            unit_from="unit",
            aliases=(
                "数量",
                "单位用量",
                "标准用量",
                "基本用量",
                "用量:分子",
                "Qty per",
                *_ROLLED_UP,
            ),
            adds_up=True,
        ),
        _column(
            "unit",
            "Unit of the quantity",
            "用量单位",
            "单位|子项单位|基本单位|Unit",
            kind=Kind.UNIT,
        ),
        Column(
            "mass",
            Text("Mass", "质量"),
            Kind.NUMBER,
            unit_from="mass_unit",
            aliases=(*_EACH_WORDS, *_LINE_WORDS, *_MASS_WORDS),
        ),
        _column(
            "mass_unit", "Unit of the mass", "质量单位", "重量单位|Weight unit", kind=Kind.UNIT
        ),
        _column("level", "Level", "层级", "BOM层级|层次|级别|阶层|层|展开层|级次|BOM level|Lvl"),
        _column(
            "code",
            "Part number",
            "物料编码",
            "料号|物料号|物料代码|子项物料编码|子件编码|零件号|图号|存货编码|Part no|Item code",
        ),
        _column(
            "parent", "Parent's number", "父项编码", "父件编码|母件编码|父项物料编码|父件|Parent"
        ),
        Column(
            "base",
            Text("Base quantity", "基数"),
            Kind.NUMBER,
            aliases=("底数", "用量:分母", "基础数量", "Base qty"),
            positive=True,
        ),
    ),
)
_LAYOUT = Layout("bom", (Sheet("bom", TABLE.title, (TABLE,)),))
_HEADER_ROWS = 100


@dataclass
class Mapping:
    sheet: int
    row: int  # the header's first line, from zero
    columns: dict[str, int] = field(default_factory=dict)
    mass_of: str = ""
    mass_unit: str = ""  # where no column gives it
    quantities: str = PER_PARENT


def header_at(grid: Grid, row: int) -> Header:
    found = _headers(grid).get(row)
    return found or Header(row, row, {n: (as_text(cell),) for n, cell in grid.filled(row)})


def signature(header: Header) -> str:
    """The same for every export with these columns."""
    names = (f"{n}:{normal(texts[0])}" for n, texts in header.headings.items())
    return hashlib.sha256("\n".join(names).encode()).hexdigest()


def likeliest_header(grids: list[Grid], sheet: int | None = None) -> tuple[int, int]:
    """Sheet and row: the row that names the most columns, else the widest row of words."""

    def merit(place: tuple[int, int]) -> tuple[int, int]:
        grid, row = grids[place[0]], place[1]
        header = headers[place[0]].get(row)
        named = len(fit(TABLE, header).matches) if header else 0
        return named if named > 1 else 0, sum(not is_numeric(cell) for _, cell in grid.filled(row))

    sheets = range(len(grids)) if sheet is None else [sheet]
    headers = {n: _headers(grids[n]) for n in sheets}
    places = [(n, row) for n in sheets for row in range(min(len(grids[n].rows), _HEADER_ROWS))]
    return max(places, key=merit, default=(sheets[0], 0))


def guess(grids: list[Grid], sheet: int, row: int) -> Mapping:
    """What a heading leaves open, such as whether 重量 is of one piece, is left for the user."""
    header = header_at(grids[sheet], row)
    matches = {found.column.key: (n, found) for n, found in fit(TABLE, header).matches.items()}
    mapping = Mapping(sheet, row, {key: n for key, (n, _) in matches.items()})
    if "level" not in matches and (n := _outline_column(grids[sheet], header)) is not None:
        mapping.columns["level"] = n
    if "quantity" in matches and _says(header, matches["quantity"][0], _ROLLED_UP):
        mapping.quantities = PER_PRODUCT
    if "mass" in matches:
        n, found = matches["mass"]
        unit, _, per = found.unit.partition("/")
        mapping.mass_unit = unit if convertible(unit, "kg") else ""
        if _says(header, n, _EACH_WORDS) or convertible(per, "件"):
            mapping.mass_of = EACH
        elif _says(header, n, _LINE_WORDS):
            mapping.mass_of = LINE
    return mapping


def mass_is_per(header: Header, mapping: Mapping) -> str:
    """The m of “单重(kg/m)”; empty where the heading names none."""
    texts = header.headings.get(mapping.columns.get("mass", -1), ())
    units = (reading.unit for text in texts for reading in readings(text))
    return next((split_ratio(unit)[1] for unit in units if "/" in unit), "")


def _headers(grid: Grid) -> dict[int, Header]:
    return find_headers(Grid(grid.name, grid.rows[: _HEADER_ROWS + 2]), _LAYOUT)


def _says(header: Header, index: int, words: tuple[str, ...]) -> bool:
    names = {reading.name for text in header.headings[index] for reading in readings(text)}
    return any(normal(word) in names for word in words)


def _outline_column(grid: Grid, header: Header) -> int | None:
    """A first column that runs 1, 1.1, 1.2, 2 gives the levels, whatever its heading."""
    first = min(header.headings, default=0)
    rows = islice(range(header.bottom + 1, len(grid.rows)), _HEADER_ROWS)
    numbers = [as_text(grid.at(row, first)).strip() for row in rows]
    nested = (n for n in numbers if re.fullmatch(r"\d+(\.\d+)+", n))
    return first if any(number.rpartition(".")[0] in numbers for number in nested) else None
