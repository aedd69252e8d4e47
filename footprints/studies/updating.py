"""A newer library, offered to a study with the difference that it would make."""

from dataclasses import dataclass
from decimal import Decimal

from certification.accounts.models import User
from certification.cases import entries
from certification.cases.models import Case
from certification.schemes import Calculation
from certification.sheets.problems import Problem
from certification.text import Text
from footprints.engine.factor import GAS, LIBRARY, Factor
from footprints.engine.study import Study
from footprints.factors import versions
from footprints.factors.models import LibraryVersion


@dataclass(frozen=True)
class Offer:
    versions: list[LibraryVersion]  # the latest first
    before: Study | None
    after: Study | None
    new_errors: list[Problem]

    @property
    def number(self) -> int:
        return self.versions[0].number

    @property
    def stages(self) -> list[tuple[Text, Decimal, Decimal, Decimal]]:
        """Before, after and the change; the total comes last."""
        if not (self.before and self.after):
            return []
        old, new, names = self.before, self.after, self.before.category.stage_names
        rows = [(names[s], old.stages[s], new.stages[s]) for s in old.inventory.boundary]
        rows.append((Text("Total", "总计"), old.total, new.total))
        return [(name, was, now, now - was) for name, was, now in rows]

    @property
    def factors(self) -> list[tuple[Factor, Factor]]:
        """Each factor whose value or identity would change, with what replaces it."""
        if not (self.before and self.after):
            return []
        pairs = {
            (a.factor, b.factor): None
            for a, b in zip(self.before.flows, self.after.flows, strict=False)
        }
        return [
            (old, new)
            for old, new in pairs
            if (old.total, old.unit) != (new.total, new.unit)
            or (old.origin in (LIBRARY, GAS) and old.key != new.key)
        ]


def offer(case: Case, calculation: Calculation) -> Offer | None:
    newer = versions.newer_than(case)
    if not newer:
        return None
    book, now = calculation.book, calculation.outcome
    reference = calculation.reference | versions.library(newer[0].number).reference(book)
    then = case.scheme.calculate(book, reference).outcome
    known = set(now.errors)
    return Offer(newer, now.result, then.result, [e for e in then.errors if e not in known])


def take(case: Case, user: User, number: int) -> None:
    """Move the study to the version that the user was shown."""
    text = Text("Moved to version {n} of the factor library", "改用因子库第 {n} 版").format(
        n=number
    )
    entries.repin(case, user, {**case.pinned, "library": number}, text)
