"""The critical review and the declaration."""

import re

import pytest

from certification.cases import readiness
from certification.cases.calculation import calculate_case
from certification.cases.models import Status
from certification.documents.drafts import render_draft
from footprints.interpretation.demo import CRITICAL_REVIEW, hood_case
from tests.documents.support import poppler
from tests.hood.books import Sample
from tests.hood.support import calculation_of, printed, words

pytestmark = pytest.mark.second_pass
CLAUSE_11 = {
    "a organisation": "声明方示例制造有限公司地址：示例市示例路8号",
    "a its description": "示例制造有限公司。虚构的企业",
    "b period": "2025-01-01~2025-12-31",
    "c product": "吸油烟机CXW-1产品功能收集家用厨房",
    "d standard": "T/CNLIC0177-2024",
    "e functional unit": "1台参考使用寿命为10年",
    "f stages": "包含的阶段原材料获取产品制造分销使用生命末期",
    "f items cut off": "螺钉与卡扣、说明书与标签",
    "g background data": "背景数据示例数据（虚构）",
    "h result": "525.34kgCO2e",
}


def test_the_declaration_holds_every_item_and_none_of_the_inventory(driver):
    case = hood_case(driver, "CXW-1", 2025)
    text = words(printed(calculate_case(case), case, kind="declaration"))
    assert [item for item, expected in CLAUSE_11.items() if expected not in text] == []
    assert not re.search("不锈钢|电机|供应商|冲压", text)


@pytest.mark.parametrize(("language", "filler"), [("zh-hans", "很长的文字"), ("en", "long words ")])
def test_the_declaration_is_one_page_however_long_the_text(driver, tmp_path, language, filler):
    case, long = hood_case(driver, "CXW-1", 2025), filler * 60
    driver.fill(case, "product", dict.fromkeys(("name", "producer", "function"), long))
    driver.fill(case, "producer", {"profile": long})
    for number in range(5):
        name = f"{number}{long}"
        driver.fill(case, "cutoff", {"name": name, "estimate": "0.01"})
        driver.fill(
            case, "factors", {"name": name, "value": "9", "unit": "kgCO2e/kg", "source": name}
        )
        driver.fill(case, "materials", {"name": name, "mass": "9"})
    pdf = render_draft(calculate_case(case), language, case, "declaration")
    assert re.search(r"Pages:\s+1\n", poppler("pdfinfo", pdf, tmp_path))


def test_the_declaration_of_a_partial_footprint_claims_no_more():
    sample = Sample().set("product", boundary="附录A")
    text = words(printed(calculation_of(sample), kind="declaration"))
    assert "产品部分碳足迹" in text and "不含原材料和零部件的运输" in text and "分销" not in text


def test_a_printer_has_a_declaration_too():
    text = words(printed(calculation_of(Sample("printer-laser.xlsx")), kind="declaration"))
    assert "187.33kgCO2e" in text and "T/CESA1360-2024" in text and "-7.07" in text


def test_a_critical_review_must_be_whole_independent_and_favourable(driver):
    case = driver.advance(hood_case(driver, "CXW-1", 2025), Status.EVALUATION)

    def blockers(**values):
        if values:
            driver.fill(case, "critical_review", values)
        found = readiness.before_issue(case, calculate_case(case))
        return {problem.column for problem in found if problem.table == "critical_review"}

    assert blockers() == set()
    assert {"date", "verdict"} <= blockers(kind="external")
    whole = {key: value for key, value in CRITICAL_REVIEW.items() if key != "comments"}
    assert blockers(**whole) == set()
    assert blockers(independent="no", verdict="rejected") == {"independent", "verdict"}
    assert blockers(**whole | {"method_sound": "no"}) == {"comments"}
    assert blockers(comments="分配方法宜再论证。") == set()
    assert "评审意见分配方法宜再论证。" in words(printed(calculate_case(case), case))
