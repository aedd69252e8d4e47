"""The base of the commands that calculate one file, with no server, sign-in or database."""

import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation

from certification.documents.drafts import render_draft
from certification.pages.terminal import aligned
from certification.schemes import Calculation, Scheme, all_schemes, loaded_schemes
from certification.sheets.limits import MAX_BYTES
from certification.sheets.problems import Problem, has_errors
from certification.sheets.reader import read_book
from certification.text import CHINESE, ENGLISH, Text

INPUT_ERROR = 2
_LEVELS = {"error": Text("Error", "错误"), "warning": Text("Warning", "警告")}
_UNREADABLE = Text("Cannot read {path}: {cause}.", "无法读取 {path}：{cause}。")
_UNWRITABLE = Text("Cannot write {path}: {cause}.", "无法写入 {path}：{cause}。")
_IS_THE_INPUT = Text("it is the input file", "该文件是输入文件")


class FileCommand(BaseCommand):
    """Serves the schemes whose `command` is this command's name."""

    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a workbook or CSV file")
        parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
        parser.add_argument("--pdf", type=Path, metavar="OUT", help="write an unsigned draft")
        parser.add_argument("--lang", choices=("zh", "en"), default="zh")

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(_language(options)):
            calculation, problems = self._calculate(options["file"])
            if calculation:
                problems = [*problems, *self.write_files(calculation, options)]
            if options["json"]:
                summary = calculation.outcome.summary if calculation else None
                found = {**(summary or {}), "problems": [p.to_json() for p in problems]}
                self.stdout.write(json.dumps(found, ensure_ascii=False, indent=2))
            else:
                self._print(calculation, problems)
        if has_errors(problems):
            sys.exit(INPUT_ERROR)

    def write_files(self, calculation: Calculation, options: dict[str, Any]) -> list[Problem]:
        if not options["pdf"]:
            return []
        pdf = render_draft(calculation, _language(options))
        return write_file(options["pdf"], pdf, options["file"])

    def _calculate(self, path: Path) -> tuple[Calculation | None, list[Problem]]:
        try:
            with path.open("rb") as file:
                data = file.read(MAX_BYTES + 1)  # The reader refuses what is too long.
        except OSError as error:
            return None, [Problem("error", _UNREADABLE.format(path=path, cause=error.strerror))]
        # A file that calculates is this command's. Only for another are all schemes loaded.
        if own := [scheme for scheme in loaded_schemes() if scheme.command == self._name]:
            calculation, problems = self._calculate_as(own, data)
            if calculation:
                return calculation, problems
        return self._calculate_as(all_schemes(), data)

    @property
    def _name(self) -> str:
        return type(self).__module__.rpartition(".")[2]

    def _calculate_as(
        self, candidates: list[Scheme], data: bytes
    ) -> tuple[Calculation | None, list[Problem]]:
        name, schemes = self._name, {scheme.file_layout(None): scheme for scheme in candidates}
        layout, book = read_book(data, sorted(schemes, key=lambda k: schemes[k].command != name))
        if layout is None:
            return None, book.problems
        scheme = schemes[layout]
        if scheme.command != name:
            text = Text("This file is for `{command}`.", "该文件应使用 `{command}` 命令。")
            return None, [Problem("error", text.format(command=scheme.command))]
        book = scheme.from_file(book, None, None)
        calculation = scheme.calculate(book, scheme.reference(book, None))
        outcome = calculation.outcome
        return None if outcome.errors else calculation, outcome.problems

    def _print(self, calculation: Calculation | None, problems: list[Problem]) -> None:
        if calculation:
            scheme = calculation.scheme
            self.stdout.write(f"{scheme.title} · {scheme.standard}\n\n")
            self.stdout.write(aligned(scheme.printout(calculation)) + "\n\n")
        for problem in sorted(problems, key=lambda problem: not problem.is_error):
            place = "!".join(filter(None, (problem.sheet, problem.cell)))
            parts = (f"[{_LEVELS[problem.level]}]", place, str(problem.message))
            self.stdout.write(" ".join(filter(None, parts)))


def _language(options: dict[str, Any]) -> str:
    return ENGLISH if options["lang"] == "en" else CHINESE


def write_file(path: Path, content: bytes, source: Path) -> list[Problem]:
    """Never over `source`, the file that was read."""
    try:
        if path.exists() and path.samefile(source):
            return [Problem("error", _UNWRITABLE.format(path=path, cause=_IS_THE_INPUT))]
        path.write_bytes(content)
    except OSError as error:
        return [Problem("error", _UNWRITABLE.format(path=path, cause=error.strerror))]
    return []
