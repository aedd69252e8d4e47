"""Next year's copy of a study, and what it is compared with."""

import json

import pytest

from certification.cases import opening
from certification.cases.calculation import calculate_case
from certification.cases.models import Status
from certification.documents import snapshots
from footprints.interpretation.demo import hood_case, next_year
from footprints.interpretation.maths.analysis import analyse
from footprints.interpretation.tracking import baseline_case
from tests.hood.books import near
from tests.hood.support import issued, printed, words

pytestmark = pytest.mark.second_pass


def test_the_snapshot_alone_gives_the_change_and_its_causes(driver, django_assert_num_queries):
    case = next_year(driver, issued(driver, hood_case(driver, "CXW-1", 2024)))
    frozen = snapshots.to_text(snapshots.of_calculation(calculate_case(case)))
    with django_assert_num_queries(0):
        tracking = analyse(snapshots.recompute(json.loads(frozen)).outcome.result).tracking
    use = tracking.changed[0]
    before, after = ((fan * 496 / 726 + 15.4) * 3.65 for fan in (255, 240))
    assert float(use.activity) == near((after - before) * (0.6205 + 0.5777) / 2)
    assert float(use.factors) == near((0.5777 - 0.6205) * (before + after) / 2)


def test_a_copy_with_the_same_period_or_another_life_is_refused_in_its_report(driver):
    first = issued(driver, hood_case(driver, "CXW-1", 2024))
    case = opening.open_successor(first, driver.applicant, "renewal")
    driver.fill(case, "product", {"lifetime": "12"})
    text = words(printed(calculate_case(case), case))
    assert f"本研究与{first.number}不具有可比性" in text
    assert "1台，使用10年1台，使用12年" in text and "本期晚于上期" in text
    assert "活动数据引起" not in text


def test_corrections_and_new_tries_are_of_their_own_year(driver):
    first = issued(driver, hood_case(driver, "CXW-1", 2024))
    corrected = issued(driver, opening.open_successor(first, driver.applicant, "correction"))
    assert baseline_case(corrected) is None
    refused = driver.advance(next_year(driver, first), Status.REFUSED)
    assert baseline_case(refused) == corrected
    assert baseline_case(opening.open_successor(refused, driver.applicant, "renewal")) == corrected
