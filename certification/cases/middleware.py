from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from certification import rules
from certification.cases.models import Case, Status

_APPLIED = "carbonseal.rules"


class ClosedCaseRulesMiddleware(MiddlewareMixin):
    """A closed case's pages show what its documents say, under the rules that it ended with."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., HttpResponse], args: Any, kwargs: Any
    ) -> None:
        if not isinstance(kwargs.get("case_id"), int):
            return
        closed = Case.objects.filter(pk=kwargs["case_id"]).exclude(status__in=Status.OPEN)
        version = closed.values_list("rule_version", flat=True).first()
        if version not in (None, rules.CURRENT):
            # Django calls the view, so that its errors still reach the other middleware.
            applied = request.META[_APPLIED] = ExitStack()
            applied.enter_context(rules.applied(str(version)))

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if applied := request.META.pop(_APPLIED, None):
            applied.close()
        return response
