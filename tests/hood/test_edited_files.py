"""The sample workbook with a few cells changed, from the file to the result."""

import io

import openpyxl
import pytest

from tests.hood.books import EXAMPLES, Sample, near

PRODUCTION, DISTRIBUTION = 5.728818478, 2.133552
OF_THE_FACTORY = 19.5 / (19.5 * 40_000 + 14 * 65_000 + 27 * 12_000)


def edited(sheet, **cells):
    book, output = openpyxl.load_workbook(EXAMPLES / "range-hood.xlsx"), io.BytesIO()
    for cell, value in cells.items():
        book[sheet][cell] = value
    book.save(output)
    return Sample(data=output.getvalue())


@pytest.mark.parametrize("cell", ["A6", "A9"])
def test_a_material_without_its_name_does_not_become_the_one_above(cell):
    assert {error.cell for error in edited("B.1 原材料", **{cell: None}).errors} == {cell}


def test_a_leg_left_blank_where_the_others_are_written_out_is_pointed_out():
    assert [p.cell for p in edited("B.5 分销", A7=None).book.problems] == ["A7"]


@pytest.mark.parametrize("fuel", ["5000 kg", "柴油：5 t", "5000kg（柴油）", "5吨柴油"])
def test_measured_fuel_may_be_named_in_its_cell(fuel):
    expected = DISTRIBUTION - 22.8 * 60 * 0.286e-3 + 5000 * (3.096 + 0.75) / 38_000
    assert edited("B.5 分销", H7=fuel).stage("distribution") == near(expected)


@pytest.mark.parametrize("fuel", ["大约5000 kg", "5000 kg 左右"])
def test_a_hedge_is_not_a_fuel(fuel):
    assert [p.cell for p in edited("B.5 分销", H7=fuel).book.problems] == ["H7"]


@pytest.mark.parametrize("label", ["实验室测试日耗电量", "日耗电量（E_day）", "每日耗电量"])
def test_a_laboratorys_daily_figure_has_several_names(label):
    sample = edited("使用阶段", A8=label, B8=0.2, C8="kWh/d")
    assert sample.stage("use") == near(0.2 * 3650 * 0.6205)


def test_welding_co2_is_a_direct_emission_whatever_factor_it_names():
    assert edited("B.3 能源资源", E6="ABS").stage("production") == near(PRODUCTION)


@pytest.mark.parametrize(
    ("cells", "kgco2e"),
    [
        ({"C5": 279, "D5": "kgCO2e"}, 279),
        ({"C5": 10, "D5": "kg", "F5": "固废焚烧"}, 279),
        ({"B4": "焊接烟气", "D5": "mg·m⁻³"}, 21 * 12 * 27.9),
    ],
)
def test_released_methane_is_weighed_once(cells, kgco2e):
    sample = edited("B.4 废弃物", B5="甲烷", **cells)
    assert sample.stage("production") == near(PRODUCTION + kgco2e * OF_THE_FACTORY)


def test_not_applicable_names_no_factor():
    assert edited("B.1 原材料", I4="N/A", I6="不适用").stage("materials") == near(88.9252593)


def test_a_sheet_of_facts_is_known_with_its_labels_in_the_third_column():
    rows = [
        ("单位", "内容", "项目"),
        ("W", 200, "风机额定输入功率"),
        ("W", 0, "照明灯功率"),
        ("W", 1, "待机功率"),
        ("min", 60, "待机状态时长"),
        ("W", 0, "关机功率"),
    ]
    cells = {f"{c}{n}": v for n, row in enumerate(rows, 2) for c, v in zip("ABC", row, strict=True)}
    daily = (200 * 493 / 729 + 1) / 1000
    assert edited("使用阶段", **cells).stage("use") == near(daily * 3650 * 0.6205)
