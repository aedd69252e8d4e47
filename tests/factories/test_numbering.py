"""A spreadsheet that makes numbers of the row numbers turns 2.10 into 2.1."""

from decimal import Decimal

from tests.factories.workbook import NUMBER, TOPIC

# 2.10, 3.10 and 7.10 are optional, while 2.1, 3.1 and 7.1 are mandatory and worth as much or more.
RIGHT = (Decimal("96.75"), True)


def numeric(book, topics=True):
    book.perfect().score("2.10", 0).score("3.10", 0).score("7.10", 0)
    for row in book.scores:
        row[NUMBER] = float(row[NUMBER])
        row[TOPIC] = row[TOPIC] if topics else ""
    return book


def test_row_order_tells_them_apart(book):
    assert numeric(book, topics=False).verdict() == RIGHT


def test_topics_tell_them_apart_in_a_sorted_sheet(book):
    numeric(book)
    book["评分表"][2:] = sorted(book.scores, key=lambda row: -row[NUMBER])
    assert book.verdict() == RIGHT


def test_with_neither_each_doubtful_cell_is_an_error(book):
    numeric(book, topics=False)
    book["评分表"][2:] = sorted(book.scores, key=lambda row: row[NUMBER])
    errors = book.errors()
    assert "could be row 2.1, 2.10" in errors["评分表!A12"]
    assert sum("could be row" in message for message in errors.values()) == 10


def test_text_numbers_may_come_in_any_order(book):
    book.perfect().score("2.10", 0)["评分表"][2:] = reversed(book.scores)
    assert book.verdict() == (99, True)


def test_a_missing_row_is_not_filled_by_its_twin(book):
    book["评分表"].remove(book.row("2.1"))
    assert numeric(book, topics=False).errors()["评分表!"].endswith(": 2.1.")
