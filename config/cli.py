"""The `carbonseal` command, which is also `manage.py`. With no arguments it starts the product."""

import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv if sys.argv[1:] else [*sys.argv, "start"])
