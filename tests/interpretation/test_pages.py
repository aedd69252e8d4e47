import pytest
from django.urls import reverse

from certification.cases import readiness
from certification.cases.calculation import calculate_case
from certification.cases.driver import Driver
from certification.cases.models import Status
from footprints.interpretation.demo import hood_case
from tests.hood.support import printed, words
from tests.studies.support import printer_case

pytestmark = pytest.mark.second_pass
PAGES = ["findings", "quality", "comparison", "conclusions"]


@pytest.fixture
def case(driver, client):
    client.force_login(driver.applicant)
    return hood_case(driver, "CXW-1", 2025)


def url(page, case):
    return reverse(f"interpretation:{page}", args=[case.pk])


def shown(client, page, case, **query):
    response = client.get(url(page, case), query)
    assert response.status_code == 200
    return words(response.text)


def save(client, case, **changes):
    """Posts the form as a browser would, with its own line breaks."""
    initial = client.get(url("conclusions", case)).context["form"].initial
    typed = {key: str(value).replace("\n", "\r\n") for key, value in initial.items()}
    return client.post(url("conclusions", case), typed | changes)


def test_a_printer_is_interpreted_like_a_hood(driver, client):
    client.force_login(driver.applicant)
    case = printer_case(driver)
    assert "不计回收环境收益" in shown(client, "findings", case)
    assert "加权平均评分" in shown(client, "quality", case)
    assert "碳足迹为187.33kgCO2e" in shown(client, "conclusions", case)
    report = words(printed(calculate_case(case), case))
    for section in ("排放热点", "数据质量评价", "不确定性分析", "敏感性分析", "改进建议"):
        assert section in report


def test_a_study_with_no_result_says_so_on_every_page(driver, client):
    client.force_login(driver.applicant)
    case = driver.open("hood", "吸油烟机", "CXW-1")
    assert all("尚无可供解释的结果" in shown(client, page, case) for page in PAGES)


def test_no_page_is_shown_to_an_outsider(case, client, people):
    for user in (people.outsider, people.other_auditor):
        client.force_login(user)
        assert {client.get(url(page, case)).status_code for page in PAGES} == {404}


def test_the_lines_can_be_searched(case, client):
    text = shown(client, "quality", case, q="ａｂｓ")
    assert "ABS（运输）" in text and "电机" not in text


def test_only_the_same_applicants_studies_can_be_compared(case, client, people, driver):
    theirs = hood_case(Driver(people.outsider, *[people.admin] * 3), "CXW-2", 2025)
    for chosen in (theirs.pk, "x", "9" * 30):
        assert client.get(url("comparison", case), {"with": chosen}).status_code == 404
    other = hood_case(driver, "CXW-3", 2025)
    driver.fill(other, "use", {"lamp_power": "14"})
    assert "变化-22.65kgCO2e" in shown(client, "comparison", case, **{"with": other.pk})
    driver.fill(other, "product", {"lifetime": "8"})
    assert "不具有可比性" in shown(client, "comparison", case, **{"with": other.pk})


def test_an_edited_passage_is_printed_and_the_others_go_on_following_the_data(case, client, driver):
    assert save(client, case, advice="改用直流电机。").status_code == 302
    assert case.entries.get(table="conclusions").values.keys() == {"advice", "written_for"}
    driver.fill(case, "use", {"lamp_power": "14"})
    calculation = calculate_case(case)
    report = words(printed(calculation, case))
    assert "改进建议改用直流电机。" in report
    assert f"其碳足迹为{calculation.outcome.result.total:.2f}kgCO2e" in report


def test_text_edited_for_an_older_result_must_be_read_again(case, client, driver):
    save(client, case, conclusions="碳足迹为 525 kgCO2e。")
    driver.fill(case, "use", {"lamp_power": "14"})
    (stale,) = readiness.before_submission(case, calculate_case(case))
    assert case.scheme.own_page(case, stale) == url("conclusions", case)
    save(client, case, conclusions="")
    assert readiness.before_submission(case, calculate_case(case)) == []


def test_two_editors_never_overwrite_each_other_unseen(case, client):
    save(client, case, advice="甲的建议")
    response = save(client, case, advice="乙的建议", version="0")
    assert "甲的建议" in response.text and "乙的建议" in response.text
    assert case.entries.get(table="conclusions").values["advice"] == "甲的建议"


def test_the_text_is_locked_with_the_rest_of_the_data(case, client, driver):
    driver.advance(case, Status.EVALUATION)
    for user in (driver.applicant, driver.auditor):
        client.force_login(user)
        assert "贡献最大的阶段" in shown(client, "conclusions", case)
        assert client.post(url("conclusions", case), {"version": 0}).status_code == 403
