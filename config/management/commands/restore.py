import zipfile
import zlib
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from certification.text import Text
from config.operations.backups import faults, restore
from config.operations.instance import both

_UNREADABLE = Text("This is not a whole backup: {cause}", "该文件不是完整的备份：{cause}")
_DONE = Text(
    "Restored. Every document and trail verifies.", "恢复完成，全部文件和记录链均通过验证。"
)


class Command(BaseCommand):
    help = "Load a backup into an empty instance on either database, and verify all of it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            restore(options["file"])
        except (zipfile.BadZipFile, zlib.error, KeyError) as error:
            raise CommandError(both(_UNREADABLE.format(cause=error))) from error
        except OSError as error:
            raise CommandError(str(error)) from error
        if found := faults():
            raise CommandError("\n".join(found))
        self.stdout.write(both(_DONE))
