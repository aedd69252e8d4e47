from collections.abc import Callable
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from certification.accounts import totp
from certification.accounts.models import User

_SET_UP = "accounts:totp_set_up"


class RequireTotpMiddleware(MiddlewareMixin):
    """When the body requires TOTP, staff who have not shown a code get no further."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponse | None:
        if not getattr(view, "login_required", True):
            return None
        user = request.user
        if not isinstance(user, User) or getattr(user, "otp_device", None):
            return None
        setting_up = request.resolver_match and request.resolver_match.view_name == _SET_UP
        if setting_up or not totp.is_required(user):
            return None
        return redirect_to_login(request.get_full_path(), _SET_UP)
