"""The two lists of names are made up, and their meanings are model-labelled."""

import csv
import re
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from certification.sheets.book import Book, Row
from footprints.factors.library import Library, shipped, starter_rows
from footprints.materials import sourcing
from footprints.materials.matching import Matcher
from footprints.materials.material import read_material
from footprints.materials.vocabulary import families

MATCHER = Matcher()
# 1.79 kWh of the 2024 grid, and 0.0034 m³ of gas at 389.31 GJ/10⁴ m³, 15.3 kgC/GJ, 99 % oxidised.
MOULDING = 1.79 * 0.5777 + 0.0034 * (0.038931 * 15.3 * 0.99 * 44 / 12 + 0.3366)


@pytest.mark.parametrize("file", ["first-names.csv", "second-names.csv"])
def test_names_get_a_factor_for_what_they_mean_or_none(file):
    with Path(__file__).with_name(file).open(encoding="utf-8") as rows:
        missed = [
            (row, factor)
            for row in csv.DictReader(rows)
            for factor in [MATCHER.match(row["material"], row["part"]).factor or ""]
            if not re.search(row["factor_pattern"] or "^$", factor)
        ]
    assert missed == []


def test_every_family_has_a_factor_by_each_of_its_own_names():
    for family in families().values():
        assert all(shipped().named(name) for name in sourcing.factor_names(family)), family.key
        factors = {MATCHER.match(name).factor for name in (family.name.zh, family.name.en)}
        assert len(factors) == 1, family.key
        assert None not in factors, family.key


def test_a_material_is_read_apart_from_any_factor():
    material = read_material("ＰＡ６６＋ＧＦ２５ 40%再生 黑色 粒子")
    (glass, share), *others = material.fillers
    assert (material.family.key, glass.key, share, others) == ("pa66", "glass_fibre", 25, [])
    assert (material.recycled, material.form, material.certain) == (40, "raw", True)
    assert read_material("sus 304").grade == "SUS 304"


@pytest.mark.parametrize(
    ("name", "shaped", "value"),
    [
        ("PC/ABS", False, 0.7 * 5.184 + 0.3 * 2.788),
        ("PA66+GF30", False, 0.7 * 7.21 + 0.3 * 2.76),
        ("ABS 30% PCR", False, 0.7 * 2.788 + 0.3 * 0.57),
        ("ABS", True, 1.034 * 2.788 + MOULDING),
        ("H62", True, 0.62 * 3.87 + 0.38 * 2.933),
    ],
)
def test_a_proxy_is_its_ingredients(name, shaped, value):
    match = MATCHER.match(name, "外壳", shaped=shaped)
    assert (match.kind, float(match.kgco2e)) == ("proxy", pytest.approx(value))


def test_a_proxy_says_whether_it_is_our_own_assumption():
    blend, brass = MATCHER.match("PC/ABS"), MATCHER.match("黄铜")
    assert (blend.proxy.assumed, blend.sure) == (False, True)
    assert (brass.proxy.assumed, brass.sure) == (True, False)
    assert "no published source" in brass.proxy.sentence.en


@pytest.mark.parametrize(
    ("material", "part", "spec", "factor"),
    [
        ("碳钢", "自攻螺钉", "", "螺钉(含电镀)"),
        ("SUS304", "机制螺钉", "", "不锈钢304冷轧卷(2B表面)"),
        ("Q235", "电机支架", "", "普通碳钢(市场平均)"),
        ("FR-4", "印制板", "", "印制电路板(裸板)(替代)"),
        ("外购", "电源线", "", "电源线(替代)"),
        ("不锈钢", "面板", "SUS430 t0.7", "铁素体和马氏体不锈钢(430等)(替代)"),
        ("PC/ABS C6200", "", "", "阻燃PC/ABS合金(替代)"),
        ("聚氨酯漆包线", "", "", "漆包铜线(替代)"),
        ("PA66+33GF", "", "", "替代：67% 聚酰胺66(PA66) + 33% 玻璃纤维丝"),
        ("钛合金", "螺钉", "", None),
    ],
)
def test_the_part_and_the_specification_say_what_the_material_does_not(
    material, part, spec, factor
):
    assert MATCHER.match(material, part, spec).factor == factor


def test_a_line_without_a_mass_gets_a_factor_for_a_piece():
    match = MATCHER.match("", "电源线", weighed=False)
    assert (match.per_piece, match.kgco2e) == (True, Decimal("0.68"))


def test_the_studys_own_factor_and_an_earlier_choice_come_before_the_library():
    own = Row("factors", {"name": "ABS", "value": Decimal(3000), "unit": "kgCO2e/t"})
    matcher = Matcher(remembered={"spcc": "再生钢"}, book=Book([own]))
    assert (matcher.match("abs 黑色").kgco2e, matcher.match("ＳＰＣＣ").factor) == (3, "再生钢")


def test_the_first_library_gives_what_its_rows_allow():
    old = Matcher(Library(1, starter_rows()))
    assert float(old.match("H62").kgco2e) == pytest.approx(0.62 * 3.87 + 0.38 * 2.933)
    assert old.match("SUS430").proxy.recipe.zh == "不锈钢304冷轧卷(2B表面)"
    assert old.match("ABS", "盖", shaped=True).factor == "ABS"
    assert old.match("铁氧体").factor is None


WORDS = "ABS PC + / GF 30 0 % 100 再生 不锈钢 螺钉 电机 镀锌 泡沫 袋 替代： ( ) 铜 碳纤维 纸"


@settings(max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*WORDS.split(), " "]), max_size=7).map("".join), st.booleans())
def test_whatever_is_matched_the_library_resolves_to_that_value(name, shaped):
    match = MATCHER.match(name, name[::2], shaped=shaped)
    if match.factor:
        assert shipped().find(match.factor).kgco2e == match.kgco2e


@pytest.mark.parametrize(("kind", "sure"), [("secondary", True), ("primary", False)])
def test_one_suppliers_figure_is_only_proposed_for_other_lines_of_its_material(kind, sure):
    values = {"name": "SGCC [宝钢 2025]", "value": Decimal(2), "unit": "kgCO2e/kg"}
    match = Matcher(book=Book([Row("factors", values | {"data_type": kind})])).match("SGCC")
    assert (match.factor, match.sure) == (values["name"], sure)
