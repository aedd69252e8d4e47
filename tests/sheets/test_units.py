from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from certification.sheets.names import normal
from certification.sheets.problems import BadValueError
from certification.sheets.unit_names import UNITS
from certification.sheets.units import convert, convertible, parse_unit, split_ratio


@pytest.mark.parametrize(
    ("source", "target", "size"),
    [
        ("g", "kg", "0.001"),
        ("千克", "KG", "1"),
        ("公斤", "g", "1000"),
        ("噸", "kg", "1000"),
        ("度", "kW·h", "1"),
        ("万kWh", "kwh", "10000"),
        ("MWh", "GJ", "3.6"),
        ("mj", "kJ", "1000"),
        ("l", "m3", "0.001"),
        ("万立方米", "Nm³", "10000"),
        ("10⁴ Nm³", "10³Nm3", "10"),
        ("ｍ³", "L", "1000"),
        ("亩", "㎡", "666.6666666666666666666666667"),
        ("万件", "Item", "10000"),
        ("吨公里", "kg·km", "1000"),
        ("tCO2e/t", "kgCO2e/kg", "1"),
        ("kg CO₂-eq/t", "kgCO2e/kg", "0.001"),
        ("gCO2e/kWh", "kgCO2/kWh", "0.001"),
        ("kgCO2e/(kg·km)", "kgCO2e/tkm", "1000"),
        ("kgCO2e/t·km", "g/(km*t)", "1000"),
        ("GJ/(10^4 Nm3)", "MJ/m3", "0.1"),
        ("吨标准煤", "kgce", "1000"),
        ("m3/h", "m³/min", "0.01666666666666666666666666667"),
        ("ppm", "页/分钟", "1"),
        ("个月", "years", "0.08333333333333333333333333333"),
    ],
)
def test_a_unit_has_its_size(source, target, size):
    assert convert(Decimal(1), source, target) == Decimal(size)


@pytest.mark.parametrize(
    ("source", "target"),
    [("kg", "m3"), ("kW", "kWh"), ("tC", "tCO2"), ("tce", "t"), ("卷", "件"), ("kg/kg", "kg")],
)
def test_unlike_units_do_not_convert(source, target):
    assert not convertible(source, target)
    with pytest.raises(BadValueError, match="cannot be converted"):
        convert(Decimal(1), source, target)


@pytest.mark.parametrize("text", ["Mg", "MG", "mWh", "ML", "mw", "MT", "mJ", "MgCO2e/kg"])
def test_a_unit_whose_case_leaves_doubt_is_refused(text):
    with pytest.raises(BadValueError, match="ambiguous"):
        parse_unit(text)


@pytest.mark.parametrize("text", ["", "12", "kg/", "kg//t", "(", "5kg", "k" * 99])
def test_nonsense_is_no_unit(text):
    with pytest.raises(BadValueError, match="not a unit"):
        parse_unit(text)


def test_an_unknown_unit_converts_only_to_itself():
    assert convert(Decimal(2), "tCO2e/卷", "kgCO2e/卷") == 2000


def test_a_ratio_splits_into_symbols():
    assert split_ratio("千克二氧化碳当量/（吨·公里）") == ("kgCO2e", "t·km")


def test_names_compare_across_width_case_spaces_brackets_and_script():
    assert normal(" 輕型貨車【載重２Ｔ】\u200b") == normal("轻型货车 (载重2t)")
    assert normal("HFC-134") != normal("HFC-134a")


SAME_DIMENSION = st.sampled_from(list(UNITS.values())).flatmap(
    lambda units: st.lists(st.sampled_from([unit[0] for unit in units]), min_size=3, max_size=3)
)


@seed(7)
@given(SAME_DIMENSION, st.decimals("0.000001", "1e9", places=6))
def test_converting_by_way_of_a_third_unit_changes_nothing(symbols, amount):
    first, between, last = symbols
    direct = convert(amount, first, last)
    indirect = convert(convert(amount, first, between), between, last)
    assert abs(Fraction(indirect) / Fraction(direct) - 1) < Fraction(1, 10**25)
    assert convert(amount, first, first) == amount


@seed(7)
@given(SAME_DIMENSION, SAME_DIMENSION, st.sampled_from(["", "万", "10^3"]))
def test_a_stored_symbol_reads_as_the_same_unit(tops, bottoms, multiple):
    unit = parse_unit(f"{tops[0]}/{multiple}{bottoms[0]}")
    assert parse_unit(unit.symbol) == unit
