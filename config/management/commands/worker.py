import os
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from config.operations.instance import require_pango
from config.operations.processes import child_environment, worker_command


class Command(BaseCommand):
    help = "Run a Celery worker alone."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--processes", type=int, default=2)

    def check(self, *args: Any, **options: Any) -> None:
        """Celery runs Django's checks itself."""

    def handle(self, *args: Any, **options: Any) -> None:
        require_pango()
        command = worker_command(options["processes"])
        os.execve(command[0], command, child_environment())
