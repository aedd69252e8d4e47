"""A.13 to A.26, each against the formula worked by hand."""

import pytest
from pytest import approx

FUELS = "名称|单位|消耗量|低位发热量|低位发热量单位|单位热值含碳量/（tC/GJ）|碳氧化率/%|折标准煤系数|折标准煤系数单位"  # noqa: E501
HEAT = "类型|质量/t|焓值/（kJ/kg）|温度/℃|压力/MPa"
PROCESSES = "工序|加工量|单位|参考值|参考值单位|参考值来源"
GAS = 389.31 * 0.0153 * 0.99 * 44 / 12  # tCO2 in 10⁴ Nm³
DIESEL = 42.652 * 0.0202 * 0.98 * 44 / 12  # tCO2 in 1 t
OTHER_ENERGY = 6_300_000 * 0.1229e-3 + 4961.136 * 34.12e-3  # tce of the sample's power and heat


def fuel_energy(book):
    return float(book.summary()["energy_tce"]) - OTHER_ENERGY


@pytest.mark.parametrize(
    "row",
    [
        ["天然气", "万Nm3", 2, 38.931, "GJ/10³Nm³", 0.0153, 99, 13.3, "tce/万Nm3"],
        ["天然气", "10³Nm³", 20, 38931, "kJ/m3", 0.0153, 0.99, 1.33, "kgce/m3"],
        ["天然气", "Nm3", 20000, 38.931, "MJ/Nm3", 0.0153, "99%", 1.33, "kg/m3"],
        ["Natural gas", "m3", 20000],
    ],
)
def test_a_fuel_gives_the_same_in_any_units_or_from_the_library(book, row):
    book.table("燃料", FUELS, row)
    assert book.emitted("combustion") == approx(2 * GAS)
    assert fuel_energy(book) == approx(26.6)


def test_library_values_fill_only_the_blanks_and_are_shown_with_their_source(book):
    book.table("燃料", FUELS, ["柴油", "t", 10, 43, "GJ/t"])
    assert book.emitted("combustion") == approx(10 * DIESEL * 43 / 42.652)
    assert fuel_energy(book) == approx(14.571)
    origins = book.calculate().result.performance.account.emissions[0].origins
    assert [origin.en for origin in origins] == [
        "Carbon content, Oxidation rate: from the library, GB/T 32151.34-2024 附录C 表C.1"
    ]


def test_a_fuel_without_a_coal_coefficient_converts_by_its_calorific_value(book):
    assert fuel_energy(book.table("燃料", FUELS, ["烟煤", "t", 100])) == approx(1957 / 29.3076)


def test_a_fuel_that_the_library_lacks_needs_its_own_values(book):
    assert book.table("燃料", FUELS, ["醇基燃料", "t", 5]).errors().keys() == {
        "燃料!D2",
        "燃料!F2",
        "燃料!G2",
    }


def test_litres_become_tonnes_only_through_a_stated_density(book):
    assert "density" in book.table("燃料", FUELS, ["柴油", "L", 1000]).errors()["燃料!B2"]
    book.table("燃料", "名称|单位|消耗量|密度/(kg/L)", ["柴油", "L", 1000, 0.84])
    assert book.emitted("combustion") == approx(0.84 * DIESEL)


def test_a_calorific_value_in_the_wrong_multiple_is_pointed_out(book):
    book.table("燃料", FUELS, ["天然气", "m3", 1000, 389.31, "GJ/10³Nm³"])
    assert "far from the library's" in book.warnings()


def test_shielding_gas_with_nitrogen_and_helium(book):
    header = "名称|净使用量/kg|CO2/%|Ar/%|O2/%|N2/%|He/%"
    book.table("保护气", header, ["甲", 2000, 10, 50, "", 15, 25], ["乙", 500, "", 100])
    assert book.emitted("process") == approx(2 * 10 * 44 / (440 + 50 * 39.95 + 15 * 28 + 25 * 4))


def test_shares_of_a_shielding_gas_add_up_to_the_whole(book):
    header = "名称|净使用量/t|CO2/%|Ar/%"
    assert "90 %" in book.table("保护气", header, ["甲", 1, 20, 70]).errors()["保护气!C2"]
    book.table("保护气", header, ["甲", 1, 0.2, 0.8])
    assert book.emitted("process") == approx(8.8 / (8.8 + 31.96))


@pytest.mark.parametrize(
    ("row", "enthalpy"),
    [
        # The verification value of IAPWS-IF97 for 700 K and 30 MPa.
        (["蒸汽", 1000, "", 426.85, 30], 2631.49474),
        # Saturated at 1 MPa, where steam tables give 179.9 ℃ and 2777.1 kJ/kg.
        (["蒸汽", 1000, "", 179.8, 1], 2777.1),
        (["蒸汽", 1000, "", "", 1], 2777.1),
        (["饱和蒸汽", 1000, "", 179.9], 2777.1),
        (["蒸汽", 1000, 2800, 300, 1], 2800),
    ],
)
def test_steam_enthalpy_is_entered_or_found_from_its_state(book, row, enthalpy):
    assert book.table("热力", HEAT, row).emitted("heat") == approx((enthalpy - 83.74) * 0.11, 2e-5)


