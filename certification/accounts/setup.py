"""The way in to an instance that has no administrator yet."""

from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac

from certification.accounts import people
from certification.accounts.mail import link_to
from certification.accounts.models import ADMIN, Body, User
from certification.text import Text


def _token() -> str:
    # Derived from the secret key, so that every process prints and accepts the same link.
    return salted_hmac(__name__, "first administrator", algorithm="sha256").hexdigest()[:40]


def needed() -> bool:
    return not User.objects.filter(role=ADMIN).exists()


def accepts(token: str) -> bool:
    return constant_time_compare(token, _token()) and needed()


def first_administrator_link() -> str | None:
    """A link that works until there is an administrator; after that, None."""
    if not needed():
        return None
    return link_to("accounts:first_administrator", _token())


@transaction.atomic
def set_up(body_name: str, administrator: User, password: str) -> User:
    Body.objects.get_or_create(pk=1)
    body = Body.objects.select_for_update().get(pk=1)  # two people may hold the link
    if not needed():
        raise people.RefusedError(Text("There is an administrator already.", "已设有管理员。"))
    body.name = body_name
    body.save(update_fields=["name"])
    administrator.role = ADMIN
    return people.create(administrator, password, Text("Set up this system", "初始化本系统"))


def lacks_staff() -> bool:
    """A case needs a qualified person to evaluate it, and another to decide."""
    staff = User.objects.filter(is_active=True, organisation=None)
    return staff.count() < 2 or not staff.exclude(schemes=[]).exists()
