from decimal import Decimal

import pytest

from footprints.factors.labels import worded
from footprints.factors.library import shipped
from footprints.factors.rows import shipped_rows


def only(name):
    (entry,) = shipped().named(name)
    return entry


def test_every_source_row_keeps_its_provenance():
    needed = (
        "name_zh",
        "name_en",
        "value",
        "unit",
        "region",
        "publisher_table",
        "licence",
        "confidence",
    )
    assert len(shipped_rows()) == 550
    assert [row["id"] for row in shipped_rows() if not all(row[key] for key in needed)] == []


def test_every_label_names_exactly_its_own_entry_in_both_languages():
    for entry in shipped().entries:
        assert shipped().named(entry.label.zh) == shipped().named(entry.label.en) == [entry]


def test_the_standards_appendices_are_there():
    assert only("全国电力平均碳足迹因子 [2023]").kgco2e == Decimal("0.6205")
    assert only("Coal power [2023]").kgco2e == Decimal("0.9440")
    printer, hood = (shipped().gwp[key]["values"] for key in ("cesa_1360", "cnlic_0177"))
    assert (len(printer), printer["SF6"], hood["SF6"]) == (23, "24300", "25200")
    assert {**printer, "SF6": ""} == {**hood, "SF6": ""}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("航空货运（国际长途，不含辐射强迫）", 0.5313 + 0.13516),
        ("航空货运(短途,含辐射强迫)", 1.27835 + 0.20515),
        ("远洋集装箱船(平均)", 0.01612 + 0.00365),
        ("柴油", 42.652 * 0.0202 * 0.98 * 44 / 12 + 0.7520276),
        ("外购热力", 110 + 0.03341 / 0.0036),
    ],
)
def test_fuels_and_freight_include_their_upstream_row(name, expected):
    assert float(only(name).kgco2e) == pytest.approx(expected, rel=1e-12)
    assert only(name).boundary == "life cycle"


def test_a_fuel_with_no_upstream_row_says_so_and_no_upstream_row_stands_alone():
    assert only("焦炭").boundary == "combustion"
    assert not {"well-to-tank", "tank-to-wheel"} & {entry.boundary for entry in shipped().entries}


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("SUS304", "不锈钢304冷轧卷(2B表面)"),
        ("sgcc", "碳钢热镀锌板卷"),
        ("Tempered glas", "钢化玻璃"),
        ("鋼化玻璃", "钢化玻璃"),
        ("电力", "全国电力平均碳足迹因子 [2024]"),
    ],
)
def test_search_finds_names_and_aliases_in_both_languages(query, first):
    assert shipped().search(query)[0].label.zh == first


def test_search_never_offers_a_grid_co2_factor():
    assert {e.kind.partition("_")[0] for e in shipped().search("", "electricity")} == {"footprint"}
    assert shipped().search("zzzz") == []


def test_every_starter_remark_reads_in_chinese():
    remarks = {(key, row[key]) for row in shipped().rows for key in ("note", "licence") if row[key]}
    for key, remark in remarks:
        for phrase in worded(key, remark).zh.split("；"):
            assert phrase.startswith("政府") or phrase not in remark
    assert (
        worded("note", "single site; stated uncertainty 20%").zh
        == "单一场址的数据；发布方给出的不确定度 20%"
    )
