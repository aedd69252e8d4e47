"""Guards for views. Signing in is required everywhere unless a view says `login_not_required`."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from certification.accounts.models import User


def signed_in(request: HttpRequest, *roles: str) -> User:
    """The person asking, who must have one of `roles` if any are named."""
    user = request.user
    if not isinstance(user, User) or (roles and user.role not in roles):
        raise PermissionDenied
    return user
