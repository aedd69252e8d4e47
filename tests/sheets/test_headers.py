import pytest

from certification.sheets.blanks import find_blanks
from certification.sheets.layout import Need
from tests.sheets.support import FLOW_HEADER, LAYOUT, PARTS_HEADER, masses, places, read, values


@pytest.mark.parametrize(
    "heading",
    [
        *("质量/g", "质量（克）", "質量/（g）", "质量 ᵃ/g", "质量a(g)", "质量/g ^a", "*质量\n(g)"),
        *("Mass (g)", "MASS, g", "mass_g", "Weight [g]", "质量（单位：g）", "质量(g)（必填）"),
        *("质量\nMass (g)", "质量 Mass (g)", "质量a/g", "质量(10⁻³ kg)"),
    ],
)
def test_a_headings_unit_is_converted(heading):
    book = read([["材料名称", heading, "供应商"], ["钢", 500, "甲"]])
    assert (masses(book), book.problems) == ([("钢", "0.5")], [])


def test_titles_an_offset_and_reordered_or_extra_columns_change_nothing():
    book = read(
        [
            ["某公司零部件清单"],
            [],
            [None, "序号", "供应商", "质量/kg", "内部编号", "材料名称"],
            [None, 1, "甲", 2.5, "X-1", "钢"],
            [],
            [None, 2, "乙", 1, "X-2", "铝"],
            [None, 3],
        ]
    )
    assert masses(book) == [("钢", "2.5"), ("铝", "1")]
    assert book.rows("parts")[1].cell("mass") == "D6"
    assert places(book) == [("warning", "E3")]


def test_a_header_of_three_lines_that_is_repeated():
    header = [["材料名称", "质量", "运输"], [None, None, "距离", "方式"], [None, "g", "m"]]
    book = read([*header, ["钢", 500, 1500, "公路"], *header, ["铝", 20, 3000, "铁路"]])
    assert values(book, "parts") == [
        {"name": "钢", "mass": "0.5", "distance": "1.5", "mode": "公路"},
        {"name": "铝", "mass": "0.02", "distance": "3", "mode": "铁路"},
    ]
    assert book.problems == []


def test_a_unit_stated_above_the_table_or_in_an_added_column_is_used():
    above = read([["单位：g"], ["材料名称", "质量"], ["钢", 500]])
    beside = read([["材料名称", "质量", "单位"], ["钢", 500, "g"], ["铝", 2, "t"]])
    assert masses(above) == [("钢", "0.5")]
    assert masses(beside) == [("钢", "0.5"), ("铝", "2000")]


def test_a_mass_with_no_unit_anywhere_is_pointed_out():
    assert places(read([["材料名称", "质量"], ["钢", 500]])) == [("warning", "B1")]


@pytest.mark.parametrize(
    "heading", ["质量/kWh", "质量(oz)", "质量/Mg", "质量 ounces", "质量（万斤油）"]
)
def test_an_unusable_unit_is_one_error_on_its_heading(heading):
    book = read([["材料名称", heading, "供应商"], ["钢", 1, "甲"], ["铝", 2, "乙"]])
    assert places(book) == [("error", "B1")]
    assert find_blanks(LAYOUT, book, Need.RESULT) == []


def test_a_heading_fills_the_unit_column_or_must_agree_with_it():
    filled = read([["大气排放物"], ["项目", "数量(t)"], ["甲烷", 2]])
    clash = read([["大气排放物"], ["项目", "单位", "数量(t)"], ["甲烷", "kg", 2]])
    scaled = read([["大气排放物"], ["项目", "单位", "数量(万)"], ["废气", "m3", 2]])
    assert values(filled, "air") == [{"name": "甲烷", "amount": "2", "unit": "t"}]
    assert places(clash) == [("error", "C3")]
    assert values(scaled, "air")[0]["amount"] == "20000"


def test_a_missing_column_is_one_error():
    book = read({"零部件": [["材料名称", "供应商"], ["钢", "甲"], ["铝", "乙"]]})
    assert places(book) == [("error", "A1")]
    assert find_blanks(LAYOUT, book, Need.RESULT) == []


@pytest.mark.parametrize("heading", ["运输距离/km", "运输的距离"])
def test_a_column_named_twice_or_nearly_named_is_an_error(heading):
    other = "运输距离" if "km" in heading else "供应商"
    book = read([["材料名称", "质量/kg", other, heading], ["钢", 1, 5, 7]])
    assert places(book) == [("error", "D1")]


def test_tables_with_one_header_are_told_apart_by_their_headings():
    water, air = ["废水", "t", 5], ["甲烷", "kg", 1]
    book = read([["二、水体排放物"], FLOW_HEADER, water, ["大气排放物（续）"], air])
    assert [row.text("name") for row in book.rows("water") + book.rows("air")] == ["废水", "甲烷"]
    assert book.problems == []
    assert places(read([FLOW_HEADER, air])) == [("warning", "A1")]


def test_a_header_with_no_rows_is_an_empty_table():
    assert read([PARTS_HEADER]).tables == {"parts": []}


def test_the_standard_is_found_beyond_an_extra_column():
    book = read(
        [
            ["项目", "编号", "内容"],
            ["依据标准", "P-1", "T/TEST 77-2026"],
            ["净重", "P-2", "9 kg"],
            [],
            PARTS_HEADER,
            ["钢", 2],
        ]
    )
    assert [problem for problem in book.problems if problem.is_error] == []
