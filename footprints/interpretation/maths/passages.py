"""The report's conclusions, limitations and advice: drafted until someone rewrites them."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from certification.figures import fixed, rounded
from certification.sheets.book import Value
from certification.sheets.problems import Problem
from certification.text import Text
from footprints.engine.category import BEFORE_SUBMISSION
from footprints.engine.study import Study
from footprints.interpretation.maths.analysis import analyse
from footprints.interpretation.maths.drafts import draft
from footprints.interpretation.tables import CONCLUSIONS, PASSAGES

_STALE = Text(
    "The conclusions were edited when the result was {then} kgCO2e, and it is now {now}. "
    "Read them again and save them.",
    "结论与建议是在结果为 {then} kgCO2e 时修改的，而现在的结果为 {now} kgCO2e。请重新核对后保存。",
)


def wording(study: Study) -> dict[str, str]:
    """Each passage as the report prints it, drafts in the current language."""
    edited = study.book.facts(CONCLUSIONS.key)
    return {key: edited.text(key) or draft(analyse(study), key) for key in PASSAGES}


def to_store(study: Study, typed: Mapping[str, str]) -> dict[str, Value]:
    """Only what differs from its draft, so that an untouched passage goes on following the data."""
    edited = {k: text for k, text in typed.items() if text and text != draft(analyse(study), k)}
    return {**edited, "written_for": _as_printed(study.total)} if edited else {}


def check_passages(study: Study) -> Iterator[Problem]:
    edited = study.book.facts(CONCLUSIONS.key)
    then = edited.number("written_for")
    moved = then is not None and _as_printed(then) != _as_printed(study.total)
    if then is not None and moved and any(map(edited.text, PASSAGES)):
        message = _STALE.format(then=fixed(then), now=fixed(study.total))
        yield edited.warning("conclusions", message, BEFORE_SUBMISSION)


def _as_printed(total: Decimal) -> Decimal:
    return rounded(total, 2)
