"""A small layout with one of everything, and files built from lists of rows."""

import io
from decimal import Decimal

import openpyxl

from certification.sheets.layout import Choice, Column, Kind, Layout, Need, Sheet, Table
from certification.sheets.reader import read_book
from certification.sheets.stored import dump_values
from certification.text import Text

NAME = Column("name", Text("Item", "项目"), need=Need.RESULT)
UNIT = Column("unit", Text("Unit", "单位"), Kind.UNIT, Need.RESULT)
AMOUNT = Column(
    "amount", Text("Amount", "数量"), Kind.NUMBER, Need.RESULT, unit_from="unit", adds_up=True
)
DISTANCE = Column("distance", Text("Distance", "运输距离"), Kind.NUMBER, unit="km")
MASS = Column("mass", Text("Mass", "质量"), Kind.NUMBER, Need.RESULT, "kg", carry="name")
SHARE = Column("share", Text("Supply share", "供货比例"), Kind.SHARE, maximum=Decimal(100))
SHARED = Column("shared", Text("Shared", "是否共用"), Kind.FLAG)
STAGE = Column(
    "stage",
    Text("Stage", "所属阶段"),
    Kind.CHOICE,
    choices=(
        Choice("make", Text("Production", "生产阶段"), ("制造",)),
        Choice("end", Text("End of life", "生命末期阶段")),
    ),
)

PRODUCT = Table(
    "product",
    Text("Product", "产品信息"),
    (
        Column("model", Text("Model", "产品型号")),
        Column("net", Text("Net mass", "净重"), Kind.NUMBER, unit="kg"),
        Column("life", Text("Design life", "设计使用寿命"), Kind.NUMBER, unit="年"),
        Column("made", Text("Output", "产量"), Kind.NUMBER, unit_from="made_unit"),
        Column("made_unit", Text("Unit of output", "产量单位"), Kind.UNIT),
        Column("about", Text("Description", "产品介绍"), Kind.PROSE),
    ),
    facts=True,
)
PARTS = Table(
    "parts",
    Text("Parts", "零部件"),
    (
        Column("name", Text("Material", "材料名称"), need=Need.RESULT, carry="name"),
        MASS,
        Column("supplier", Text("Supplier", "供应商")),
        SHARE,
        DISTANCE,
        Column("mode", Text("Transport mode", "运输方式")),
    ),
)
PROCESS = Table(
    "process",
    Text("Process", "过程信息"),
    (
        Column("by", Text("Filled in by", "填表人")),
        Column("on", Text("Filled in on", "填表日期"), Kind.DATE),
        Column("period", Text("Period", "统计周期"), Kind.PERIOD),
        STAGE,
    ),
    facts=True,
)
_FLOW = (
    NAME,
    UNIT,
    AMOUNT,
    Column("factor", Text("Factor", "排放因子"), suggest="factors"),
    SHARED,
)
AIR = Table("air", Text("To air", "大气排放物"), _FLOW)
WATER = Table("water", Text("To water", "水体排放物"), _FLOW)
LAYOUT = Layout(
    "test",
    (
        Sheet("product", PRODUCT.title, (PRODUCT,)),
        Sheet("parts", PARTS.title, (PARTS,)),
        Sheet("processes", Text("Processes", "过程"), (PROCESS, AIR, WATER), repeats=True),
    ),
    "T/TEST 77-2026",
    ("test77",),
)

PARTS_HEADER = ["材料名称", "质量/kg", "供应商", "供货比例", "运输距离/km", "运输方式"]
FLOW_HEADER = ["项目", "单位", "数量", "排放因子", "是否共用"]


def workbook(sheets, change=None):
    """`sheets` is rows by sheet name, or just rows; `change` gets the first worksheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    if change:
        change(book.worksheets[0])
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def read(source, change=None):
    data = source if isinstance(source, bytes) else workbook(source, change)
    return read_book(data, [LAYOUT])[1]


def values(book, table):
    return [dump_values(row.values) for row in book.rows(table)]


def masses(book):
    return [(row.get("name"), row.get("mass")) for row in values(book, "parts")]


def places(book):
    return [(problem.level, problem.cell) for problem in book.problems]


def content(book):
    """All that a book says, whatever order its tables came in."""
    rows = [(row.table, row.group, dump_values(row.values)) for row in book if row.values]
    return sorted(rows, key=lambda row: row[:2])
