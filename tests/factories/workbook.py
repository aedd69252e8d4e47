"""The sample workbook as lists that a test can edit, and then calculate as the command does."""

import io
from decimal import Decimal

import xlsxwriter
from python_calamine import CalamineWorkbook

from certification.schemes import get_scheme
from certification.sheets.reader import read_book
from factories.checklists import shipped_keys
from tests.support.cases import EXAMPLES

SAMPLE = EXAMPLES / "factory.xlsx"
NUMBER, TOPIC, KIND, POINTS, SCORE, MET, NOTE = 0, 2, 3, 4, 5, 6, 7


class Workbook(dict):
    @classmethod
    def sample(cls):
        return cls.read(SAMPLE.read_bytes())

    @classmethod
    def read(cls, data):
        source = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return cls({n: source.get_sheet_by_name(n).to_python() for n in source.sheet_names})

    @property
    def scores(self):
        return self["评分表"][2:]

    def row(self, number):
        return next(row for row in self.scores if row[NUMBER] == number)

    def score(self, number, score, met="", note="已核实"):
        self.row(number)[SCORE:] = [score, met, note]
        return self

    def perfect(self):
        """Full marks on every row, and no extra indicators."""
        del self["增加指标"]
        for row in self.scores:
            row[SCORE : MET + 1] = ["符合" if row[KIND] == "一票否决" else row[POINTS], ""]
        return self

    def fact(self, label, value, unit=""):
        self["工厂信息"] = [row for row in self["工厂信息"] if row[0] != label]
        self["工厂信息"].append([label, value, unit])
        return self

    def table(self, name, header, *rows):
        self[name] = [header.split("|"), *map(list, rows)]
        return self

    def data(self):
        output = io.BytesIO()
        with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
            for name, rows in self.items():
                sheet = book.add_worksheet(name)
                for index, row in enumerate(rows):
                    sheet.write_row(index, 0, row)
        return output.getvalue()

    def calculate(self, edit_checklist=None):
        schemes = {get_scheme(key).file_layout(None): get_scheme(key) for key in shipped_keys()}
        layout, book = read_book(self.data(), list(schemes))
        scheme = schemes[layout]
        reference = scheme.reference(scheme.from_file(book, None, None), None)
        if edit_checklist:
            edit_checklist(reference["checklist"])
        return scheme.calculate(book, reference).outcome

    def summary(self, edit_checklist=None):
        outcome = self.calculate(edit_checklist)
        assert not outcome.errors, [(p.sheet, p.cell, p.message.en) for p in outcome.errors]
        return outcome.summary

    def indicator(self, key):
        return float(self.summary()["indicators"][key])

    def emitted(self, source):
        return float(self.summary()["carbon"]["sources_tco2e"][source])

    def verdict(self, edit_checklist=None):
        summary = self.summary(edit_checklist)
        return Decimal(summary["score"]), summary["passed"]

    def errors(self, edit_checklist=None):
        """By place, as "sheet!cell"."""
        outcome = self.calculate(edit_checklist)
        assert outcome.summary is None
        return {f"{p.sheet}!{p.cell}": p.message.en for p in outcome.errors}

    def warnings(self, edit_checklist=None):
        outcome = self.calculate(edit_checklist)
        assert not outcome.errors
        return " ".join(problem.message.en for problem in outcome.warnings)


def thresholds(by_row, **settings):
    """An edit that gives rows their thresholds."""

    def edit(data):
        data.update(settings)
        for row in (row for section in data["sections"] for row in section["rows"]):
            if row["number"] in by_row:
                row["thresholds"] = [{"source": "test", **t} for t in by_row[row["number"]]]

    return edit
