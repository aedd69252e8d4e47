"""How much a file may hold, and the reasons for refusing one whole."""

from certification.sheets.problems import BadValueError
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
TOO_LARGE = Text(
    "The file is larger than the limit of {size} MB.", "文件超过 {size} MB 的上限。"
).format(size=MAX_BYTES // MEGABYTE)
TOO_MUCH_TEXT = Text(
    "The file unpacks to more than the limit of {size} MB.", "文件解压后超过 {size} MB 的上限。"
).format(size=MAX_UNPACKED // MEGABYTE)
_TOO_MANY_CELLS = Text(
    "The file is too large: the limits are {sheets} sheets, {rows:,} rows and {cells:,} cells. "
    "Look for stray content far below or to the right of the tables.",
    "文件过大：上限为 {sheets} 个工作表、{rows:,} 行、{cells:,} 个单元格。"
    "请检查表格下方或右侧远处是否有多余内容。",
).format(sheets=MAX_SHEETS, rows=MAX_ROWS, cells=MAX_CELLS)


class UnreadableError(BadValueError):
    """The file as a whole cannot be read."""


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
