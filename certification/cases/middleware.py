from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from certification import rules
from certification.cases.models import Case, Status

_UNDO = "carbonseal.rules"


class ClosedCaseRulesMiddleware(MiddlewareMixin):
    """A closed case's pages show what its documents say, under the rules that it ended with."""

    def __call__(self, request: HttpRequest) -> Any:
        # Django calls the view, so that its errors still reach the other middleware.
        with ExitStack() as request.META[_UNDO]:
            return super().__call__(request)

    def process_view(
        self, request: HttpRequest, view: Callable[..., HttpResponse], args: Any, kwargs: Any
    ) -> None:
        if not isinstance(kwargs.get("case_id"), int):
            return
        closed = Case.objects.filter(pk=kwargs["case_id"]).exclude(status__in=Status.OPEN)
        version = closed.values_list("rule_version", flat=True).first()
        if version not in (None, rules.CURRENT):
            request.META[_UNDO].enter_context(rules.applied(str(version)))
