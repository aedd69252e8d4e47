"""Facts, and what happens between sheets."""

from dataclasses import replace

import pytest

from certification.sheets.reader import read_book
from tests.sheets.support import (
    FLOW_HEADER,
    LAYOUT,
    PARTS_HEADER,
    masses,
    places,
    read,
    values,
    workbook,
)

HEADER = ["项目", "内容", "单位"]
MODEL = ["产品型号", "A-1"]


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, MODEL, ["净重", 9600, "g"], ["产量", 5, "万台"]],
        [["数据类型", "单位", "数量", "备注"], ["净重", "g", 9600, "称重 3 次"]],
        [MODEL, ["净重（g）：", "9,600"]],
        [["产品型号：A-1", "净重：9600 g"]],
        [[], [None, "Model", "A-1", "Net mass", 9600, "g"]],
        [[*HEADER, *HEADER], [*MODEL, None, "净重", 9600, "g"]],
    ],
)
def test_a_fact_is_found_and_converted(rows):
    book = read({"产品信息": rows})
    assert (values(book, "product")[0]["net"], book.problems) == ("9.6", [])


def test_a_unit_cell_fills_its_column_and_a_blank_keeps_its_cell():
    record = read([HEADER, ["产量", 5, "万台"], ["净重", None, "kg"]]).facts("product")
    assert record.values == {"made": 5, "made_unit": "万台"}
    assert record.cell("net") == "B3"


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (["净重", 9.6, "kWh"], ("error", "B3")),
        (["净重(g)", 9.6, "kg"], ("error", "B3")),
        (["产品型号", "B-2"], ("error", "B3")),
        (["设计寿命", 8, "年"], ("error", "A3")),
        (["颜色", "白色"], ("warning", "A3")),
        (["净重", 9.6], ("warning", "B3")),
    ],
)
def test_a_doubtful_fact_is_reported_on_its_cell(row, expected):
    assert places(read({"产品信息": [HEADER, MODEL, row]})) == [expected]


def test_a_repeating_sheet_is_a_group_named_after_it():
    def process(gas):
        return [
            ["所属阶段", "生产阶段"],
            ["大气排放物"],
            FLOW_HEADER,
            [gas, "kg", 1],
            ["填表人：示例"],
        ]

    book = read({"焊接": process("二氧化碳"), "喷涂": process("甲烷")})
    found = [(row.group, row.text("name")) for row in book.rows("air")]
    assert found == [("焊接", "二氧化碳"), ("喷涂", "甲烷")]
    assert book.facts("process", "喷涂").text("stage") == "make"


def test_two_list_sheets_add_up_unless_one_is_a_copy():
    steel, aluminium = [PARTS_HEADER, ["钢", 2]], [PARTS_HEADER, ["铝", 3]]
    book = read({"一": steel, "二": aluminium})
    assert (masses(book), places(book)) == ([("钢", "2"), ("铝", "3")], [("warning", "A2")])
    assert places(read({"一": steel, "一 (2)": steel})) == [("error", "A2")]


def test_an_unread_sheet_is_a_warning_unless_it_is_named_like_one_we_need():
    strange = [["品项", "公斤数"], ["钢", 2]]
    facts = [HEADER, MODEL, ["净重", 1, "kg"]]
    assert places(read({"a": facts, "修订记录": strange, "空": []})) == [("warning", "A1")]
    assert places(read({"a": facts, "零部件": strange})) == [("error", "A1")]


@pytest.mark.parametrize(
    "echo", [[["材料名称", "质量/kg"], ["钢", 2]], [["项目", "说明"], ["净重", "不含包装"], MODEL]]
)
def test_a_summary_or_a_guide_is_not_read_as_more_data(echo):
    real = {"产品信息": [HEADER, MODEL, ["净重", 1, "kg"]], "a": [PARTS_HEADER, ["钢", 2]]}
    book = read(real | {"附页": echo})
    assert (masses(book), places(book)) == ([("钢", "2")], [("warning", "A1")])


def test_a_letterhead_does_not_contradict_the_table_below():
    book = read([["产品型号：A 系列"], HEADER, MODEL, ["净重", 1, "kg"]])
    assert (book.facts("product").text("model"), book.problems) == ("A-1", [])


def test_a_period_may_lie_in_several_cells():
    book = read([["所属阶段", "生产阶段"], ["统计周期", "2025.1.1", "至", "2025.6.30"]])
    assert values(book, "process")[0]["period"] == "2025-01-01 ~ 2025-06-30"


def test_tables_may_share_one_sheet():
    book = read([PARTS_HEADER, ["钢", 2], [], HEADER, MODEL, ["净重", 1, "kg"]])
    assert (masses(book), values(book, "product")) == (
        [("钢", "2")],
        [{"model": "A-1", "net": "1"}],
    )


def test_data_under_a_heading_with_no_known_header_is_an_error():
    rows = [["所属阶段", "生产阶段"], ["统计周期", "2025"], ["大气排放物"], ["甲烷", "kg", 1]]
    assert places(read(rows)) == [("error", "A4")]


def test_the_standard_picks_the_layout_and_a_foreign_one_is_refused():
    other = replace(LAYOUT, key="other", standard="GB 88", marks=("gb88",))
    data = workbook([HEADER, ["依据标准", "ＧＢ 88—2020"], MODEL, ["净重", 1, "kg"]])
    assert read_book(data, [LAYOUT, other])[0] is other
    layout, book = read_book(data, [LAYOUT])
    assert (layout, places(book)) == (None, [("error", "B2")])


def test_progress_rises_to_a_hundred():
    seen = []
    read_book(("材料名称,质量/kg\n" + "钢,1\n" * 3000).encode(), [LAYOUT], seen.append)
    assert seen == sorted(seen)
    assert len(set(seen)) > 3
    assert seen[-1] == 100
