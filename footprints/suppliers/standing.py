"""Where a study stands: its total, and how much of it rests on primary data."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from certification.cases.calculation import calculate_case
from certification.cases.models import Case
from certification.schemes import Calculation
from certification.sheets.book import Book
from certification.sheets.problems import Problem
from footprints.engine.inventory import MATERIAL
from footprints.engine.sources import primary_share
from footprints.engine.study import Study
from footprints.guide.estimate import calculate_draft
from footprints.suppliers.items import TABLES, Item, items_of


@dataclass(frozen=True)
class Standing:
    book: Book
    problems: list[Problem]
    study: Study | None  # without the bought lines that cannot be calculated yet
    left_out: int

    @cached_property
    def items(self) -> list[Item]:
        return items_of(self.book, self.study)

    def item(self, key: str) -> Item | None:
        return next((item for item in self.items if item.key == key), None)

    @property
    def total(self) -> Decimal | None:
        return self.study.total if self.study else None

    @cached_property
    def primary_share(self) -> Decimal | None:
        """As the report gives it: where both the amount and the factor are primary."""
        return primary_share(self.study.flows) if self.study else None

    @cached_property
    def bought_share(self) -> Decimal | None:
        """The same among materials and parts, which is all that suppliers can change."""
        flows = self.study.flows if self.study else []
        return primary_share([flow for flow in flows if flow.kind == MATERIAL])


def standing_of(case: Case, book: Book | None = None) -> Standing:
    """Of the case as it is saved, or as it would be with `book`."""
    whole: Calculation = calculate_case(case) if book is None else calculate_draft(case, book)
    part, left_out = whole, 0
    while part.outcome.result is None:
        bought = {row.id for table in TABLES for row in part.book.rows(table)}
        if not (faulty := bought & {problem.row_id for problem in part.outcome.errors}):
            break
        left_out += len(faulty)
        part = calculate_draft(case, Book(row for row in part.book if row.id not in faulty))
    return Standing(whole.book, whole.outcome.problems, part.outcome.result, left_out)
