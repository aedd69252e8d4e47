import json

import pytest

from footprints.interpretation.maths.comparison import Profile, compare, profile_of
from tests.hood.books import Sample, near

NEXT_YEAR = "2026-01-01 至 2026-12-31"


def against_sample(sample, tracking=False):
    stored = json.dumps(profile_of(Sample().study, "A1").to_json())
    return compare(Profile.from_json(json.loads(stored)), profile_of(sample.study), tracking)


def causes(sample):
    overall = against_sample(sample).overall
    assert float(overall.change) == near(sample.study.total - Sample().study.total)
    return float(overall.activity), float(overall.factors)


def test_an_unchanged_study_shows_no_change():
    assert against_sample(Sample()).changed == []


def test_a_change_of_amount_is_activity_and_a_change_of_factor_is_not():
    assert causes(Sample().set("end_of_life", 2, amount=4.7)) == near((0.04, 0))
    assert causes(Sample().set("factors", 4, value=3)) == near((0, -0.2 * 0.8))


def test_when_both_change_each_is_weighed_at_the_others_mean():
    sample = Sample().set("end_of_life", 2, amount=4.7).set("factors", 18, value=0.1)
    assert causes(sample) == near((1 * 0.07, 0.06 * 4.2))


def test_the_same_factor_in_another_unit_is_no_change():
    assert causes(Sample().set("factors", 4, value=3200, unit="kgCO2e/t")) == near((0, 0))


def test_an_item_added_or_dropped_is_activity():
    sample = Sample().add("materials", name="新料", mass=1, factor="ABS", vehicle="自产")
    del sample.book.rows("end_of_life")[1]
    assert causes(sample) == near((3.2 - 0.6 * 0.6205, 0))


@pytest.mark.parametrize(
    ("table", "change", "conditions"),
    [
        ("product", {"lifetime": 12}, ["Functional unit"]),
        ("product", {"allocation": "数量"}, ["Allocation"]),
        ("product", {"exhaust": "循环式"}, ["Exhaust type"]),
        ("product", {"boundary": "附录A"}, ["System boundary", "Transport to the factory"]),
        ("goal", {"gwp_table": "cesa_1360"}, ["GWP values"]),
        ("use", {"measured_day": 0.2}, ["Daily electricity from"]),
        ("end_of_life", {"treatment": "堆肥", "factor": "固废填埋"}, ["End-of-life scenario"]),
    ],
)
def test_studies_that_are_not_comparable_are_refused_with_the_conditions(table, change, conditions):
    refused = against_sample(Sample().set(table, **change))
    assert [difference.condition.en for difference in refused.differences] == conditions
    assert refused.lines == []


def test_a_printer_is_not_compared_with_a_hood():
    refused = against_sample(Sample("printer-laser.xlsx"))
    assert [difference.condition.en for difference in refused.differences] == ["Product rules"]


def test_tracking_needs_a_later_period_that_does_not_overlap():
    assert against_sample(Sample().set("product", period=NEXT_YEAR), True).differences == []
    overlapping = Sample().set("product", period="2025-12-31 至 2026-12-30")
    assert len(against_sample(overlapping, True).differences) == 1
    assert against_sample(overlapping).differences == []
