from decimal import Decimal

import pytest

from certification.sheets.values import parse_record
from footprints.categories.printer.product_tables import PRODUCT
from tests.printer.books import base, near


@pytest.mark.parametrize("technology", ["喷墨", "串行击打式点阵", "针式打印机", "热发泡喷墨"])
def test_inkjet_and_dot_matrix_follow_a1(technology):
    draft = base(technology=technology)
    assert len(draft.errors()) == 2
    draft.add("power", name="操作模式功率", unit="kW", amount="0.02")
    draft.add("power", name="待机功率", unit="W", amount=1)
    assert draft.stage("use") == (20 * 2 + 1 * 6) * 260 * 5 * Decimal("0.0005")


@pytest.mark.parametrize("technology", ["激光", "热敏", "LED", "其他", "黑白激光一体机"])
@pytest.mark.parametrize("unit", ["kWh", "kWh/周"])
def test_all_others_follow_a2(technology, unit):
    draft = base(technology=technology)
    draft.change(draft.first("power"), amount=2, unit=unit)
    assert draft.stage("use") == 2 * 52 * 5 * Decimal("0.5")


def test_typical_energy_for_a_year_is_not_taken_for_a_week():
    draft = base()
    draft.change(draft.first("power"), unit="kWh/年")
    assert draft.errors() == [(draft.first("power").id, "unit")]


@pytest.mark.parametrize(("name", "expected"), [("实测年用电量", 100), ("实测寿命期用电量", 20)])
def test_measured_electricity_replaces_the_model_and_its_scenario(name, expected):
    draft = base(speed=90)
    draft.add("power", name=name, unit="kWh", amount=40)
    assert draft.stage("use") == expected
    assert "scenario" not in draft.messages()


def test_electricity_listed_with_the_consumables_is_not_counted_twice():
    draft = base()
    draft.add("consumables", name="电力", unit="kWh", amount=40)
    assert draft.stage("use") == 20


def test_a_figure_given_twice_is_an_error():
    draft = base()
    again = draft.add("power", name="典型能耗", unit="kWh", amount=2)
    assert draft.errors() == [(again.id, "name")]


@pytest.mark.parametrize("column", ["lifetime", "technology", "use_factor"])
def test_the_model_needs_its_facts(column):
    draft = base(**{column: ""})
    assert draft.errors() == [(draft.product.id, column)]


@pytest.mark.parametrize(
    ("facts", "outside"),
    [
        ({"speed": "69.9"}, False),
        ({"speed": 70}, True),
        ({"port_powered": "是"}, True),
        ({"front_end": "否"}, False),
    ],
)
def test_a_product_outside_the_scenario_is_pointed_out(facts, outside):
    assert ("outside the scenario" in base(**facts).messages()) is outside


def test_a_consumable_without_an_amount_follows_a3_unrounded():
    draft = base()
    row = draft.add(
        "consumables", name="墨盒", unit="kg", piece_mass="0.9", life="0.7", factor="塑料"
    )
    assert draft.stage("use") == near(130 + Decimal("0.9") * 5 * 3 / Decimal("0.7"))
    draft.change(row, amount=2)
    assert draft.stage("use") == 136
    draft.change(row, amount="", life="")
    assert draft.errors() == [(row.id, "life")]


def test_all_that_goes_into_a_consumable_is_in_the_use_stage():
    draft = base()
    draft.process("墨盒", "production", 100, "件")
    draft.line("墨盒", "inputs", "塑料", 100)
    draft.line("墨盒", "energy", "电", 200, "kWh")
    draft.add("consumables", name="墨盒", unit="件", life=2)
    assert list(draft.study().stages.values())[:4] == [20, 5, Decimal("1.2"), 140]
    assert "both a part" not in draft.messages()

    draft.line("整机", "inputs", "墨盒", 1000, "件")
    assert list(draft.study().stages.values())[:4] == [23, 6, Decimal("1.2"), 140]
    assert "both a part" in draft.messages()


def test_paper_is_left_out_and_waste_is_counted():
    draft = base()
    draft.add("consumables", name="A4打印纸", unit="kg", amount=250)
    draft.add("consumables", name="搓纸轮", unit="kg", amount=1, factor="塑料")
    draft.add("use_waste", name="废墨盒", unit="kg", amount=10, factor="填埋")
    assert draft.stage("use") == 134
    assert "leaves paper out" in draft.messages()


@pytest.mark.parametrize("technology", ["激光/喷墨", "非击打式"])
def test_a_technology_that_leaves_the_formula_open_is_refused(technology):
    assert "technology" in parse_record(PRODUCT, {"technology": technology})[1]


@pytest.mark.parametrize(
    ("name", "unit", "kwh"),
    [("使用阶段耗电量", "kWh", 40), ("实测用电量", "kWh/年", 200), ("年用电量（实测）", "度", 200)],
)
def test_measured_electricity_is_for_the_period_that_its_name_or_unit_says(name, unit, kwh):
    draft = base()
    draft.add("power", name=name, unit=unit, amount=40)
    assert draft.stage("use") == kwh / 2
