from collections.abc import Callable
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from certification.accounts.models import Body, User

_OPEN_BEFORE_TOTP = ("accounts:totp_set_up", "accounts:sign_out")


class RequireTotpMiddleware(MiddlewareMixin):
    """When the body requires TOTP, staff who have not shown a code get no further."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponse | None:
        if not getattr(view, "login_required", True):
            return None
        user = request.user
        if not isinstance(user, User) or user.is_applicant or getattr(user, "otp_device", None):
            return None
        if request.resolver_match and request.resolver_match.view_name in _OPEN_BEFORE_TOTP:
            return None
        if not Body.objects.filter(require_totp=True).exists():
            return None
        return redirect_to_login(request.get_full_path(), "accounts:totp_set_up")
