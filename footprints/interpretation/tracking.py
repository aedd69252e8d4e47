"""Which earlier study a case is tracked from, and what its snapshot keeps of that study."""

from functools import lru_cache

from certification.cases.calculation import calculate_case
from certification.cases.models import Case, Status
from certification.schemes import Json
from footprints.interpretation.maths.comparison import profile_of


def baseline_case(case: Case) -> Case | None:
    """The issued study that this one was copied from, as last corrected."""
    while case.previous and case.purpose != "renewal":
        case = case.previous  # A correction, or a new try after a refusal, is of the same year.
    earlier = case.previous
    while earlier and (corrected := _correction(earlier)):
        earlier = corrected
    return earlier


def baseline(case: Case) -> Json | None:
    earlier = baseline_case(case)
    return _profile(earlier.pk, earlier.trail_head) if earlier else None


def _correction(case: Case) -> Case | None:
    return case.successors.filter(purpose="correction", status=Status.ISSUED).first()


@lru_cache(maxsize=8)
def _profile(case_id: int, trail_head: str) -> Json | None:
    """The trail's head is in the key because no other state of any case has the same one."""
    case = Case.objects.get(pk=case_id)
    study = calculate_case(case).outcome.result
    return profile_of(study, case.number).to_json() if study else None
