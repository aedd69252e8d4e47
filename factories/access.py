from django.http import Http404, HttpRequest

from certification.accounts.models import User
from certification.cases.access import open_case
from certification.cases.models import Case
from factories.scheme import FactoryScheme


def open_audit(request: HttpRequest, case_id: int) -> tuple[Case, User, FactoryScheme]:
    """Like `open_case`, for pages that only a green-factory case has."""
    case, user = open_case(request, case_id)
    if not isinstance(case.scheme, FactoryScheme):
        raise Http404
    return case, user, case.scheme
