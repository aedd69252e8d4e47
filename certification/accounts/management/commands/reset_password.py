from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from certification.accounts import passwords, totp
from certification.accounts.models import User


class Command(BaseCommand):
    help = "Print a password reset link, for when no administrator can sign in."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--remove-totp", action="store_true", help="remove two-step sign-in")

    def handle(self, *args: Any, email: str, remove_totp: bool, **options: Any) -> None:
        user = User.objects.filter(email__iexact=email, is_active=True).first()
        if user is None:
            raise CommandError(f"No active account has the address {email}.")
        if remove_totp:
            totp.turn_off(user, None)
        self.stdout.write(passwords.hand_over_link(user, None))
