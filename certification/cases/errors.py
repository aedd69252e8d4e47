from collections.abc import Sequence

from certification.cases.models import Entry
from certification.sheets.problems import Problem
from certification.text import Text


class RefusedError(Exception):
    """The person may ask for this, but it cannot be done as things stand."""

    def __init__(self, message: Text, problems: Sequence[Problem] = ()) -> None:
        super().__init__(" ".join([message.en, *(problem.message.en for problem in problems[:5])]))
        self.message = message
        self.problems = problems


class ConflictError(Exception):
    """Someone else changed the row first. `current` is None if they deleted it."""

    def __init__(self, current: Entry | None) -> None:
        super().__init__("The row was changed by someone else.")
        self.current = current
