import io
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from certification.sheets.book import Book, Row
from certification.sheets.layout import Kind
from certification.sheets.marked import mark_problems
from certification.sheets.problems import BadValueError
from certification.sheets.values import parse, parse_record
from certification.sheets.writer import write_book
from certification.text import CHINESE, ENGLISH, speaking
from tests.sheets.support import LAYOUT, NAME, PARTS_HEADER, content, places, read, workbook

AWKWARD = [
    *(
        "合计",
        "Total",
        "小计",
        "注：见附件",
        "……",
        "同上",
        "填表人",
        "项目",
        "单位",
        "数量",
        "Item",
    ),
    *(
        "大气排放物",
        "To water",
        "净重",
        "依据标准",
        "所属阶段",
        "工作表名称",
        "单位：g",
        "（副产品）",
    ),
    *("=1+1", "+A1", "@x", "#N/A", "<r>x</r>", "_x000D_", "2.10", "007", "1,5", "0,5", "2,5"),
    *("a/b:c*", "'引号'", "History", "零部件", "很长" * 30, "http://example.com"),
]
WORDS = st.sampled_from(AWKWARD) | st.text(max_size=8)
NUMBERS = st.decimals(0, 100, places=3) | st.decimals(0, 100, places=20)
TYPED = {
    Kind.TEXT: WORDS,
    Kind.PROSE: WORDS | st.just("第一行\n  第二行"),
    Kind.NUMBER: NUMBERS.map(str),
    Kind.SHARE: st.builds("{}{}".format, NUMBERS, st.sampled_from(["", "%"])),
    Kind.UNIT: st.sampled_from(["kg", "万kWh", "10³Nm³", "kgCO2e/(t·km)", "卷", "件", "%"]),
    Kind.CHOICE: st.sampled_from(["make", "end"]),
    Kind.FLAG: st.sampled_from(["是", "否"]),
    Kind.DATE: st.dates(date(1990, 1, 1), date(2100, 1, 1)).map(str),
    Kind.PERIOD: st.just("2025年"),
}


def group_name(text):
    try:
        return parse(NAME, text)
    except BadValueError:
        return None


@st.composite
def books(draw):
    """Whatever forms would have saved."""
    groups = draw(st.sets(WORDS.map(group_name).filter(bool), max_size=2))
    book = Book()
    for table in LAYOUT:
        for group in groups if LAYOUT.sheet_of[table.key].repeats else [""]:
            fields = {column.key: TYPED[column.kind] for column in table.columns}
            forms = st.lists(st.fixed_dictionaries({}, optional=fields), max_size=3)
            for typed in draw(forms)[: 1 if table.facts else None]:
                book.add(Row(table.key, parse_record(table, typed)[0], group))
    return book


@seed(7)
@settings(max_examples=150, deadline=None, suppress_health_check=list(HealthCheck))
@given(books(), st.sampled_from([CHINESE, ENGLISH]))
def test_export_then_import_changes_nothing(book, language):
    with speaking(language):
        again = read(write_book(LAYOUT, book))
    assert content(again) == content(book)
    assert again.problems == []


@pytest.mark.parametrize("language", [CHINESE, ENGLISH])
def test_a_blank_workbook_has_every_table_and_no_group(language):
    with speaking(language):
        book = read(write_book(LAYOUT, Book()))
    assert (book.tables.keys(), content(book), book.problems) == (LAYOUT.tables.keys(), [], [])
    assert book.groups(["process"]) == []


def test_text_stays_text_and_choices_drop_down():
    book = Book([Row("air", {"name": "=1+1", "amount": Decimal(2)}, "焊接")])
    pages = openpyxl.load_workbook(io.BytesIO(write_book(LAYOUT, book, {"factors": ["=钢", "铝"]})))
    cells = [cell for page in pages for row in page for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    assert {"=1+1", "=钢", "生产阶段"} <= {cell.value for cell in cells}
    assert any(rule.type == "list" for rule in pages["焊接"].data_validations.dataValidation)


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_a_marked_file_shows_its_faults_and_can_be_mended(kind):
    rows = [PARTS_HEADER, ["钢", "若干", "甲"], ["铝", 3, "#REF!"]]
    text = "\n".join(",".join(map(str, row)) for row in rows)
    data = workbook(rows) if kind == "xlsx" else text.encode("gbk")
    marked = mark_problems(data, read(data).problems)
    assert places(read(marked)) == [("error", "B2"), ("error", "C3")]

    pages = openpyxl.load_workbook(io.BytesIO(marked))
    page, listed = pages.worksheets
    assert page["B2"].fill.fgColor.rgb == "FFFFC7CE" != page["B3"].fill.fgColor.rgb
    assert "若干" in page["B2"].comment.text
    assert [row[2].value for row in listed.iter_rows(min_row=3)] == ["B2", "C3"]
    page["B2"], page["C3"] = 2, "乙"
    pages.save(mended := io.BytesIO())
    assert read(mended.getvalue()).problems == []
