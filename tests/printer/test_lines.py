from decimal import Decimal

import pytest

from tests.printer.books import base


def added(draft, stage):
    return draft.stage(stage) - base().stage(stage)


@pytest.mark.parametrize(("amount", "unit"), [("1", "t"), ("1000000", "克"), ("2000", "斤")])
def test_an_amount_converts_to_its_factors_unit(amount, unit):
    draft = base()
    draft.line("整机", "inputs", "塑料", amount, unit)
    assert added(draft, "materials") == 3


def test_volume_and_mass_convert_only_through_a_stated_density():
    draft = base()
    draft.factor("柴油", 4)
    row = draft.line("整机", "energy", "柴油", 1000, "L")
    assert draft.errors() == [(row.id, "unit")]
    draft.change(row, density="0.84 kg/L")
    assert added(draft, "production") == Decimal("3.36")


def test_pieces_need_their_mass_for_transport():
    draft = base()
    draft.factor("主板", 18, "kgCO2e/件")
    row = draft.line("整机", "inputs", "主板", 1000, "个", distance=200, mode="货车")
    assert draft.errors() == [(row.id, "piece_mass")]
    draft.change(row, piece_mass="500 g")
    assert added(draft, "materials") == Decimal("18.01")


@pytest.mark.parametrize(
    ("transport", "column"),
    [
        ({"distance": 5, "mode": ""}, "mode"),
        ({"mode": "货车"}, "distance"),
        ({"distance": 5, "mode": "钢"}, "mode"),
    ],
)
def test_half_a_transport_is_an_error(transport, column):
    draft = base()
    row = draft.line("整机", "inputs", "钢", 1, **transport)
    assert draft.errors() == [(row.id, column)]


def test_an_in_house_part_has_no_transport_whatever_its_distance():
    draft = base()
    draft.change(draft.first("inputs"), distance=500, mode="自产，不涉及外部运输")
    assert added(draft, "materials") == 0


@pytest.mark.parametrize(
    ("name", "gwp"),
    [
        ("二氧化碳", 1),
        ("甲烷", "27.9"),
        ("N₂O", 273),
        ("六氟化硫（SF6）", 24300),
        ("R134a", 1530),
        ("HFC-134", 1260),
        ("全氟甲烷（四氟甲烷）", 7380),
    ],
)
def test_a_greenhouse_gas_is_its_mass_times_its_gwp(name, gwp):
    draft = base()
    draft.line("整机", "air", name, 1, "t", treatment="直接排放")
    assert added(draft, "production") == Decimal(gwp)


def test_the_other_standards_gwp_table_can_be_chosen():
    draft = base()
    draft.line("整机", "air", "SF6", 1, "t")
    draft.add("goal", gwp_table="cnlic_0177")
    assert added(draft, "production") == 25200


@pytest.mark.parametrize(
    ("amount", "treatment"), [(2000, "清除"), (-2000, "制程排放"), (-2000, "制程清除")]
)
def test_a_removal_is_subtracted_and_pointed_out(amount, treatment):
    draft = base()
    draft.line("整机", "air", "二氧化碳", amount, treatment=treatment)
    assert added(draft, "production") == -2
    assert "counted as a removal" in draft.messages()


def test_only_a_greenhouse_gas_can_be_negative():
    draft = base()
    row = draft.line("整机", "air", "废气", -1, factor="填埋")
    assert draft.errors() == [(row.id, "amount")]


def test_another_substance_adds_nothing_only_when_released_directly():
    draft = base()
    row = draft.line("整机", "air", "VOCs", 100, treatment="直接排放")
    assert added(draft, "production") == 0
    draft.change(row, treatment="吸附法")
    assert draft.errors() == [(row.id, "name")]


@pytest.mark.parametrize("name", ["HFC-245fa", "R410A"])
def test_a_greenhouse_gas_outside_the_table_needs_a_factor(name):
    draft = base()
    row = draft.line("整机", "air", name, 1, treatment="直接排放")
    assert draft.errors() == [(row.id, "name")]
    draft.factor(name, 2000)
    assert added(draft, "production") == 2


def test_biogenic_co2_is_apart_and_biogenic_methane_is_in_the_total():
    draft = base()
    draft.line("整机", "air", "生物成因CO2", 7000)
    draft.line("整机", "air", "生物成因甲烷", 1000)
    study = draft.study()
    assert added(draft, "production") == study.biogenic_methane == Decimal("27.9")
    assert (study.biogenic, study.fossil) == (7, base().study().total)


@pytest.mark.parametrize(
    ("treatment", "correction", "credit"),
    [
        ("回收（回收率90%）", "", "-1.8"),
        ("回收(回收率：９０％)", "0.5", "-0.9"),
        ("回收，回收率 0.9", "1.2", "-1.8"),
        ("Recycling (100%)", "", "-2"),
    ],
)
def test_the_recycling_credit_is_half_the_rate_times_a_capped_quality(
    treatment, correction, credit
):
    draft = base()
    draft.line(
        "废机", "solids", "废钢", 200, treatment=treatment, factor="钢", correction=correction
    )
    assert added(draft, "end_of_life") == draft.study().credit == Decimal(credit)


