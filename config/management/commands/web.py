import os
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from config.operations.processes import child_environment, web_command


class Command(BaseCommand):
    help = "Run the web server alone."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--bind", default="127.0.0.1:8000")
        parser.add_argument("--processes", type=int, default=2)

    def handle(self, *args: Any, **options: Any) -> None:
        command = web_command(options["bind"], options["processes"])
        os.execve(command[0], command, child_environment())
