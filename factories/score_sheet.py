"""The score sheet on its way out of a workbook and into one. Uses no Django."""

from collections.abc import Collection
from contextlib import suppress
from decimal import Decimal

from certification.figures import plain
from certification.sheets.book import Book, Row, Value
from certification.sheets.layout import Layout
from certification.sheets.names import normal
from certification.sheets.problems import BadValueError, Problem
from certification.text import Text
from factories.engine.checklist import KINDS, Checklist, Item
from factories.engine.marks import read_score
from factories.engine.numbering import settle_numbers
from factories.tables.scores import DESCRIBING, EXTRAS, NOTE, SCORE

_DESCRIBING = frozenset(column.key for column in DESCRIBING)
_OTHER_POINTS = Text(
    "Row {n} is worth {points} points in the checklist, not {written}. The checklist counts.",
    "评价表中第 {n} 项满分为 {points} 分，不是 {written} 分，以评价表为准。",
)
_OTHER_KIND = Text(
    "Row {n} is “{kind}” in the checklist, not “{written}”. The checklist counts.",
    "评价表中第 {n} 项为“{kind}”，不是“{written}”，以评价表为准。",
)
_KIND_WORDS = {normal(word): kind for kind, text in KINDS.items() for word in (text.en, text.zh)}


def take_in(checklist: Checklist, book: Book, table: str, kept: Collection[str] | None) -> None:
    """Bring the sheet into its stored form. Empty rows are dropped, but for those in `kept`."""
    if table not in book.tables:
        return
    # A line with no number and no score only heads a section.
    rows = [row for row in book.rows(table) if row.bad or row.values.keys() - _DESCRIBING]
    book.problems += settle_numbers(checklist, rows)
    for row in rows:
        if item := checklist.items.get(row.text("number")):
            book.problems += _other_points(item, row) + _other_kind(item, row)
            if "score" in row.values:
                with suppress(BadValueError):  # The engine reports it.
                    row.values["score"] = read_score(item, row.text("score"))
        row.values = {key: value for key, value in row.values.items() if key not in _DESCRIBING}
        row.cells = {key: cell for key, cell in row.cells.items() if key not in _DESCRIBING}
    book.tables[table] = [
        row
        for row in rows
        if kept is None or row.values.keys() != {"number"} or row.text("number") in kept
    ]


def _other_points(item: Item, row: Row) -> list[Problem]:
    try:
        written = Decimal(row.text("points"))
    except ArithmeticError:
        return []
    if not written.is_finite() or written == item.points:
        return []
    message = _OTHER_POINTS.format(n=item.number, points=plain(item.points), written=written)
    return [row.warning("points", message)]


def _other_kind(item: Item, row: Row) -> list[Problem]:
    written = row.text("kind")
    if _KIND_WORDS.get(normal(written), item.kind) == item.kind:
        return []
    message = _OTHER_KIND.format(n=item.number, kind=item.kind_label, written=written)
    return [row.warning("kind", message)]


def proposed_extras(book: Book) -> list[Row]:
    """The factory's extra indicators that the auditor has not taken up, as lines to score."""
    table = EXTRAS["auditor"].key
    taken = {normal(row.text("name")) for row in book.rows(table)}
    return [
        Row(table, {k: v for k, v in row.values.items() if k not in (SCORE.key, NOTE.key)})
        for row in book.rows(EXTRAS["applicant"].key)
        if normal(row.text("name")) not in taken
    ]


def drop_unchanged(layout: Layout, book: Book, current: Book) -> None:
    """An auditor's export carries the factory's data too. Sent back as it was, it is no edit."""
    if (table := EXTRAS["auditor"].key) in book.tables:
        offered = [row.values for row in proposed_extras(current)]
        book.tables[table] = [r for r in book.rows(table) if r.bad or r.values not in offered]
    for key in [key for key in book.tables if layout.tables[key].side == "applicant"]:
        if [row.values for row in book.rows(key)] == [row.values for row in current.rows(key)]:
            del book.tables[key]


def spell_out(checklist: Checklist, book: Book, table: str) -> Book:
    """A copy of the book in which the sheet has every row, worded in the current language."""
    scored = {row.text("number"): row.values for row in book.rows(table)}
    copy = Book(row for row in book if row.table != table)
    for section in checklist.sections:
        for item in section.items:
            values: dict[str, Value] = {
                **scored.get(item.number, {}),
                "number": item.number,
                "section": str(section.title),
                "topic": str(item.topic),
                "criterion": str(item.criterion),
                "kind": str(item.kind_label),
                "points": item.points or "/",
            }
            if score := str(values.get("score", "")):
                word = SCORE.choice(score)
                values["score"] = str(word.label) if word else Decimal(score)
            copy.add(Row(table, values))
    return copy