@pytest.mark.parametrize(
    "treatment",
    [
        "回收",
        "回收（回收率120%）",
        "回收（回收率80-90%）",
        "回收（回收率-5%）",
        "回收（回收率90%，Q=0.7）",
    ],
)
def test_recycling_without_a_usable_rate_is_an_error(treatment):
    draft = base()
    row = draft.line("废机", "solids", "废钢", 200, treatment=treatment, factor="钢")
    assert draft.errors() == [(row.id, "treatment")]


@pytest.mark.parametrize("treatment", ["不可回收，填埋", "焚烧（能量回收）"])
def test_a_treatment_that_only_mentions_recovery_earns_no_credit(treatment):
    draft = base()
    draft.line("废机", "solids", "废料", 100, treatment=treatment, factor="钢")
    assert added(draft, "end_of_life") == 2


def test_recycling_in_production_earns_no_credit():
    draft = base()
    draft.line("整机", "solids", "废钢", 1000, treatment="回收（回收率90%）", factor="填埋")
    assert (added(draft, "production"), draft.study().credit) == (Decimal("0.1"), 0)
    assert "no recycling credit" in draft.messages()


def test_each_end_of_life_process_counts_once_by_its_own_output():
    draft = base()
    draft.add("process", "破碎", stage="end_of_life")
    draft.line("破碎", "outputs", "废机", 50, "台")
    draft.line("破碎", "energy", "电", 100, "kWh")
    draft.line("破碎", "inputs", "钢", 50, distance=1000, mode="货车")
    assert added(draft, "end_of_life") == Decimal("3.1")
    assert added(draft, "materials") == 0


def test_an_end_of_life_process_that_another_takes_in_counts_through_it():
    draft = base()
    draft.change(draft.first("solids"), factor="残渣处理")
    draft.process("残渣处理", "end_of_life", 5000)
    draft.line("残渣处理", "energy", "电", 5000, "kWh")
    assert draft.stage("end_of_life") == 5


def test_a_leg_without_a_mass_blocks_the_result():
    draft = base()
    row = draft.add("legs", stage="distribution", distance=500, mode="货车")
    assert draft.errors() == [(row.id, "mass")]


def test_a_leg_between_the_makers_own_plants_is_production():
    draft = base()
    draft.add("legs", stage="生产阶段", mass=10, distance=500, mode="货车")
    assert added(draft, "production") == Decimal("0.5")


def test_a_gas_given_in_co2e_is_not_weighed_again():
    draft = base()
    draft.line("整机", "air", "六氟化硫", "48.6", "tCO2e")
    assert added(draft, "production") == Decimal("48.6")


def test_co2e_is_not_a_mass_of_material():
    draft = base()
    row = draft.line("整机", "inputs", "塑料", 5, "kgCO2e")
    assert draft.errors() == [(row.id, "unit")]


def test_a_bare_minus_sign_removes_no_gas_but_co2():
    draft = base()
    row = draft.line("整机", "air", "甲烷", -1000, treatment="制程排放")
    assert draft.errors() == [(row.id, "amount")]
    draft.change(row, treatment="清除")
    assert added(draft, "production") == Decimal("-27.9")


@pytest.mark.parametrize("table", ["air", "solids"])
@pytest.mark.parametrize("name", ["二氧化碳灭火剂", "保护气（Ar,CO2）", "CO2（20%）", "含SF6废气"])
def test_a_release_that_only_mentions_a_gas_is_neither_dropped_nor_guessed(table, name):
    draft = base()
    row = draft.line("整机", table, name, 1, treatment="直接排放")
    assert draft.errors() == [(row.id, "name")]


@pytest.mark.parametrize(("name", "kg"), [("焊接二氧化碳", 1), ("非甲烷总烃", 0), ("二氯甲烷", 0)])
def test_a_release_is_told_from_its_lookalikes(name, kg):
    draft = base()
    draft.line("整机", "air", name, 1, "t", treatment="直接排放")
    assert added(draft, "production") == kg


@pytest.mark.parametrize(("rate", "quality"), [("0%", ""), ("90%", 0)])
def test_a_rate_or_quality_of_zero_earns_no_credit(rate, quality):
    draft, treatment = base(), f"回收（回收率{rate}）"
    draft.line("废机", "solids", "废钢", 200, treatment=treatment, factor="钢", correction=quality)
    assert added(draft, "end_of_life") == 0


def test_a_flood_of_errors_ends_in_a_count():
    draft = base()
    for number in range(2005):
        draft.line("整机", "inputs", f"件{number}", 1)
    errors = draft.outcome().errors
    assert (len(errors), errors[-1].message.en) == (2001, "5 more problems are not listed.")


@pytest.mark.parametrize(
    ("gas", "total", "apart"), [("CO2（非生物成因）", 4, 0), ("CO2 (non-fossil)", 0, 4)]
)
def test_a_negation_decides_whether_co2_is_biogenic(gas, total, apart):
    draft = base()
    draft.factor("木材", 4, "kg/kg", gas=gas)
    draft.line("整机", "inputs", "木材", 1000)
    assert (added(draft, "materials"), draft.study().biogenic) == (total, apart)


def test_biogenic_co2e_must_be_split_by_gas():
    draft = base()
    row = draft.factor("木材", 4, gas="生物成因CO2e")
    assert draft.errors() == [(row.id, "gas")]
