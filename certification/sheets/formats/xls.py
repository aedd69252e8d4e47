"""The binary Excel format. xlrd, unlike calamine, tells errors, formats and hidden rows."""

import io

import xlrd

from certification.sheets.formats.percent import is_percent_format, shown_share
from certification.sheets.grid import Grid, Span, error_cell
from certification.sheets.limits import PROTECTED, Budget, UnreadableError
from certification.sheets.values import Raw


def read_xls(data: bytes) -> list[Grid]:
    try:
        book = xlrd.open_workbook(
            file_contents=data,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise UnreadableError(PROTECTED) from error
        raise
    percent_formats = {
        k for k, f in book.format_map.items() if is_percent_format(f.format_str or "")
    }
    percent_styles = {xf.xf_index for xf in book.xf_list if xf.format_key in percent_formats}
    budget = Budget()
    return [_grid(book, index, percent_styles, budget) for index in range(book.nsheets)]


def _grid(book: xlrd.Book, index: int, percent_styles: set[int], budget: Budget) -> Grid:
    sheet = book.sheet_by_index(index)
    # Formatted blanks count as cells here, and often reach the sheet's last row and column.
    widths = [_used_width(sheet.row_types(row).tobytes()) for row in range(sheet.nrows)]
    while widths and not widths[-1]:
        widths.pop()
    budget.spend(len(widths), max(widths, default=0))
    rows = [
        [_value(cell, book.datemode, percent_styles) for cell in sheet.row_slice(row, 0, width)]
        for row, width in enumerate(widths)
    ]
    merged = [Span(top, left, end - 1, stop - 1) for top, end, left, stop in sheet.merged_cells]
    hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
    book.unload_sheet(index)
    return Grid(sheet.name, rows, merged, hidden_rows, bool(sheet.visibility))


def _used_width(cell_types: bytes) -> int:
    return len(cell_types.rstrip(bytes([xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK])))


def _value(cell: xlrd.sheet.Cell, datemode: int, percent_styles: set[int]) -> Raw:
    value: Raw = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        value = error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        value = bool(cell.value)
    elif cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2_900_000:
        value = xlrd.xldate_as_datetime(cell.value, datemode)
    elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in percent_styles:
        value = shown_share(cell.value)
    return value
