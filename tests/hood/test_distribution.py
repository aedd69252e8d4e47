"""Table B.5 and the end of life."""

import pytest

from tests.hood.books import Sample, near, places

BASE = 2.133552
BY_TRUCK = 22.8 * 24_000 * 0.7 * 1300 * 0.078e-3 / 38_000
LAST_LEG = 22.8 * 60 * 0.286e-3


def test_a_regions_volume_counts_once_whether_repeated_or_left_blank():
    assert Sample().set("distribution", 1, volume=None).stage("distribution") == near(BASE)


def test_each_leg_is_divided_by_its_own_volume():
    assert Sample().set("distribution", 4, volume=5).stage("distribution") == near(BASE)
    sample = Sample().add(
        "distribution",
        leg="物流中心到消费者",
        region="海岛",
        volume=2000,
        vehicle="集装箱船货运",
        distance=500,
    )
    expected = BASE - LAST_LEG + 0.95 * LAST_LEG + 0.05 * 22.8 * 500 * 0.012e-3
    assert sample.stage("distribution") == near(expected)


@pytest.mark.parametrize("share", ["60%", "100%"])
def test_a_regions_modes_must_add_up(share):
    assert places(Sample().set("distribution", share=share).errors) == [("distribution", "F3")]


@pytest.mark.parametrize("named", [{}, {"fuel_factor": "柴油", "distance": None}])
def test_measured_fuel_replaces_its_rows_tonne_kilometres(named):
    sample = Sample().set("distribution", fuel=12, fuel_unit="t", **named)
    assert sample.stage("distribution") == near(BASE - BY_TRUCK + 12_000 * 3.846 / 38_000)


def test_fuel_of_unknown_kind_or_unit_is_refused():
    errors = Sample().set("distribution", 1, fuel=12).errors
    assert {error.column for error in errors} == {"fuel_factor", "fuel"}


def test_an_aircrafts_measured_fuel_is_reported_as_aircraft():
    sample = Sample().set("distribution", 3, fuel=3800, fuel_unit="kg", fuel_factor="柴油")
    assert float(sample.study.aircraft) == near(0.3 * 1200 * 0.0012 + 0.3846)


def test_distribution_needs_the_gross_mass():
    assert places(Sample().set("product", gross_mass=None).errors) == [("product", "B11")]


def test_recycling_earns_no_credit():
    sample = Sample().add("factors", name="废钢分拣", value=0.02, unit="kgCO2e/kg")
    sample.add("end_of_life", name="废钢", amount=10, unit="kg", treatment="回收（回收率90%）")
    assert [error.code for error in sample.errors] == ["factor"]
    assert sample.set("end_of_life", -1, factor="废钢分拣").stage("end_of_life") == near(1.31154)


def test_biogenic_co2_is_apart_and_biogenic_methane_is_in_the_total():
    study = (
        Sample().add("factors", name="固废填埋", gas="生物成因CH4", value=0.01, unit="kg/kg").study
    )
    assert float(study.total) == near(531.4544021 + 0.037 * 27.9)
    assert float(study.fossil) == near(531.4544021)
    assert float(study.biogenic) == near(3.9)
