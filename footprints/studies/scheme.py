"""Makes a scheme of any product category."""

from collections.abc import Sequence

from django.forms.models import model_to_dict
from django.http import HttpRequest
from django.urls import reverse

from certification.accounts.models import User
from certification.cases import readiness
from certification.cases.models import Case, Evidence
from certification.plausibility import versions as ranges
from certification.rules import applied, versioned
from certification.schemes import (
    Calculation,
    DocumentSpec,
    Json,
    Link,
    Listing,
    Outcome,
    Scheme,
    Step,
)
from certification.sheets.book import Book
from certification.sheets.layout import Layout, Table
from certification.sheets.problems import Problem
from certification.sheets.writer import write_csv
from certification.text import Text
from footprints.engine import tables
from footprints.engine.category import Category
from footprints.engine.concerns import explained
from footprints.engine.study import Study, calculate
from footprints.factors import versions
from footprints.factors.library import shipped
from footprints.plausibility.examiner import StudyExaminer
from footprints.studies import identity, links, wording
from footprints.studies.extensions import extensions, slots
from footprints.studies.inventory_table import inventory_table
from footprints.studies.listing import listing_of
from footprints.studies.report import Report
from footprints.studies.suggestions import suggested

_REPORT = Text("Product carbon footprint report", "产品碳足迹报告")
_LINES = Text("Every calculated line", "全部清单行的计算结果")
_NO_PICTURE = Text("Add a picture of the product for the report.", "请上传报告所需的产品图片。")
_NO_EVIDENCE = Text(
    "Attach evidence for the data, such as production reports or energy bills.",
    "请上传数据的证明材料，如生产报表、能源账单。",
)


def study_of(calculation: Calculation) -> Study:
    study: Study = calculation.outcome.result
    return study


class FootprintScheme(Scheme):
    command = "footprint"
    results_template = "studies/results.html"
    wants_picture = True
    figure = ("total_kgco2e", "kgCO2e")
    certificate_items = {
        "manufacturer": ("product", "producer"),
        "manufacturer_address": ("producer", "address"),
    }

    def __init__(self, category: Category) -> None:
        self.category = category
        self.examiner = StudyExaminer(category)
        self.key, self.title, self.standard = category.key, category.title, category.standard
        self.number_prefix, self.rule_version = category.number_prefix, category.rule_version
        added = (sheet for extension in extensions for sheet in extension.sheets(category))
        self.layout = Layout(self.key, (*category.sheets, *added), self.standard, category.marks)
        self.own_tables = frozenset(key for extension in extensions for key in extension.own_tables)

    def pin(self) -> Json:
        return {"library": versions.current_number(), **ranges.pin()}

    def reference(self, book: Book, case: Case | None) -> Json:
        reference = (versions.library_of(case) if case else shipped()).reference(book)
        if case and case.product:
            reference["registered"] = model_to_dict(case.product, identity.KEYS)
        for extension in extensions:
            reference |= extension.reference(book, case)
        return reference | ranges.reference(self, case)

    @versioned
    def evaluate(self, book: Book, reference: Json, rule_version: str) -> Outcome:
        study, problems = calculate(self.category, book, reference)
        if study is None:
            return Outcome(problems)
        problems += [problem for extension in extensions for problem in extension.check(study)]
        problems += identity.check(study.product, reference.get("registered", {}))
        return Outcome(explained(problems, study.stand_ins), study.summary(), study)

    def calculate(self, book: Book, reference: Json, rule_version: str = "") -> Calculation:
        calculation = super().calculate(book, reference, rule_version)
        outcome = calculation.outcome
        with applied(calculation.rule_version):
            for extension in extensions if outcome.result else ():
                extension.complete(calculation)
        if outcome.errors:
            outcome.summary = outcome.result = None
        return calculation

    def headline(self, calculation: Calculation) -> list[tuple[Text, Text]]:
        study = study_of(calculation)
        return [*wording.headline(study), *(x for each in extensions for x in each.headline(study))]

    def printout(self, calculation: Calculation) -> list[list[str]]:
        study = study_of(calculation)
        return [*wording.printout(study), *(x for each in extensions for x in each.printout(study))]

    def first_values(self, case: Case) -> dict[str, dict[str, str]]:
        product = model_to_dict(case.product, identity.KEYS) if case.product else {}
        values = {
            "product": {**product, "producer": case.organisation.name},
            "producer": model_to_dict(case.organisation, tuple(tables.PRODUCER.by_key)),
        }
        return {
            table: {key: value for key, value in record.items() if value}
            for table, record in values.items()
            if table in self.layout.tables
        }

    def tasks(self, case: Case, user: User, calculation: Calculation) -> Sequence[Link]:
        added = (link for each in extensions for link in each.tasks(case, user, calculation))
        return [*links.tasks(case, user), *added]

    def own_page(self, case: Case, problem: Problem) -> str:
        owner = next(each for each in extensions if problem.table in each.own_tables)
        return owner.own_page(case, problem)

    def menu(self, user: User) -> Sequence[Link]:
        return [Link(Text("Factor library", "因子库"), reverse("factors:library"))]

    def suggestions(self, case: Case, name: str) -> Sequence[str]:
        added = (text for extension in extensions for text in extension.suggestions(case, name))
        return [*suggested(self.category, case, name), *added]

    def conditions(self, table: Table) -> dict[str, dict[str, tuple[str, ...]]]:
        conditions = dict(self.category.conditions(table))
        for extension in extensions:
            conditions |= extension.conditions(table)
        return conditions

    def results_context(self, request: HttpRequest, case: Case, calculation: Calculation) -> Json:
        context = self._context(calculation)
        for extension in extensions:
            context |= extension.results_context(request, case, calculation)
        return context

    def readiness(self, case: Case, calculation: Calculation, step: Step) -> list[Problem]:
        problems = readiness.unliftable(calculation)
        attached = set(case.evidence.filter(removed=False).values_list("table", flat=True))
        if Evidence.PICTURE not in attached:
            problems.append(Problem("error", _NO_PICTURE, table=Evidence.PICTURE, code="missing"))
        if not attached - {Evidence.PICTURE}:
            problems.append(Problem("error", _NO_EVIDENCE, code="evidence"))
        return problems + [
            p for each in extensions for p in each.readiness(case, calculation, step)
        ]

    def documents(self, calculation: Calculation) -> list[DocumentSpec]:
        added = (spec for extension in extensions for spec in extension.documents(calculation))
        return [DocumentSpec("report", _REPORT, self.category.report_template), *added]

    def listing(self, calculation: Calculation) -> Listing:
        listing = listing_of(study := study_of(calculation))
        for extension in extensions:
            listing = extension.listing(listing, study)
        return listing

    def document_context(self, spec: DocumentSpec, calculation: Calculation) -> Json:
        context = self._context(calculation)
        for extension in extensions:
            context |= extension.document_context(spec, calculation)
        return context

    def attachments(self, calculation: Calculation) -> list[tuple[str, bytes, Text]]:
        lines = write_csv(inventory_table(study_of(calculation)))
        added = (file for extension in extensions for file in extension.attachments(calculation))
        return [("inventory-lines.csv", lines, _LINES), *added]

    def _context(self, calculation: Calculation) -> Json:
        study = study_of(calculation)
        shared = {"study": study, "report": Report(study), "slots": slots()}
        return shared | self.category.report_context(study)
