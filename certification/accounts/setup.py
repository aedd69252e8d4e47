"""The way in to an instance that has no administrator yet."""

from django.conf import settings
from django.utils.crypto import constant_time_compare, salted_hmac

from certification.accounts.models import ADMIN, User


def _token() -> str:
    # Derived from the secret key, so that every process prints and accepts the same link.
    return salted_hmac(__name__, "first administrator", algorithm="sha256").hexdigest()[:40]


def needed() -> bool:
    return not User.objects.filter(role=ADMIN).exists()


def accepts(token: str) -> bool:
    return constant_time_compare(token, _token()) and needed()


def first_administrator_link() -> str | None:
    """A link that works until there is an administrator; after that, None."""
    return f"{settings.BASE_URL}/set-up/{_token()}/" if needed() else None
