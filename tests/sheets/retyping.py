"""Ways that people save and type the same workbook. Each changes one thing about its sheets."""

import csv
import io
import random
from decimal import Decimal
from functools import cache

import openpyxl
import xlsxwriter
from opencc import OpenCC

from tests.support.cases import EXAMPLES

_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
_OTHER_UNITS = {"kg": ("克", 1000), "kWh": ("MWh", Decimal("0.001")), "t": ("公斤", 1000)}


@cache
def sample(name):
    """Rows by sheet, with merged cells left as a person leaves them: filled in once."""
    if name.endswith(".csv"):
        rows = csv.reader(io.StringIO((EXAMPLES / name).read_text(encoding="utf-8-sig")))
        return {"Sheet1": [[_typed(cell) for cell in row] for row in rows]}
    book = openpyxl.load_workbook(EXAMPLES / name)
    return {page.title: [list(row) for row in page.values] for page in book}


def _typed(text):
    return float(text) if text.replace(".", "", 1).isdigit() else text or None


def saved(sheets):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            page = book.add_worksheet(name)
            for number, row in enumerate(rows):
                page.write_row(number, 0, row)
    return output.getvalue()


def _each_sheet(change):
    return lambda sheets: {name: change(rows) for name, rows in sheets.items()}


def _each_cell(kinds, change):
    def changed(rows):
        return [[change(cell) if isinstance(cell, kinds) else cell for cell in row] for row in rows]

    return _each_sheet(changed)


def _is_one_plain_table(rows):
    """Its columns can move without tearing apart a two-line header or a label and its value."""
    return not any({"填表人", "运输过程"} & set(row) for row in rows)


def _shuffled_columns(rows):
    order = random.Random(7).sample(range(len(rows[0])), len(rows[0]))
    return [[row[n] for n in order] for row in rows] if _is_one_plain_table(rows) else rows


def _numbered(rows):
    return [
        ["序号" if {"项目", "数据来源", "单位", "型号"} & set(row) else None, *row] for row in rows
    ]


def _in_other_units(rows):
    rows, unit, amounts = [list(row) for row in rows], None, []
    for row in rows:
        if "单位" in row:
            unit = row.index("单位")
            amounts = [n for n, cell in enumerate(row) if cell in ("数量", "内容", "消耗量")]
        elif amounts and row[unit] in _OTHER_UNITS and isinstance(row[amounts[0]], int | float):
            row[unit], times = _OTHER_UNITS[row[unit]]
            row[amounts[0]] = float(Decimal(str(row[amounts[0]])) * times)
    return rows


def _footnoted(text):
    return f"{text} ᵃ" if text in ("数量", "单位", "运输方式", "分销量", "类型", "得分") else text


_FOOT = [[], ["注：1. 数据为示例。"], ["2. 以台账为准"], ["制表：示例", None, "审核：示例"]]

VARIATIONS = {
    "titles above": _each_sheet(
        lambda rows: [["示例公司 2025 年度报表"], ["编号：X-1"], [], *rows]
    ),
    "notes below": _each_sheet(lambda rows: rows + _FOOT),
    "starting at B3": _each_sheet(lambda rows: [[], [], *([None, *row] for row in rows)]),
    "blank rows": _each_sheet(lambda rows: [r for row in rows for r in _spaced(row)]),
    "no titles": _each_sheet(lambda rows: rows[1:] if not any(rows[0][1:]) else rows),
    "shuffled columns": _each_sheet(_shuffled_columns),
    "a serial column": _each_sheet(_numbered),
    "other units": _each_sheet(_in_other_units),
    "renamed sheets": lambda sheets: {f"Sheet{n}": rows for n, rows in enumerate(sheets.values())},
    "reversed sheets": lambda sheets: dict(reversed(sheets.items())),
    "a cover sheet": lambda sheets: {"封面": [["申报材料"], ["联系人", "示例"]], **sheets},
    "numbers as text": _each_cell((int, float), lambda number: f"{Decimal(str(number)):,f}"),
    "full-width numbers": _each_cell((int, float), lambda number: str(number).translate(_WIDE)),
    "full-width text": _each_cell(str, lambda text: text.translate(_WIDE)),
    "stray spaces": _each_cell(str, lambda text: f" {text}\u3000"),
    "spaces in blanks": _each_cell(type(None), lambda _: " "),
    "traditional characters": _each_cell(str, OpenCC("s2t").convert),
    "footnote letters": _each_cell(str, _footnoted),
}


def _spaced(row):
    return [row] if "运输过程" in row else [row, []]
