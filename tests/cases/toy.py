"""The smallest scheme that uses every part of the core: it adds up the mass of some parts."""

import io
from decimal import Decimal

import xlsxwriter

from certification.schemes import DocumentSpec, Outcome, Scheme
from certification.sheets.layout import Choice, Column, Kind, Layout, Need, Sheet, Table
from certification.text import Text, verbatim

ABOUT = Table(
    "about",
    Text("About", "概况"),
    (
        Column("name", Text("Product name", "产品名称"), need=Need.RESULT),
        Column("maker", Text("Maker", "生产者")),
        Column("address", Text("Address", "地址"), need=Need.SUBMISSION),
    ),
    facts=True,
)
PARTS = Table(
    "parts",
    Text("Parts", "部件"),
    (
        Column("name", Text("Part", "部件名称"), need=Need.RESULT),
        Column("mass", Text("Mass", "质量"), Kind.NUMBER, Need.RESULT, unit="kg"),
        Column(
            "origin",
            Text("Origin", "来源"),
            Kind.CHOICE,
            choices=(
                Choice("made", Text("Made", "自制")),
                Choice("bought", Text("Bought", "外购")),
            ),
        ),
        Column("supplier", Text("Supplier", "供应商")),
    ),
)
SHOP = Table(
    "shop",
    Text("Shop", "车间"),
    (Column("title", Text("Shop name", "车间名称")), Column("head", Text("Head", "负责人"))),
    facts=True,
)
METERS = Table(
    "meters",
    Text("Meters", "电表"),
    (
        Column("meter", Text("Meter", "电表编号"), need=Need.RESULT),
        Column("reading", Text("Reading", "读数"), Kind.NUMBER, Need.RESULT, unit="kWh"),
    ),
    optional=True,
)
VISIT = Table(
    "visit",
    Text("Visit", "现场审核"),
    (Column("seen", Text("What was seen", "所见"), Kind.PROSE),),
    facts=True,
    side="auditor",
    optional=True,
)


class Toy(Scheme):
    key = "toy"
    title = Text("Toy scheme", "测试方案")
    standard = "TOY 1"
    command = "toy"
    number_prefix = "TOY"
    results_template = "cases/parts/headline.html"
    wants_picture = True
    layout = Layout(
        "toy",
        (
            Sheet("about", ABOUT.title, (ABOUT,)),
            Sheet("parts", PARTS.title, (PARTS,)),
            Sheet("shops", SHOP.title, (SHOP, METERS), repeats=True),
            Sheet("visit", VISIT.title, (VISIT,)),
        ),
        standard="TOY 1",
        marks=("toy",),
    )

    def reference(self, book, case):
        return {}

    def evaluate(self, book, reference, rule_version):
        masses = [(row, row.number("mass") or 0) for row in book.rows("parts")]
        heavy = [row.warning("mass", Text("Heavy.", "偏重。")) for row, kg in masses if kg > 100]
        return Outcome(heavy, {"kg": str(sum((kg for _, kg in masses), Decimal(0)))})

    def headline(self, calculation):
        return [(Text("Mass", "质量"), verbatim(f"{calculation.outcome.summary['kg']} kg"))]

    def conditions(self, table):
        return {"supplier": {"origin": ("bought",)}} if table is PARTS else {}

    def documents(self, calculation):
        return [DocumentSpec("report", Text("Report", "报告"), "documents/report_base.html")]

    def document_context(self, spec, calculation):
        return {}


def workbook(**sheets):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return out.getvalue()


def parts_sheet(*rows):
    return [("部件名称", "质量（kg）"), *rows]


def shop_sheet(name, *meters):
    return [("车间名称", name), ("负责人", "示例"), ("电表",), ("电表编号", "读数（kWh）"), *meters]
