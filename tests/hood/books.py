"""The sample hood as a book that a test can change before it is calculated."""

from copy import deepcopy
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest

from certification.sheets import values
from certification.sheets.book import Row
from certification.sheets.layout import Layout
from certification.sheets.reader import read_book
from footprints.categories import all_categories
from footprints.engine.study import calculate
from footprints.factors.library import shipped
from footprints.interpretation.tables import SHEETS

EXAMPLES = Path(__file__).parents[2] / "examples"
CATEGORIES = {Layout(c.key, (*c.sheets, *SHEETS), c.standard, c.marks): c for c in all_categories()}


@cache
def _read(data):
    return read_book(data, list(CATEGORIES))


class Sample:
    """Values are given as a user would type them; None blanks a cell."""

    def __init__(self, name="range-hood.xlsx", data=None):
        self.layout, book = _read(data or (EXAMPLES / name).read_bytes())
        self.book = deepcopy(book)

    def set(self, table, index=0, **typed):
        if not self.book.rows(table):
            self.book.add(Row(table))
        row = self.book.rows(table)[index]
        for key, raw in typed.items():
            row.values.pop(key, None)
            if raw is not None:
                row.values[key] = values.parse(self.layout.tables[table].by_key[key], str(raw))
        return self

    def add(self, table, /, **typed):
        self.book.add(Row(table))
        return self.set(table, -1, **typed)

    def clear(self, *tables):
        for table in tables:
            self.book.tables[table] = []
        return self

    def calculate(self):
        return calculate(CATEGORIES[self.layout], self.book, shipped().reference(self.book))

    @property
    def study(self):
        study, problems = self.calculate()
        assert study, [problem.message.en for problem in problems if problem.is_error]
        return study

    @property
    def errors(self):
        study, problems = self.calculate()
        errors = [problem for problem in problems if problem.is_error]
        assert (study is None) == bool(errors)
        return errors

    def warnings(self, code):
        return [p for p in self.calculate()[1] if p.code == code and not p.is_error]

    def stage(self, name):
        return float(self.study.stages[name])


def near(value):
    return pytest.approx(float(value) if isinstance(value, Decimal) else value, rel=1e-8, abs=1e-7)


def places(problems):
    return [(problem.table, problem.cell or problem.column) for problem in problems]
