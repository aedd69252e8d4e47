"""The hood from its bill, verified with a planted misstatement, in a real browser."""

import re
from decimal import Decimal

import pymupdf
import pytest
from playwright.sync_api import expect

from certification.cases.models import Status
from tests.documents.support import run_verify, text_of
from tests.guide.support import bill_study
from tests.ledger.office import Values
from tests.support.pages import follow, press, send, take_step
from tests.verification.support import amend, key, total

TRUE_WATTS = 260
PER_WATT = Decimal("3.65") * Decimal("0.5777")  # an hour a day for ten years, on 2024's grid


def plan(page, home):
    page.goto(home)
    follow(page, "制定核查计划")
    expect(page.get_by_label("实质性门槛")).to_have_value("5")
    page.get_by_label("有限保证").check()
    press(page, "保存计划")
    expect(page.get_by_role("alert")).to_contain_text("不进行现场核查的理由")
    page.get_by_label("现场核查日期").fill(page.get_by_label("开始日期").input_value())
    page.get_by_label("现场核查地点").fill("示例工厂")
    press(page, "保存计划")


def agree_by_keyboard(page):
    """Each Enter saves a figure and moves on to the next that waits."""
    waiting = page.locator(".check.waiting")
    waiting.locator("[name=found]").first.focus()
    for left in reversed(range(waiting.count())):
        expect(page.locator(".check.waiting [name=found]:focus")).to_be_visible()
        page.keyboard.type("=\n")
        expect(waiting).to_have_count(left)
    expect(page.locator("#give")).to_be_focused()


def give_unmodified_opinion(page):
    follow(page, "出具核查意见")
    page.get_by_label("无保留意见").check()
    press(page, "出具核查意见")


def correct(page, home, case):
    page.goto(f"{home}rows/{case.entries.get(table='use').pk}/")
    page.fill("[name=f_fan_power]", str(TRUE_WATTS))
    press(page, "保存")
    page.goto(f"{home}findings/{case.findings.get().pk}/")
    page.get_by_label("原因分析").fill("抄错了检测报告。")
    page.get_by_label("纠正措施").fill("已按检测报告更正。")
    send(page)
    take_step(page, home, "submit")


@pytest.mark.usefixtures("site_worker")
def test_a_planted_misstatement_is_found_corrected_and_certified(
    page, people, sign_in, assert_accessible, tmp_path
):
    driver = people.driver
    case = bill_study(driver)
    true_total, home = total(case), case.get_absolute_url()
    planted = TRUE_WATTS - true_total * (1 - 1 / Decimal("1.08")) / PER_WATT
    amend(driver, case, "use", fan_power=f"{planted:.2f}")
    driver.advance(case, Status.EVALUATION)
    fan = page.locator("#" + key(case, "use", "fan_power").replace(":", "-"))

    sign_in(page, people.auditor)
    plan(page, home)
    fan.locator("[name=found]").fill(str(TRUE_WATTS))
    expect(fan.locator(".check-effect")).to_contain_text("+8.00%")
    expect(page.locator("#evidence")).to_contain_text("风机")
    page.keyboard.press("Enter")
    expect(page.locator("#sums")).to_contain_text("超过实质性门槛")
    expect(fan.get_by_role("button", name="开具审核发现")).to_be_focused()
    page.keyboard.press("Enter")
    expect(fan).to_contain_text("严重不符合")
    agree_by_keyboard(page)
    page.locator("#total-electricity [name=found]").focus()
    expect(page.locator("#evidence")).to_contain_text("示例电费单")
    assert_accessible(page)
    give_unmodified_opinion(page)
    expect(page.get_by_role("alert")).to_contain_text(re.compile(r"不能出具无保留意见.*\+8\.00%"))
    take_step(page, home, "return")

    sign_in(page, people.owner)
    correct(page, home, case)

    sign_in(page, people.auditor)
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{home}verification/")
    expect(fan).to_contain_text("已失效")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    agree_by_keyboard(page)
    give_unmodified_opinion(page)
    page.goto(f"{home}findings/{case.findings.get().pk}/")
    page.get_by_label("验证意见").fill("已更正。")
    send(page)
    driver.answer(case)
    take_step(page, home, "recommend")

    sign_in(page, people.reviewer)
    page.goto(f"{home}steps/approve/")
    expect(page.locator(".review")).to_contain_text(f"{planted:.2f} → {TRUE_WATTS}")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert_accessible(page)
    take_step(page, home, "approve")

    files = []
    for title in ("产品碳足迹报告", "产品碳足迹证书"):
        with page.expect_download() as download:
            follow(page, f"下载 PDF {title}")
        files.append(download.value.path().read_bytes())
        assert f"{true_total:.2f}" in text_of(files[-1], tmp_path)
        assert "无保留意见" in text_of(files[-1], tmp_path)
    status, answer = run_verify(files[0], tmp_path)
    assert (status, answer["recomputed"]) == (0, True)
    ledger = pymupdf.open(stream=files[0]).embfile_get("ledger.xlsx")
    assert Values(ledger)["total_kgco2e"] == pytest.approx(float(true_total))
