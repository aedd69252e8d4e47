import pytest

from tests.sheets.support import FLOW_HEADER, PARTS_HEADER, masses, places, read, values

STEEL, ALUMINIUM = ["钢", 2, "甲", 100, 50, "公路"], ["铝", 3, "乙", 100, 70, "铁路"]
BOTH = [("钢", "2"), ("铝", "3")]


@pytest.mark.parametrize(
    "extra",
    [
        ["合计", 5],
        ["合 計：", "5", "/", 200, 120, "/"],
        ["Total", 5],
        ["本页合计", 0],
        ["原材料合计", 5],
        ["金属小计", 5],
        [None, 5, "总计"],
        ["注：质量含包装"],
        ["备注", "数据来自 2025 年台账"],
        ["ᵃ 如公路运输"],
        ["……"] * 6,
        ["（副产品）"],
        ["以下空白"],
        ["表 B.1 （续）"],
        ["填表人：示例", None, "审核人：示例", None, "日期：2026.3.2"],
        ["填表日期", 20260302],
        ["Prepared by", "Example"],
        PARTS_HEADER,
    ],
)
def test_totals_notes_and_sign_offs_are_not_data(extra):
    book = read([PARTS_HEADER, STEEL, ALUMINIUM, extra])
    assert (masses(book), book.problems) == (BOTH, [])


@pytest.mark.parametrize(
    "name", ["废气总量", "总装车间", "Total Oil 5W", "注塑件", "*螺钉", "说明书", "测试部门"]
)
def test_a_name_that_resembles_an_aside_is_data(name):
    book = read([PARTS_HEADER, STEEL, [name, 2, "丙"]])
    assert (masses(book), book.problems) == ([("钢", "2"), (name, "2")], [])


def test_a_name_alone_is_an_item_without_its_amount():
    assert masses(read([PARTS_HEADER, ["螺钉"], STEEL])) == [("螺钉", None), ("钢", "2")]


@pytest.mark.parametrize(
    ("extra", "counted"),
    [(["合计", 9], []), ([None, 5], []), (["辅料合计", 9], [("辅料合计", "9")])],
)
def test_a_doubtful_total_is_pointed_out(extra, counted):
    book = read([PARTS_HEADER, STEEL, ALUMINIUM, extra])
    assert masses(book) == BOTH + counted
    assert [problem.level for problem in book.problems] == ["warning"]


def test_an_average_is_left_out_and_pointed_out():
    book = read([PARTS_HEADER, STEEL, ALUMINIUM, ["平均值", 2.5]])
    assert (masses(book), places(book)) == (BOTH, [("warning", "A4")])


def test_a_stroke_under_a_second_supplier_takes_the_mass_above():
    assert masses(read([PARTS_HEADER, STEEL, [None, "/", "乙"]])) == [("钢", "2")] * 2


def test_a_total_with_nothing_to_add_up_is_an_error():
    assert places(read([PARTS_HEADER, ["合计", 9]])) == [("error", "A2")]


def test_a_bare_number_does_not_take_the_name_above():
    assert masses(read([PARTS_HEADER, STEEL, ALUMINIUM, [None, 7]]))[2] == (None, "7")


@pytest.mark.parametrize("merged", [[], ["A2:A3", "B2:B3"]])
def test_a_second_supplier_takes_the_item_above_and_its_cell(merged):
    def merge(page):
        for cells in merged:
            page.merge_cells(cells)

    book = read([PARTS_HEADER, STEEL, [None, None, "乙", 40, 9, "同上"]], merge)
    second = book.rows("parts")[1]
    assert masses(book) == [("钢", "2"), ("钢", "2")]
    assert (second.cell("mass"), second.cell("share"), second.text("mode")) == ("B2", "D3", "公路")


def test_an_amount_merged_over_rows_is_refused_once():
    rows = [["大气排放物"], FLOW_HEADER, ["甲烷", "kg", 4], ["废气", "kg"], ["粉尘", "kg"]]
    assert places(read(rows, lambda page: page.merge_cells("C3:C5"))) == [("error", "C3")]


def test_words_merged_across_a_number_go_to_the_text_column():
    book = read([PARTS_HEADER, ["钢", 2, "甲", 100, "自产"]], lambda p: p.merge_cells("E2:F2"))
    assert (values(book, "parts")[0]["mode"], book.problems) == ("自产", [])


def test_every_bad_cell_is_reported_and_its_row_kept():
    book = read([PARTS_HEADER, ["钢", "若干", "甲", 120, -1], ["铝", "若干"]])
    assert places(book) == [("error", cell) for cell in ("B2", "D2", "E2", "B3")]
    assert book.rows("parts")[0].bad == {"mass", "share", "distance"}


def test_a_flood_of_errors_is_cut_short_with_a_count():
    book = read(("材料名称,质量/kg\n" + "钢,若干\n" * 2500).encode())
    assert len(book.problems) == 2001
    assert book.problems[-1].is_error
    assert "500 more" in book.problems[-1].message.en
