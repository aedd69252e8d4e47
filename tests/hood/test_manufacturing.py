"""Tables B.3 and B.4, allocation and electricity supply."""

import pytest

from footprints.categories.hood.inventory import details_of
from footprints.engine.category import BEFORE_SUBMISSION
from tests.hood.books import Sample, near, places

BASE = 5.728818478
PER_HOOD = 19.5 / (19.5 * 40_000 + 14 * 65_000 + 27 * 12_000)  # formula (1)
FACTORY = BASE / PER_HOOD


def added(sample):
    """What a change adds to the factory's total for the period."""
    return (sample.stage("production") - Sample().stage("production")) / PER_HOOD


def test_allocation_by_count_is_formula_2_and_doubted_for_unlike_products():
    sample = Sample().set("product", allocation="数量")
    assert sample.stage("production") == near(FACTORY / 117_000)
    assert len(sample.warnings("allocation")) == 1
    sample.set("outputs", 1, mass=19).set("outputs", 2, mass=21)
    assert sample.warnings("allocation") == []


def test_allocation_by_value_needs_values_and_a_reason():
    sample = Sample().set("product", allocation="产值")
    assert [error.column for error in sample.errors] == ["price"] * 3
    for index, price in enumerate((1000, 500, 2000)):
        sample.set("outputs", index, price=price)
    assert sample.stage("production") == near(FACTORY * 1000 / 96_500_000)
    assert [warning.column for warning in sample.warnings("allocation")] == ["allocation_reason"]


@pytest.mark.parametrize("basis", ["质量", "数量"])
def test_what_is_allocated_adds_up_to_the_factorys_total(basis):
    outputs = {"CXW-260-A": 40_000, "CXW-200-B": 65_000, "CXW-320-C": 12_000}
    shares = (
        Sample().set("product", model=model, allocation=basis).stage("production") * count
        for model, count in outputs.items()
    )
    assert sum(shares) == near(FACTORY)


def test_the_model_must_be_among_the_factorys_products():
    assert places(Sample().set("product", model="CXW-1").errors) == [("product", "B5")]
    assert places(Sample().set("outputs", count=0).errors) == [("outputs", "C3")]


def test_a_line_for_this_model_alone_is_divided_by_its_own_output():
    sample = Sample().add("resources", name="柴油", amount=4, unit="t", shared="否")
    assert sample.stage("production") == near(BASE + 0.1 * 3.846)


@pytest.mark.parametrize(
    ("name", "gwp"), [("焊接CO2", 1), ("甲烷", 27.9), ("六氟化硫", 25_200), ("HFC-134a", 1530)]
)
@pytest.mark.parametrize("table", ["resources", "waste"])
def test_a_greenhouse_gas_is_a_direct_emission_by_table_d1(table, name, gwp):
    assert added(Sample().add(table, name=name, amount=2, unit="t")) == near(2000 * gwp)


def test_a_gas_with_no_gwp_is_refused_rather_than_dropped():
    sample = Sample().add("waste", name="HFC-245fa", amount=2, unit="kg", treatment="直接排放")
    assert [error.column for error in sample.errors] == ["name"]


def test_another_substance_released_directly_adds_nothing():
    assert added(Sample().add("waste", name="粉尘", amount=9, unit="t", treatment="直接排放")) == 0


def test_litres_become_kilograms_only_through_a_density():
    sample = Sample().add("resources", name="柴油", amount=1000, unit="L")
    assert [error.code for error in sample.errors] == ["unit"]
    assert added(sample.set("resources", -1, density=840)) == near(840 * 3.846)


def test_a_greenhouse_gas_concentration_is_multiplied_by_its_categorys_total():
    sample = Sample().add("waste", group="废气", name="甲烷", amount=5, unit="mg/m3")
    assert added(sample) == near(5e-6 * 21_000_000 * 27.9)
    sample = Sample().add("waste", group="废水", name="氧化亚氮", amount=2, unit="mg/kg")
    assert added(sample) == near(2e-6 * 6_400_000 * 273)


@pytest.mark.parametrize("unit", ["mg/m3", "ppm"])
def test_a_concentration_that_cannot_be_made_an_amount_is_refused(unit):
    sample = Sample().add("waste", group="其他", name="甲烷", amount=5, unit=unit)
    assert [error.column for error in sample.errors] == ["unit"]


def test_other_concentrations_are_not_amounts():
    assert added(Sample().add("waste", name="化学需氧量", amount=80, unit="mg/L")) == 0


def test_the_four_supplies_are_told_apart():
    assert places(Sample().warnings("electricity")) == [("resources", "A8")]
    for supply, key in {"内部发电": "own", "直供电力": "direct", "合同工具": "contract"}.items():
        sample = Sample().set("resources", 5, supply=supply)
        supplies = [line.supply for line in details_of(sample.study).electricity]
        assert supplies == ["grid", "grid", key]
        assert sample.stage("production") == near(BASE)
        assert sample.warnings("electricity") == []


def test_a_contract_needs_evidence_and_is_also_shown_on_the_grid_mix():
    sample = Sample().set("resources", 5, supply="合同工具")
    assert [warning.column for warning in sample.warnings(BEFORE_SUBMISSION)] == ["instrument"]
    on_grid = 531.4544021 + 150_000 * (0.6205 - 0.0545) * PER_HOOD
    assert float(sample.study.summary()["grid_mix_total_kgco2e"]) == near(on_grid)
    assert sample.set("resources", 5, instrument="GEC-1").warnings(BEFORE_SUBMISSION) == []
