"""A.1 to A.11. The sample has 60,000 m² of land and makes 2,200 standard machines."""

import pytest
from pytest import approx

BUILDINGS = "名称|类型|建筑面积/m2|层高/m|占地面积/m2"
BY_MODEL = "产品|年可产出量/台|工时定额/h|合格产品产量/台"


@pytest.mark.parametrize(
    ("kind", "height", "ratio"),
    [("建筑物", 8, 0.1), ("建筑物", 8.01, 0.2), ("构筑物", 12, 0.1), ("露天场地", "", 0)],
)
def test_only_a_buildings_storey_higher_than_8_m_counts_twice(book, kind, height, ratio):
    book.table("建筑", BUILDINGS, ["甲", kind, 6000, height, 3000])
    assert book.indicator("plot_ratio") == ratio
    assert book.indicator("building_density") == 0.05


def test_a_building_needs_its_height_and_the_ground_it_covers(book):
    book.table("建筑", BUILDINGS, ["甲", "建筑物", 6000, "", ""])
    assert book.errors().keys() == {"建筑!D2", "建筑!E2"}


def test_land_converts_from_mu(book):
    assert book.fact("用地面积", 90, "亩").indicator("plot_ratio") == approx(52000 / 60000)


def test_the_representative_product_has_the_largest_capacity_times_quota(book):
    rows = [["小", 1000, 10], ["大", 60, 100], ["大", 60, 100]]
    book.table("产能", "产品|年可产出量/台|工时定额/h", *rows)
    assert book.indicator("capacity_per_m2") == approx((100 + 120) / 60000)


def test_output_by_model_converts_by_the_capacitys_ratios(book):
    # By output alone the small model would be the representative one.
    book.table("产能", BY_MODEL, ["小", 100, 10, 90], ["大", 100, 30, 10])
    assert "output by model is used" in book.warnings()
    summary = book.fact("合格产品产量", "").summary()
    assert summary["output"] == "40"
    assert float(summary["indicators"]["tce_per_unit"]) == approx(1344.71376032 / 40)


def test_output_by_model_must_cover_every_model(book):
    book.table("产能", BY_MODEL, ["小", 100, 10, 90], ["大", 100, 30, ""])
    assert list(book.errors()) == ["产能!D3"]


def test_materials_add_up_by_name_and_never_across_names_or_units(book):
    rows = [["钢", "t", 2, 1], ["钢", "kg", 200, 100], ["油", "L", 440, 0], ["油", "kg", 22, 22]]
    found = book.table("物料", "名称|单位|总使用量|绿色物料使用量", *rows).summary()["indicators"]
    assert [tuple(line.values()) for line in found["material_per_unit"]] == [
        ("钢", "0.001", "t/标准台"),
        ("油", "0.2", "L/标准台"),
        ("油", "0.01", "kg/标准台"),
    ]
    assert [line["value"] for line in found["green_material_rate"]] == ["0.5", "0", "1"]


def test_waste_gas_and_water_are_stated_in_tonnes(book):
    rows = [["废气", "甲", "kg", 4400], ["废水", "乙", "万吨", 1.1], ["主要污染物", "丙", "g", 22]]
    found = book.table("污染物", "类别|名称|单位|产生量", *rows).summary()["indicators"]
    keys = ("waste_gas_per_unit", "wastewater_per_unit", "pollutant_per_unit")
    assert [(found[key][0]["value"], found[key][0]["unit"]) for key in keys] == [
        ("0.002", "t/标准台"),
        ("5", "t/标准台"),
        ("0.01", "g/标准台"),
    ]


@pytest.mark.parametrize("fact", [("工业固体废物综合利用量", 1161, "t"), ("用地面积", 30000, "m2")])
def test_a_rate_above_100_percent_is_an_error(book, fact):
    assert "above 100 %" in book.fact(*fact).errors()["工厂信息!B16"]


def test_more_green_material_than_material_is_an_error_on_its_line(book):
    rows = [["钢", "t", 100, 0], ["钢", "t", 1, 2]]
    assert list(book.table("物料", "名称|单位|总使用量|绿色物料使用量", *rows).errors()) == [
        "物料!D3"
    ]


@pytest.mark.parametrize("label", ["用地面积", "合格产品产量", "总装净购入电量", "外排废水量"])
def test_a_blank_total_is_never_zero(book, label):
    assert list(book.fact(label, "").errors()) == ["工厂信息!B16"]


@pytest.mark.parametrize("label", ["用地面积", "合格产品产量"])
def test_no_land_or_no_output_is_an_error(book, label):
    assert list(book.fact(label, 0).errors()) == ["工厂信息!B16"]


def test_a_factory_without_waste_water_has_a_verdict_but_no_reuse_rate(book):
    book.fact("废水回用量", 0, "m3").fact("外排废水量", 0, "m3")
    assert book.summary()["indicators"]["wastewater_reuse_rate"] is None
    assert "denominator is zero" in book.warnings()


def test_an_absent_sheet_gives_no_indicator_rather_than_zero(book):
    del book["建筑"]
    assert book.summary()["indicators"]["plot_ratio"] is None
    assert "no value: Plot ratio, Building density" in book.warnings()


def test_own_solar_power_is_energy_but_emits_nothing(book):
    book.fact("自发自用可再生电量", 100, "万kWh")
    assert book.indicator("tce_per_unit") == approx((1344.71376032 + 122.9) / 2200)
    assert book.indicator("kgco2_per_unit") == approx(4649.846979)


@pytest.mark.parametrize("kind", ["露天操作场地", "露天作业场地", "露天生产装置或设备"])
def test_an_open_air_area_counts_in_density_under_any_of_its_names(book, kind):
    book["建筑"].append(["场地", kind, "", "", 1300])
    assert book.indicator("building_density") == pytest.approx(33000 / 60000)
    assert book.indicator("plot_ratio") == pytest.approx(52000 / 60000)