@pytest.mark.parametrize(
    ("heading", "pressure"),
    [
        ("表压/MPa", 0.898675),
        ("压力（表压）/MPa", 0.898675),
        ("压力（表压）/kPa", 898.675),
        ("蒸汽压力/MPa（表压）", 0.898675),
        ("压力（MPa，表压）", 0.898675),
        ("压力/MPaG", 0.898675),
        ("压力/MPa(g)", 0.898675),
        ("压力/MPa(a)", 1),
        ("压力（绝压）/bar", 10),
    ],
)
def test_only_a_gauge_pressure_has_the_atmosphere_added(book, heading, pressure):
    book.table("热力", f"类型|质量/t|{heading}", ["饱和蒸汽", 1000, pressure])
    assert book.emitted("heat") == approx((2777.1 - 83.74) * 0.11, 2e-5)


def test_a_gauge_heading_that_is_not_understood_is_refused_not_read_as_absolute(book):
    book.table("热力", "类型|质量/t|压力/kPa（表压）", ["饱和蒸汽", 1000, 898.675])
    assert "表压" in book.errors()["热力!C1"]


@pytest.mark.parametrize(
    ("row", "cell"),
    [
        (["蒸汽", 10], "C2"),
        (["蒸汽", 10, "", 150, 1], "D2"),
        (["蒸汽", 10, "", 200, 1000], "E2"),
        (["蒸汽", 10, 50], "C2"),
        (["蒸汽", "", 2777], "B2"),
        (["热水", 10, "", 15], "D2"),
        (["热水", 10], "D2"),
    ],
)
def test_impossible_heat_is_an_error_on_its_cell(book, row, cell):
    assert list(book.table("热力", HEAT, row).errors()) == [f"热力!{cell}"]


def test_hot_water(book):
    book.table("热力", HEAT, ["热水", 1000, "", 70]).fact("热力排放因子", 100, "kgCO2/GJ")
    assert book.emitted("heat") == approx(50 * 4.1868 * 0.1)


@pytest.mark.parametrize(("year", "factor"), [(2022, 0.5366), (2025, 0.5306)])
def test_a_blank_grid_factor_is_the_national_one_of_the_period(book, year, factor):
    book.fact("电力排放因子", "").fact("热力排放因子", "").fact("统计周期", f"{year}年")
    assert book.emitted("electricity") == approx(5200 * factor)
    assert book.emitted("heat") == approx(4961.136 * 0.11)


def test_a_footprint_factor_in_place_of_the_grid_factor_is_pointed_out(book):
    assert "cannot stand in" in book.fact("电力排放因子", 0.6205, "kgCO2e/kWh").warnings()


def test_electricity_in_use_is_shown_apart(book):
    assert book.summary()["carbon"]["use_phase_tco2e"] is None
    book.fact("产品使用阶段电量", 1000, "MWh")
    assert book.summary()["carbon"]["use_phase_tco2e"] == "530.6"
    assert book.indicator("kgco2_per_unit") == approx(4649.846979)
    assert book.indicator("tce_per_unit") == approx(0.6112335274)


def test_missing_processes_convert_their_units(book):
    rows = [["焊接", 3, "t", 2, "kg/kg", "甲"], ["机加工", 500, "工时", 0.004, "tCO2/h", "乙"]]
    assert book.table("缺项工序", PROCESSES, *rows).emitted("missing_processes") == approx(6 + 2)


@pytest.mark.parametrize(
    ("row", "cell"), [(["铸造", 3, "t"], "D2"), (["抛光", 3, "t", 1.8, "kg/m2", "甲"], "E2")]
)
def test_a_missing_process_needs_a_reference_value_that_fits(book, row, cell):
    assert list(book.table("缺项工序", PROCESSES, row).errors()) == [f"缺项工序!{cell}"]


def test_the_bodys_table_c1_value_replaces_the_factorys(book):
    def casting(checklist):
        checklist["processes"][0] |= {"value": "500", "source": "test"}

    assert book.summary(casting)["carbon"]["sources_tco2e"]["missing_processes"] == "4554"
    assert "500 kgCO2/t, is used instead" in book.warnings(casting)


def test_a_line_takes_the_factorys_source_rank_unless_it_has_its_own(book):
    book.fact("数据来源等级", "购销存台账")
    book.table("燃料", "名称|单位|消耗量|数据来源等级", ["柴油", "t", 1, "c"], ["汽油", "t", 1])
    lines = book.calculate().result.performance.account.emissions
    assert [line.rank for line in lines[:2]] == ["c", "b"]


@pytest.mark.parametrize(
    ("label", "value", "unit"),
    [("电力排放因子", 530.6, "kgCO2/kWh"), ("热力排放因子", 110, "tCO2/GJ")],
)
def test_a_factor_a_thousand_times_too_large_is_refused(book, label, value, unit):
    assert list(book.fact(label, value, unit).errors()) == ["工厂信息!B16"]


def test_an_unusual_heat_factor_is_used_with_a_warning(book):
    book.fact("热力排放因子", 0.011, "tCO2/GJ")
    assert book.emitted("heat") == approx(4961.136 * 0.011)
    assert "far from the library's 0.11 tCO2/GJ" in book.warnings()
