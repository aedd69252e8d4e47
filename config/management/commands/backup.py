from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from certification.text import Text
from config.operations import tables
from config.operations.backups import back_up
from config.operations.instance import both

_NOTHING = Text("This database is empty.", "该数据库为空。")
_DONE = Text(
    "Backed up. The file holds the secret and the signing key: keep it safe.",
    "备份完成。该文件含有系统密钥和签名私钥，请妥善保管。",
)


class Command(BaseCommand):
    help = "Write the database, the files and the secret to one zip file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        if not tables.applied_migrations():
            raise CommandError(both(_NOTHING))
        try:
            back_up(options["file"])
        except OSError as error:
            raise CommandError(str(error)) from error
        self.stdout.write(both(_DONE))
