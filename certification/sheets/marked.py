"""A rejected upload, given back with its faulty cells marked and its problems listed.

The copy is an xlsx of the file's values at their own addresses, whatever format it came in, so
it can be mended and uploaded again. Formulas become their values, and styling is not kept.
"""

import io
import math
from collections.abc import Iterable
from contextlib import suppress
from datetime import date

from xlsxwriter import Workbook
from xlsxwriter.exceptions import OverlappingRange
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from certification.sheets.asides import PROBLEMS_TITLE
from certification.sheets.book import Share
from certification.sheets.formats import open_grids
from certification.sheets.grid import Grid, position
from certification.sheets.limits import UnreadableError
from certification.sheets.problems import Problem
from certification.sheets.values import Fault, Raw, as_text
from certification.sheets.writer import DATE_FORMAT, PERCENT_FORMAT, SheetNames, write_text
from certification.text import Text

_LEVELS = {"error": Text("Error", "错误"), "warning": Text("Warning", "提示")}
_COLOURS = {"error": "#FFC7CE", "warning": "#FFEB9C"}
_HEADER = (
    Text("Level", "级别"),
    Text("Sheet", "工作表"),
    Text("Cell", "单元格"),
    Text("Problem", "问题"),
)
_LARGEST_MERGE = 2000


def mark_problems(data: bytes, problems: Iterable[Problem]) -> bytes:
    try:
        grids = open_grids(data)
    except UnreadableError:
        grids = []
    grids = [g for g in grids if g.at(0, 0) not in (PROBLEMS_TITLE.en, PROBLEMS_TITLE.zh)]
    found = sorted(problems, key=lambda problem: not problem.is_error)
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as workbook:
        names = SheetNames()
        pages = {grid.name: workbook.add_worksheet(names.claim(grid.name)) for grid in grids}
        copier = _Copier(workbook)
        for grid in grids:
            copier.copy(grid, pages[grid.name], [p for p in found if p.sheet == grid.name])
        summary = workbook.add_worksheet(names.claim(str(PROBLEMS_TITLE)))
        _list_problems(workbook, summary, found, pages)
    return output.getvalue()


class _Copier:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self.styles: dict[tuple[str, str], Format] = {}

    def copy(self, grid: Grid, page: Worksheet, problems: list[Problem]) -> None:
        page.set_column(0, 25, 18)
        for span in grid.merged:
            area = (span.bottom - span.top + 1) * (span.right - span.left + 1)
            if 1 < area <= _LARGEST_MERGE:
                with suppress(OverlappingRange):
                    page.merge_range(*span, "", self._style("", ""))
        for row in range(len(grid.rows)):
            for column, cell in grid.filled(row):
                self._write(page, row, column, cell, "")
        by_cell: dict[str, list[Problem]] = {}
        for problem in problems:
            by_cell.setdefault(problem.cell, []).append(problem)
        by_cell.pop("", None)
        for cell, here in by_cell.items():
            row, column = position(cell)
            self._write(page, row, column, grid.at(row, column), _COLOURS[here[0].level])
            note = "\n".join(str(problem.message) for problem in here)[:2000]
            page.write_comment(row, column, note, {"x_scale": 2.5, "y_scale": 1.5})
        if by_cell:
            page.set_tab_color(_COLOURS[problems[0].level])

    def _style(self, number_format: str, colour: str) -> Format:
        if (number_format, colour) not in self.styles:
            style = {"num_format": number_format, "bg_color": colour}
            chosen = {name: value for name, value in style.items() if value}
            self.styles[number_format, colour] = self.workbook.add_format(chosen)
        return self.styles[number_format, colour]

    def _write(self, page: Worksheet, row: int, column: int, cell: Raw, colour: str) -> None:
        plain = self._style("", colour)
        if isinstance(cell, Fault):  # it must stay an error: a blank could pass unnoticed
            page.write_formula(row, column, "=NA()", plain, "#N/A")
        elif isinstance(cell, Share) and cell.number.is_finite():
            style = self._style(PERCENT_FORMAT, colour)
            page.write_number(row, column, float(cell.number / 100), style)
        elif isinstance(cell, float) and math.isfinite(cell):
            page.write_number(row, column, cell, plain)
        elif isinstance(cell, date):
            page.write_datetime(row, column, cell, self._style(DATE_FORMAT, colour))
        else:
            write_text(page, row, column, as_text(cell), plain)


def _list_problems(
    workbook: Workbook, page: Worksheet, problems: list[Problem], pages: dict[str, Worksheet]
) -> None:
    bold, wrapped = workbook.add_format({"bold": True}), workbook.add_format({"text_wrap": True})
    for column, (heading, width) in enumerate(zip(_HEADER, (10, 24, 10, 100), strict=True)):
        page.set_column(column, column, width)
        page.write_string(1, column, str(heading), bold)
    page.write_string(0, 0, str(PROBLEMS_TITLE), bold)
    for row, problem in enumerate(problems, start=2):
        texts = (_LEVELS[problem.level], problem.sheet, problem.cell, problem.message)
        for column, text in enumerate(texts):
            write_text(page, row, column, str(text), wrapped)
        if problem.cell and problem.sheet in pages and row < 10_000:
            name = pages[problem.sheet].name.replace("'", "''")
            page.write_url(row, 2, f"internal:'{name}'!{problem.cell}", string=problem.cell)
    page.activate()
