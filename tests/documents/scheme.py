"""The smallest scheme with a factor, two rule versions and a certificate that can be missed."""

from decimal import Decimal

from certification.schemes import DocumentSpec, Outcome, Scheme
from certification.sheets.layout import Column, Kind, Layout, Need, Sheet, Table
from certification.text import Text, verbatim

PARTS = Table(
    "parts",
    Text("Parts", "部件"),
    (
        Column("name", Text("Part", "部件名称"), need=Need.RESULT),
        Column("mass", Text("Mass", "质量"), Kind.NUMBER, Need.RESULT, unit="kg"),
    ),
)


class Weighing(Scheme):
    key = "weighing"
    title = Text("Weighing", "称重")
    standard = "W 1"
    command = "weigh"
    number_prefix = "W"
    results_template = "cases/parts/headline.html"
    layout = Layout("weighing", (Sheet("parts", PARTS.title, (PARTS,)),), "W 1", ("w 1",))
    factor = "3"
    signed = True

    def reference(self, book, case):
        return {"factor": self.factor}

    def evaluate(self, book, reference, rule_version):
        mass = sum((row.number("mass") or 0 for row in book.rows("parts")), Decimal(0))
        packaging = 1 if rule_version == "2" else 0
        return Outcome([], {"kgco2e": str(mass * Decimal(reference["factor"]) + packaging)})

    def headline(self, calculation):
        figure = calculation.outcome.summary["kgco2e"]
        return [(Text("Footprint", "碳足迹"), verbatim(f"{figure} kgCO₂e"))]

    def documents(self, calculation):
        report = Text("Report", "报告"), "documents/report_base.html"
        specs = [DocumentSpec("report", *report, signed=self.signed)]
        if self.signed and Decimal(calculation.outcome.summary["kgco2e"]) < 100:
            certificate = Text("Certificate", "证书"), "documents/certificate_base.html"
            specs.append(DocumentSpec("certificate", *certificate))
        return specs

    def document_context(self, spec, calculation):
        return {}
