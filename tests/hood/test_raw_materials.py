"""Tables B.1 and B.2. Expected changes are worked out by hand from the sample's rows."""

import pytest

from tests.hood.books import Sample, near, places

BASE = 88.9252593
STEEL_A = 3.6 + 450 * 0.078e-3  # kgCO2e for a kilogram delivered by the first supplier
STEEL_B = 2.9 + 1300 * 0.01e-3
STEEL = 6.2 * (0.6 * STEEL_A + 0.4 * STEEL_B)


def with_shares(first, second):
    return Sample().set("materials", 0, share=first).set("materials", 1, share=second)


@pytest.mark.parametrize("shares", [(0.6, 0.4), (60, 40), ("60%", "40%"), ("60%", 0.4)])
def test_shares_read_the_same_in_every_spelling(shares):
    assert with_shares(*shares).stage("materials") == near(BASE)


def test_a_bare_one_beside_ninety_nine_is_one_per_cent():
    expected = BASE - STEEL + 6.2 * (0.99 * STEEL_A + 0.01 * STEEL_B)
    assert with_shares(99, 1).stage("materials") == near(expected)


@pytest.mark.parametrize("shares", [(60, 30), (70, 40), (100, 100), (0.6, 0.3), (60, 39.9)])
def test_shares_that_are_not_a_whole_are_refused(shares):
    assert places(with_shares(*shares).errors) == [("materials", "E4")]


def test_a_second_supplier_without_a_share_is_refused():
    assert places(with_shares(60, None).errors) == [("materials", "E5")]


def test_masses_already_split_by_supplier_are_not_split_again():
    sample = Sample().set("materials", 0, mass=3.72).set("materials", 1, mass=2.48)
    assert {error.code for error in sample.errors} == {"shares"}


def test_the_largest_supplier_may_stand_for_all():
    expected = near(BASE - STEEL + 6.2 * STEEL_A)
    sample = Sample().set("materials", 0, stands_for_all="是")
    assert sample.stage("materials") == expected
    del sample.book.rows("materials")[1]
    assert sample.stage("materials") == expected


def test_a_smaller_supplier_may_not():
    errors = Sample().set("materials", 1, stands_for_all="是").errors
    assert [error.column for error in errors] == ["stands_for_all"]


@pytest.mark.parametrize(("part", "mass"), [("止回阀", 0.8), ("止回阀", 0.5), ("旋钮", 0.8)])
def test_a_material_listed_again_adds_up(part, mass):
    sample = Sample().add(
        "materials",
        name="ABS",
        part=part,
        mass=mass,
        supplier="供应商甲",
        share=100,
        vehicle="自产",
    )
    assert sample.stage("materials") == near(BASE + mass * 3.2)


def test_lines_from_a_bill_of_materials_need_no_supplier_but_earn_one_warning():
    sample = Sample().add("materials", name="ABS", mass=1).add("materials", name="ABS", mass=1)
    assert sample.stage("materials") == near(BASE + 6.4)
    assert len(sample.warnings("no_transport")) == 1


@pytest.mark.parametrize(("column", "cell"), [("distance", "H9"), ("vehicle", "G9")])
def test_half_a_route_is_refused(column, cell):
    assert places(Sample().set("materials", 5, **{column: None}).errors) == [("materials", cell)]


def test_an_unknown_factor_is_refused_at_its_cell():
    assert places(Sample().set("materials", 5, name="无名材料").errors) == [("materials", "A9")]


def test_a_board_may_be_counted_by_area():
    sample = Sample().add("factors", name="双层板", value=40, unit="kgCO2e/m2")
    sample.add("materials", name="双层板", mass=0.1, vehicle="自产")
    assert [error.code for error in sample.errors] == ["unit"]
    sample.set("materials", -1, measure=250, measure_unit="cm2")
    assert sample.stage("materials") == near(BASE + 1)


def test_parts_count_for_their_footprint_and_their_transport():
    lamp = 1.1 + 0.15 * 70 * 0.286e-3
    assert Sample().set("parts", 3, count=5).stage("materials") == near(BASE + 3 * lamp)


def test_each_supplier_of_a_part_may_have_its_own_footprint_and_mass():
    sample = Sample().set("parts", 1, footprint=25, mass=4.9)
    assert sample.stage("materials") == near(BASE + 0.3 * (4 + 980 * 0.078e-3))


def test_a_part_without_a_footprint_takes_a_factor_by_mass_or_is_refused():
    sample = Sample().set("parts", 3, footprint=None)
    assert places(sample.errors) == [("parts", "D7")]
    assert sample.set("parts", 3, factor="ABS").stage("materials") == near(BASE - 2.2 + 0.3 * 3.2)
