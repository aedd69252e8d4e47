"""Resetting and changing passwords. A link goes by email, or from an administrator's hand."""

from datetime import timedelta

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from certification.accounts import people, throttle
from certification.accounts.mail import link_to, write_to
from certification.accounts.models import User
from certification.text import Text

_BETWEEN_EMAILS = timedelta(minutes=5)
_SUBJECT = Text("Reset your carbonseal password", "重置碳印账户密码")
_ASKED = Text(
    "Choose a new password within {hours} hours. If you did not ask for this, ignore it.",
    "请在 {hours} 小时内打开以下链接设置新密码。如非本人操作，请忽略本邮件。",
)
_HANDED_OVER = Text(
    "An administrator has made a link to reset your password. "
    "If you did not ask for one, tell the certification body.",
    "管理员为您的账户生成了密码重置链接。如非本人申请，请告知认证机构。",
)


def valid_hours() -> int:
    return settings.PASSWORD_RESET_TIMEOUT // 3600


@transaction.atomic
def ask_for_reset(email: str) -> None:
    """Says nothing either way, and cannot be used to flood a mailbox."""
    now = timezone.now()
    due = Q(reset_asked_at=None) | Q(reset_asked_at__lt=now - _BETWEEN_EMAILS)
    user = User.objects.filter(email__iexact=email, is_active=True).first()
    if user and User.objects.filter(due, pk=user.pk).update(reset_asked_at=now):
        message = _ASKED.format(hours=valid_hours())
        write_to(user.email, user.language, _SUBJECT, message, _link(user))


@transaction.atomic
def hand_over_link(user: User, actor: User | None) -> str:
    """Whoever holds the link can take the account, so its owner is told and a record kept."""
    people.record(user, actor, Text("Made a password reset link", "生成密码重置链接"))
    write_to(user.email, user.language, _SUBJECT, _HANDED_OVER)
    return _link(user)


def find(user_id: int, token: str) -> User | None:
    user = User.objects.filter(pk=user_id, is_active=True).first()
    return user if default_token_generator.check_token(user, token) else None


@transaction.atomic
def change(user: User, password: str) -> None:
    """This also ends the user's other sessions and every earlier reset link."""
    user.set_password(password)
    user.reset_asked_at = None
    user.save(update_fields=["password", "reset_asked_at"])
    throttle.unlock(user.email)
    people.record(user, user, Text("Set a new password", "设置新密码"))


def _link(user: User) -> str:
    token = default_token_generator.make_token(user)
    return link_to("accounts:password_reset", user.pk, token)
