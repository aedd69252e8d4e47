"""The study's factor table, and falling back on the library."""

from decimal import Decimal

import pytest

from tests.printer.books import base, near


def burning(name, amount=1000, unit="m3"):
    """One unit for each printer; the base study's production is 5."""
    draft = base()
    return draft, draft.line("整机", "energy", "燃料", amount, unit, factor=name)


def test_a_names_rows_add_up_by_gwp_in_any_units():
    draft, _ = burning("气")
    draft.factor("气", 20, "t/万m3", gas="二氧化碳")
    draft.factor("气", 1, "g/m3", gas="CH4")
    draft.factor("气", 300, "gCO2e/m3")
    draft.factor("气", 9, "kg/m3", gas="生物成因CO2")
    study = draft.study()
    assert study.stages["production"] == 5 + 2 + Decimal("0.0279") + Decimal("0.3")
    assert (study.gases["CH4"], study.biogenic) == (Decimal("0.0279"), 9)


def test_a_gas_given_in_co2e_is_not_weighed_again():
    draft, _ = burning("气")
    draft.factor("气", 1, "kgCO2e/m3", gas="CH4")
    assert draft.stage("production") == 6


@pytest.mark.parametrize(
    ("typed", "column"),
    [
        ({"gas": "二氧化碳当量"}, "gas"),  # twice
        ({"gas": "SO2"}, "gas"),
        ({"gas": "", "unit": "kg/kg"}, "gas"),
        ({"gas": "CH4", "unit": "kgCO2/kg"}, "unit"),
        ({"gas": "CH4", "unit": "kg/kWh"}, "unit"),
        ({"gas": "CH4", "unit": "kg"}, "unit"),
        ({"gas": "CH4", "unit": "kWh/kg"}, "unit"),
        ({"gas": "CH4", "value": -1}, "value"),
        ({"gas": "CH4", "value": ""}, "value"),
    ],
)
def test_a_faulty_factor_row_is_one_error_however_many_lines_use_it(typed, column):
    draft = base()
    row = draft.factor(**{"name": " 钢", "value": 1, **typed})
    assert draft.errors() == [(row.id, column)]


def test_the_studys_own_factor_comes_before_the_librarys():
    draft, _ = burning("天然气")
    # 389.31 GJ/10⁴ Nm³ × 0.0153 tC/GJ × 99 % × 44/12, and 0.3366 upstream
    assert draft.stage("production") == near("7.498788809")
    draft.factor("天然气", 2, "kgCO2e/m3")
    assert draft.stage("production") == 7


def test_electricity_published_for_several_years_is_the_latest_and_says_so():
    draft, row = burning("全国电力平均碳足迹因子", unit="kWh")
    assert draft.stage("production") == Decimal("5.5777")
    assert "the latest is used" in draft.messages()
    draft.change(row, factor="全国电力平均碳足迹因子（2023）")
    assert draft.stage("production") == Decimal("5.6205")
    assert "the latest is used" not in draft.messages()


def test_a_name_that_several_publishers_use_is_never_picked():
    draft, row = burning("聚丙烯(PP)", unit="kg")
    assert draft.errors() == [(row.id, "factor")]
    assert "PP [FR 2014], PP [CN-TW 2023]" in draft.messages()
    draft.change(row, factor="PP [CN-TW 2023]")
    assert draft.stage("production") == Decimal("6.95")


def test_an_alias_is_offered_but_never_applied():
    draft, row = burning("SUS304", unit="kg")
    assert draft.errors() == [(row.id, "factor")]
    assert "The library has Stainless steel 304" in draft.messages()


def test_a_grid_co2_factor_is_refused():
    draft, row = burning("全国电力平均二氧化碳排放因子", unit="kWh")
    assert draft.errors() == [(row.id, "factor")]
    assert "factory accounts" in draft.messages()


@pytest.mark.parametrize(
    ("value", "flagged"), [("0.5366", True), ("0.8045", True), ("0.6205", False)]
)
def test_another_kind_of_electricity_factor_is_recognised_by_its_value(value, flagged):
    draft, _ = burning("市电", unit="kWh")
    draft.factor("市电", value, "tCO2/MWh", gas="CO2")
    assert ("not a life-cycle footprint factor" in draft.messages()) is flagged


@pytest.mark.parametrize(
    ("year", "flagged"), [("2022年", False), ("2021年", True), ("2019-2022", False)]
)
def test_a_factor_more_than_three_years_old_earns_one_warning(year, flagged):
    draft = base()
    draft.change(draft.first("factors"), time=year)
    draft.line("整机", "inputs", "钢", 1)
    assert draft.messages().count("more than three years") == flagged


@pytest.mark.parametrize(
    ("value", "flagged"), [("6.22", False), ("6.23", True), ("1.555", False), ("0.0031", True)]
)
def test_a_factor_far_from_the_librarys_is_flagged(value, flagged):
    draft, _ = burning("镀锌钢板", unit="kg")
    draft.factor("镀锌钢板", value)
    assert ("far from the library's 3.11" in draft.messages()) is flagged


def test_a_library_row_with_reprocessing_is_flagged():
    draft = base()
    draft.change(draft.first("solids"), factor="PP回收", treatment="回收")
    assert "includes reprocessing" in draft.messages()
    assert draft.stage("end_of_life") == Decimal("4.34")
