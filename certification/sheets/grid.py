"""A worksheet as plain cells, whatever format it came in, and the limits on its size."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from certification.sheets.problems import BadValueError, Level, Problem
from certification.sheets.values import Fault, Raw
from certification.text import Text

MEGABYTE = 1024 * 1024
MAX_BYTES = 25 * MEGABYTE
MAX_UNPACKED = 200 * MEGABYTE
MAX_SHEETS = 500
MAX_ROWS = 200_000
MAX_CELLS = 4_000_000  # rows × columns in use, over all sheets
MAX_DEPTH = 64  # of XML elements

DAMAGED = Text(
    "The file is damaged or incomplete. Open it in a spreadsheet program and save it again.",
    "文件已损坏或不完整，请用表格软件打开后重新保存。",
)
PROTECTED = Text(
    "The file is password-protected. Save a copy without the password.",
    "文件已加密（有密码保护），请另存为不带密码的副本。",
)
TOO_MUCH_TEXT = Text(
    "The file unpacks to more than the limit of {size} MB.", "文件解压后超过 {size} MB 的上限。"
).format(size=MAX_UNPACKED // MEGABYTE)
_TOO_MANY_CELLS = Text(
    "The file is too large: the limits are {sheets} sheets, {rows:,} rows and {cells:,} cells. "
    "Look for stray content far below or to the right of the tables.",
    "文件过大：上限为 {sheets} 个工作表、{rows:,} 行、{cells:,} 个单元格。"
    "请检查表格下方或右侧远处是否有多余内容。",
).format(sheets=MAX_SHEETS, rows=MAX_ROWS, cells=MAX_CELLS)
_ERROR_CELL = Text("The cell holds the error {code}.", "单元格为错误值 {code}。")
UNSAVED = Fault(
    Text(
        "The cell has a formula with no saved value. "
        "Recalculate the file in a spreadsheet program and save it, or type the value.",
        "单元格的公式没有保存计算结果，请用表格软件重新计算并保存，或直接填写数值。",
    )
)


class UnreadableError(BadValueError):
    """The file as a whole cannot be read."""


class Span(NamedTuple):
    """Merged cells, counted from zero, ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(eq=False)
class Grid:
    name: str
    rows: list[list[Raw]]  # from A1; a blank is ""; rows may differ in length
    merged: list[Span] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden: bool = False
    separator: str = ""  # of a text file

    def at(self, row: int, column: int) -> Raw:
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    def filled(self, row: int) -> list[tuple[int, Raw]]:
        cells = self.rows[row] if row < len(self.rows) else ()
        return [(n, cell) for n, cell in enumerate(cells) if cell != "" and not is_blank(cell)]

    @cached_property
    def spans(self) -> dict[tuple[int, int], Span]:
        """Merged ranges by their first cell."""
        return {(span.top, span.left): span for span in self.merged}

    def problem(self, level: Level, row: int, column: int, message: Text, code: str) -> Problem:
        return Problem(level, message, self.name, address(row, column), code=code)


class Budget:
    """Counts what a file holds, so that it is refused before memory is spent on it."""

    def __init__(self) -> None:
        self.sheets = self.rows = self.cells = 0

    def check(self, height: int, width: int) -> None:
        if self.rows + height > MAX_ROWS or self.cells + height * width > MAX_CELLS:
            raise UnreadableError(_TOO_MANY_CELLS)

    def spend(self, height: int, width: int) -> None:
        self.check(height, width)
        self.sheets += 1
        self.rows += height
        self.cells += height * width
        if self.sheets > MAX_SHEETS:
            raise UnreadableError(_TOO_MANY_CELLS)


def is_blank(cell: Raw) -> bool:
    return isinstance(cell, str) and not cell.strip().strip("\u200b\ufeff")


def error_cell(code: str) -> Fault:
    return Fault(_ERROR_CELL.format(code=code[:20]))


@lru_cache(maxsize=1024)
def letters(column: int) -> str:
    more, last = divmod(column, 26)
    return (letters(more - 1) if more else "") + chr(ord("A") + last)


def address(row: int, column: int) -> str:
    return f"{letters(column)}{row + 1}"


def position(cell: str) -> tuple[int, int]:
    """“C14” gives row 13 and column 2."""
    name = cell.rstrip("0123456789")
    if not (name.isascii() and name.isalpha()):
        raise ValueError(cell)
    column = 0
    for letter in name.upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(cell[len(name) :]) - 1, column - 1
