"""Appendices C and G."""

import pytest

from tests.hood.books import Sample, near, places

ALPHA = (150 + 168 + 175) / (255 + 246 + 228)


def kgco2e(alpha=ALPHA, lamp=4, years=10):
    return (260 * alpha + lamp + 1.6 * 2 + 0.4 * 21) / 1000 * 365 * years * 0.6205


def test_the_life_is_ten_years_unless_stated():
    assert Sample().set("product", lifetime=None).stage("use") == near(kgco2e())
    assert Sample().set("product", lifetime=8).stage("use") == near(kgco2e(years=8))


def test_with_no_smart_mode_the_coefficient_is_one():
    sample = Sample().clear("smart_runs")
    assert sample.stage("use") == near(kgco2e(alpha=1))
    assert sample.warnings("smart") == []


@pytest.mark.parametrize(
    ("column", "within", "beyond"),
    [
        ("airflow", 10, 9.99),
        ("temperature", 15, 14.9),
        ("temperature", 25, 25.1),
        ("temperature", 20, -3),
        ("humidity", 40, 39.9),
        ("humidity", 0.7, "70.1%"),
        ("air_pressure", 86, 85.9),
        ("air_pressure", 106, 106.1),
        ("particles", 0.05, 0.051),
        ("particles", 0, None),
    ],
)
def test_the_coefficient_counts_only_within_the_test_conditions(column, within, beyond):
    assert Sample().set("smart_runs", 1, **{column: within}).stage("use") == near(kgco2e())
    failed = Sample().set("smart_runs", 1, **{column: beyond})
    assert failed.stage("use") == near(kgco2e(alpha=1))
    assert [warning.column for warning in failed.warnings("smart")] == [column]


def test_all_three_pressures_are_needed():
    sample = Sample().set("smart_runs", 2, pressure=300)
    assert sample.stage("use") == near(kgco2e(alpha=1))
    assert "no run at 400 Pa" in sample.warnings("smart")[-1].message.en


def test_a_repeated_run_does_not_outweigh_the_other_pressures():
    sample = Sample()
    sample.book.add(Sample().book.rows("smart_runs")[0])
    assert sample.stage("use") == near(kgco2e())


def test_no_lamp():
    silent = Sample().set("use", lamp_power=None)
    assert silent.stage("use") == near(kgco2e(lamp=0))
    assert len(silent.warnings("no_lamp")) == 1
    assert silent.set("use", has_lamp="否").warnings("no_lamp") == []
    assert [error.column for error in silent.set("use", has_lamp="是").errors] == ["lamp_power"]


def test_a_laboratorys_daily_figure_replaces_the_formula_and_its_coefficient():
    study = Sample().set("use", measured_day=0.2, fan_power=None).study
    assert float(study.stages["use"]) == near(0.2 * 3650 * 0.6205)
    assert study.summary()["use"]["from_laboratory"] is True
    assert not any("(C.1)" in reading.en for reading in study.inventory.readings)


def test_a_missing_power_is_not_zero():
    assert places(Sample().set("use", off_power=None).errors) == [("use", "B7")]


def test_standby_cannot_outlast_the_day():
    assert Sample().set("use", standby_time="23 h").errors == []
    assert places(Sample().set("use", standby_time=1381).errors) == [("use", "B6")]


@pytest.mark.parametrize("name", [None, "ABS", "无名电网"])
def test_the_use_stage_needs_an_electricity_factor(name):
    assert places(Sample().set("product", use_factor=name).errors) == [("product", "B16")]


def test_a_record_with_pressures_alone_means_no_smart_mode():
    sample = Sample().set("smart_runs", 0, smart_power=None, base_power=None)
    assert places(sample.errors) == [("smart_runs", "B3"), ("smart_runs", "C3")]
    for run in (1, 2):
        sample.set("smart_runs", run, smart_power=None, base_power=None)
    assert sample.stage("use") == near(kgco2e(alpha=1))
