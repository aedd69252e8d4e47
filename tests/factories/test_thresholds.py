"""Calculated scores: all or nothing against a threshold, or linear under GB/T 36132-2025."""

from fractions import Fraction

import pytest

from tests.factories.workbook import Workbook, thresholds


def proposed(book, number, edit):
    return book.calculate(edit).result.proposals[number].points


@pytest.mark.parametrize(("limit", "points"), [("39.9", 5), ("40", 0), ("40.1", 0)])
def test_a_value_must_be_higher_than_its_threshold(book, limit, points):
    book.fact("废水回用量", 40, "m3").fact("外排废水量", 60, "m3")
    assert proposed(book, "7.10", thresholds({"7.10": [{"value": limit}]})) == points


@pytest.mark.parametrize(
    ("limit", "points", "shown"), [("4649.85", 15, "4,649.8 "), ("4649.84", 0, "4,650 ")]
)
def test_a_value_just_by_its_threshold_is_shown_on_its_own_side(book, limit, points, shown):
    proposal = book.calculate(thresholds({"7.12": [{"value": limit}]})).result.proposals["7.12"]
    assert proposal.points == points
    assert proposal.comparisons[0].value_text.en.startswith(shown)


def test_pollutants_with_a_threshold_share_the_rows_points(book):
    vocs = {"item": "vocs", "value": "2400", "unit": "g"}  # it is 2.36 kg
    others = {"value": "0.8", "unit": "kg"}  # COD is 0.86 kg
    assert proposed(book, "7.5", thresholds({"7.5": [vocs]})) == 10
    assert proposed(book, "7.5", thresholds({"7.5": [others, vocs]})) == 5


def test_overriding_a_calculated_score_needs_a_reason_even_for_full_marks(book):
    strict = thresholds({"7.11": [{"value": "0.5"}]})
    book.perfect()
    assert (
        "differs from the calculated"
        in book.score("7.11", 15, note="").errors(strict)["评分表!H80"]
    )
    assert book.score("7.11", 15, note="新线尚在调试").verdict(strict) == (100, True)
    assert book.score("7.11", "按计算值", note="").verdict(strict) == (95.5, False)


@pytest.fixture
def national():
    """1,229 tce and 5,306 tCO2 for 1,000 t of product worth 20 million yuan."""
    book = Workbook()
    book["工厂信息"] = [
        ["项目", "内容", "单位"],
        ["依据标准", "GB/T 36132-2025"],
        ["用地面积", 10000, "m2"],
        ["合格产品产量", 1000, "t"],
        ["净购入电量", 1000, "万kWh"],
    ]
    book["补充数据"] = [
        ["项目", "内容", "单位"],
        ["统计期工业总产值", 0.2, "亿元"],
        ["可再生能源消耗量", 122.9, "tce"],
        ["能碳管理平台功能数", 6],
        ["取水量", 2000, "m3"],
        ["重复利用水量", 1000, "m3"],
        ["近三年绿色低碳改造投资额", 100, "万元"],
        ["近三年工业总产值", 5000, "万元"],
    ]
    points = {2: [8, 8, 8, 6], 3: [8, 8, 8, 6], 4: [6, 4, 6], 5: [8, 8], 6: [8]}
    book["评分表"] = [
        ["评分表"],
        ["编号", "一级指标", "二级指标", "要求类型", "满分", "得分", "是否达标", "说明"],
    ]
    book["评分表"] += [[f"1.{n}", "", "", "", "", "符合", "", ""] for n in (1, 2, 3)]
    book["评分表"] += [
        [f"{section}.{n}", "", "", "", full, full, "", "已核实"]
        for section, row in points.items()
        for n, full in enumerate(row, 1)
    ]
    return book


def test_the_national_checklists_own_indicators(national):
    found = national.summary()["indicators"]
    keys = "renewable_share platform_functions water_per_unit retrofit_share value_per_m2"
    assert [found[key] for key in keys.split()] == ["0.1", "6", "2", "0.02", "0.2"]
    assert float(found["water_reuse_rate"]) == pytest.approx(1 / 3)
    assert (found["tce_per_unit"], found["kgco2_per_unit"]) == ("1.229", "5306")


@pytest.mark.parametrize(("per", "tce"), [("万元", "0.6145"), ("kg", "0.001229")])
def test_the_body_sets_what_intensities_are_per(national, per, tce):
    assert national.summary(thresholds({}, per=per))["indicators"]["tce_per_unit"] == tce


@pytest.mark.parametrize(
    ("baseline", "leading", "points"),
    [("1.229", "1", 0), ("1.2", "1", 0), ("2", "1.229", 8), ("2", "1.5", 8), ("1.329", "0.929", 2)],
)
def test_points_are_linear_between_baseline_and_leading_value(national, baseline, leading, points):
    edit = thresholds({"2.1": [{"value": baseline, "leading": leading}]})
    assert proposed(national, "2.1", edit) == points


def test_the_platform_is_scored_from_0_to_8_functions(national):
    assert proposed(national, "2.4", None) == Fraction(9, 2)


def test_three_thirds_make_exactly_the_pass_mark(national):
    third = {
        "2.3": [{"value": "0", "leading": "30"}],
        "3.2": [{"value": "3", "leading": "0"}],
        "3.3": [{"value": "0", "leading": "100"}],
    }
    for number in third:
        national.score(number, "按计算值")
    assert national.score("4.2", 0).verdict(thresholds(third, pass_mark="80")) == (80, True)


def test_without_a_pass_mark_there_is_a_score_but_no_pass(national):
    assert national.verdict() == (100, None)
    assert "no pass mark" in national.warnings()
    assert national.score("1.1", "不符合").verdict() == (100, False)


def test_an_item_whose_name_misses_its_threshold_is_pointed_out(book):
    limits = [{"item": name, "value": "1", "unit": "kg"} for name in ("VOC", "COD")]
    edit = thresholds({"7.5": limits})
    assert proposed(book, "7.5", edit) == 10  # COD is 0.86 kg; VOCs, at 2.36 kg, would fail
    assert "row 7.5 leaves out VOCs" in book.warnings(edit)
