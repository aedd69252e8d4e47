"""What is wrong with an input, and where."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from certification.text import Text

Level = Literal["error", "warning"]
MOST_PROBLEMS = 2000
_MORE = Text("{count:,} more problems are not listed.", "另有 {count:,} 个问题未列出。")


class BadValueError(ValueError):
    """One value cannot be used. Whoever catches this knows the cell, and adds it."""

    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message


@dataclass(frozen=True, slots=True)
class Problem:
    """An error blocks the result; a warning is for the auditor to answer."""

    level: Level
    message: Text
    sheet: str = ""
    cell: str = ""
    # The same place in a saved case, so that pages can link to the form that mends it.
    table: str = ""
    group: str = ""
    row_id: str = ""
    column: str = ""
    code: str = ""

    @property
    def is_error(self) -> bool:
        return self.level == "error"

    @property
    def key(self) -> str:
        """Stays the same while the problem does, so an answer survives a resubmission."""
        identity = "\n".join((self.table, self.group, self.row_id, self.message.en))
        return hashlib.sha256(identity.encode()).hexdigest()[:24]

    def to_json(self) -> dict[str, str | None]:
        return {
            "level": self.level,
            "sheet": self.sheet or None,
            "cell": self.cell or None,
            "message": str(self.message),
            "message_en": self.message.en,
            "message_zh": self.message.zh,
            "code": self.code,
        }


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(problem.is_error for problem in problems)


def capped(problems: list[Problem]) -> list[Problem]:
    """No more than a page can show, errors first, and then a count of the rest."""
    if len(problems) <= MOST_PROBLEMS:
        return problems
    ranked = sorted(problems, key=lambda problem: not problem.is_error)
    more = _MORE.format(count=len(ranked) - MOST_PROBLEMS)
    return [*ranked[:MOST_PROBLEMS], Problem(ranked[MOST_PROBLEMS].level, more, code="more")]
