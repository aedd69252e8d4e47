import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from certification.text import Text
from config.operations.checks import all_checks
from config.operations.instance import both


class Command(BaseCommand):
    help = "Try the database, storage, fonts, signing key, broker and worker. Exits 1 if one fails."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--wait", type=float, default=20, help="seconds to wait for a worker")

    def handle(self, *args: Any, **options: Any) -> None:
        healthy = True
        for name, check in all_checks(options["wait"]).items():
            try:
                mark, said = "ok", both(check())
            except Exception as error:  # One failure must not hide the state of the rest.
                message = getattr(error, "message", None)
                mark, healthy = "FAIL", False
                said = both(message) if isinstance(message, Text) else repr(error)
            self.stdout.write(f"{mark:<5}{name:<9}{said}")
        if not healthy:
            sys.exit(1)
