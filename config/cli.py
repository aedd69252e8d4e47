"""The `carbonseal` command, which is also `manage.py`. With no arguments it starts the product."""

import codecs
import gc
import io
import json
import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    _tolerate_any_console()
    gc.disable()
    try:
        _run(sys.argv if sys.argv[1:] else [*sys.argv, "start"])
    finally:
        gc.enable()


def _run(arguments: list[str]) -> None:
    from django.core.management import BaseCommand, ManagementUtility

    class Utility(ManagementUtility):
        def fetch_command(self, subcommand: str) -> BaseCommand:
            command = super().fetch_command(subcommand)
            # What start-up loaded stays to the end, so the collector need never go through it.
            gc.freeze()
            gc.enable()
            return command

    if arguments[1] == "footprint":
        from certification.schemes import load_on_demand

        load_on_demand()
    Utility(arguments).execute()


def _tolerate_any_console() -> None:
    """What a GBK or ASCII console lacks is written as JSON escapes, so that JSON stays whole."""

    def escape(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return json.dumps(error.object[error.start : error.end])[1:-1], error.end

    codecs.register_error("json-escape", escape)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="json-escape")
