"""What the core needs from a scheme, and the register of schemes.

A scheme declares its tables and turns a book into an outcome. The core gives it forms, uploads,
downloads, evidence, the trail, the workflow, snapshots, signing and verification.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Literal

from certification import rules
from certification.examining.examination import Examination, examined
from certification.examining.examiner import Examiner
from certification.schemes.hooks import Certificates, Files, Forms, Pages, part_of
from certification.schemes.values import (
    Calculation,
    Case,
    DocumentSpec,
    Json,
    Link,
    Listing,
    Outcome,
    Step,
    User,
)
from certification.sheets.blanks import find_blanks
from certification.sheets.book import Book
from certification.sheets.layout import Layout, Need, Side, Table
from certification.sheets.problems import Problem, has_errors
from certification.text import NO_TEXT, Text

__all__ = [
    "NO_TEXT",
    "Calculation",
    "DocumentSpec",
    "Json",
    "Link",
    "Listing",
    "Outcome",
    "Problem",
    "Scheme",
    "Side",
    "Step",
    "Table",
    "User",
    "all_schemes",
    "get_scheme",
    "load_on_demand",
    "loaded_schemes",
    "part_of",
    "register",
    "register_from",
]


class Scheme(Files, Forms, Pages, Certificates, ABC):
    """A new scheme sets the first seven attributes and writes the five abstract methods."""

    key: str  # stored in cases and snapshots
    title: Text
    standard: str
    command: str  # the management command that reads this scheme's files
    number_prefix: str
    layout: Layout
    results_template: str  # included in the case's results page
    rule_version = "1"  # `rules.CURRENT` for a scheme that follows the shared rules
    subject: Literal["product", "site"] = "product"
    examiner: Examiner | None = None  # holds its figures against ranges and against each other

    @abstractmethod
    def reference(self, book: Book, case: Case | None) -> Json:
        """All else that `evaluate` needs, by `case.pinned`; frozen into the snapshot.

        With no case, the data shipped with the product, read without a database.
        """

    @abstractmethod
    def evaluate(self, book: Book, reference: Json, rule_version: str) -> Outcome:
        """Pure: no database, file or clock. Finds every problem, even in a book with blanks."""

    @abstractmethod
    def headline(self, calculation: Calculation) -> list[tuple[Text, Text]]:
        """The result in a few labelled lines with units. Nothing confidential: it goes public."""

    @abstractmethod
    def documents(self, calculation: Calculation) -> list[DocumentSpec]:
        """What a decision to issue produces, the report first."""

    @abstractmethod
    def document_context(self, spec: DocumentSpec, calculation: Calculation) -> Json:
        """Pure, like `evaluate`: a document is rendered from its snapshot alone."""

    def pin(self) -> Json:
        """The current versions of factors, checklists or limits, which a new case keeps."""
        return {}

    def printout(self, calculation: Calculation) -> list[list[str]]:
        """The table that the command prints."""
        return [[str(label), str(value)] for label, value in self.headline(calculation)]

    def calculate(self, book: Book, reference: Json, rule_version: str = "") -> Calculation:
        """The one way to a result, for pages, commands, reports and verification."""
        rule_version = rule_version or self.rule_version
        with rules.applied(rule_version):
            found = [*book.problems, *find_blanks(self.layout, book, Need.RESULT)]
            outcome = self.evaluate(book, reference, rule_version)
            if self.examiner:
                result = None if has_errors(found) or outcome.errors else outcome.result
                rework = partial(self._rework, reference, rule_version)
                of = Examination(self.examiner, self.layout, book, reference, result, rework)
                outcome.problems = examined(of, outcome.problems)
        # One error a field: a blank or unreadable value also upsets the checks that use it.
        faulty = {p.place for p in found if p.is_error and p.column}
        outcome.problems = found + [p for p in outcome.problems if p.place not in faulty]
        if outcome.errors:
            outcome.summary = outcome.result = None
        return Calculation(self, book, reference, outcome, rule_version)

    def _rework(self, reference: Json, rule_version: str, book: Book) -> Any:
        outcome = self.evaluate(book, reference, rule_version)
        return None if outcome.errors else outcome.result


_schemes: dict[str, Scheme] = {}
_waiting: list[Callable[[], Iterable[Scheme]]] = []
_on_demand = False


def register(scheme: Scheme) -> None:
    _schemes[scheme.key] = scheme


def register_from(make: Callable[[], Iterable[Scheme]]) -> None:
    """For schemes that are slow to import, which a process may put off with `load_on_demand`."""
    _waiting.append(make)
    if not _on_demand:
        _make_waiting()


def load_on_demand() -> None:
    """Before Django starts, in a command that has one thread and no use for most schemes."""
    global _on_demand
    _on_demand = True


def get_scheme(key: str) -> Scheme:
    if key not in _schemes:
        _make_waiting()
    return _schemes[key]


def all_schemes() -> list[Scheme]:
    _make_waiting()
    return loaded_schemes()


def loaded_schemes() -> list[Scheme]:
    return list(_schemes.values())


def _make_waiting() -> None:
    while _waiting:
        for scheme in _waiting.pop(0)():
            register(scheme)
