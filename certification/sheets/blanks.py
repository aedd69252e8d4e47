"""Finds the values that a layout needs and a book lacks."""

from certification.sheets.book import Book, Row
from certification.sheets.layout import Layout, Need, Side
from certification.sheets.problems import Problem
from certification.text import Text

MISSING = "missing"
_MESSAGE = Text("“{label}” is not filled in ({table}).", "“{label}”未填写（{table}）。")


def find_blanks(layout: Layout, book: Book, need: Need, side: Side | None = None) -> list[Problem]:
    problems = []
    for sheet in layout.sheets:
        groups = book.groups(table.key for table in sheet.tables) if sheet.repeats else [""]
        for table in sheet.tables:
            needed = [column for column in table.columns if column.need is need]
            if not needed or side not in (None, table.side):
                continue
            rows: list[Row] = book.rows(table.key)
            if table.facts:
                records = (book.facts(table.key, group) for group in groups)
                rows = [row for row in records if row.values or not table.optional]
            problems += [
                row.error(c.key, _MESSAGE.format(label=c.label, table=table.title), MISSING)
                for row in rows
                for c in needed
                if row.blank(c.key)
            ]
    return problems
