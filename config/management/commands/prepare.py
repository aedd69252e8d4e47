from typing import Any

from django.core.management.base import BaseCommand

from certification.accounts.setup import first_administrator_link
from certification.text import Text
from config.operations.instance import both, prepare_instance

_FIRST = Text("Open this link to become the first administrator", "请打开此链接创建首位管理员")


class Command(BaseCommand):
    help = "Migrate the database, make the first signing key and print the set-up link if needed."

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_instance()
        if link := first_administrator_link():
            self.stdout.write(f"{both(_FIRST)}:\n\n    {link}\n\n")
