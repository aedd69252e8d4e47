from collections.abc import Callable
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from certification.accounts import totp
from certification.accounts.models import User

_SET_UP = "accounts:totp_set_up"
# Public pages are held back too, since some show more to a person who is signed in.
_ALLOWED = (_SET_UP, "accounts:sign_out", "language")


class RequireTotpMiddleware(MiddlewareMixin):
    """When the body requires TOTP, staff who have not shown a code get no further."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponse | None:
        user = request.user
        if not isinstance(user, User) or getattr(user, "otp_device", None):
            return None
        allowed = request.resolver_match and request.resolver_match.view_name in _ALLOWED
        if allowed or not totp.is_required(user):
            return None
        return redirect_to_login(request.get_full_path(), _SET_UP)
