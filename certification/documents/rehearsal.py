"""Making every document once before the decision takes a number, and throwing the files away."""

import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.utils import timezone

from certification.cases.calculation import calculate_case
from certification.cases.errors import RefusedError
from certification.cases.models import Case
from certification.documents import drafts, issuing, rendering, snapshots
from certification.documents.errors import DocumentError, explained
from certification.documents.models.document import REPORT
from certification.schemes import Calculation, DocumentSpec, Json
from certification.text import Text

_FAILED = Text(
    "Nothing was decided, and no number was taken. {cause}", "未作出决定，也未占用编号。{cause}"
)
_REMEMBERED = 100
_turn = threading.Lock()  # Pages are set by one thread at a time in any case.
_passed: dict[tuple[int, int], float] = {}  # when each case and revision last passed


def rehearse(case: Case, **signal: Any) -> None:
    """Whoever has waited for the same rehearsal, as after a double click, need not repeat it."""
    key, asked = (case.pk, case.revision), time.monotonic()
    with _turn:
        if _passed.get(key, asked) <= asked:
            _rehearse(case)
            _passed[key] = time.monotonic()
            if len(_passed) > _REMEMBERED:
                del _passed[next(iter(_passed))]


def _rehearse(case: Case) -> None:
    calculation = calculate_case(case)
    if calculation.outcome.summary is None:
        return  # The decision refuses this itself, and says why.
    with _refusing():
        content = drafts.unfrozen(calculation, case.language, case)
    try_making(content, calculation, issuing.specs_of(calculation))


def try_making(content: Json, calculation: Calculation, specs: Sequence[DocumentSpec]) -> None:
    """As the worker will, short of signing: from the snapshot's text, with a number and a seal."""
    from certification.documents import making  # pyHanko is slow to load

    today = timezone.localdate().isoformat()
    numbered = {"number": "0", "version": 1, "label": "0", "url": "0", "supersedes": ""}
    issue = dict.fromkeys(("issued_on", "valid_from", "valid_until", "surveillance_due"), today)
    content = content | {"issue": issue | {"documents": {spec.kind: numbered for spec in specs}}}
    with _refusing():
        text = snapshots.to_text(content)
        calculation = snapshots.recompute(content := snapshots.from_text(text))
        for spec in specs:
            embedded = making.inputs(text, content, calculation) if spec.kind == REPORT else []
            rendering.render(content, calculation, spec, embedded)


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        with explained():
            yield
    except DocumentError as error:
        raise RefusedError(_FAILED.format(cause=error.message)) from error
