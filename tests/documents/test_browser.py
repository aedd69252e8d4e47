"""A certificate's life through the pages, with the real worker."""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from certification.cases.models import Status
from tests.ecolabels.helpers import clause, sample_case
from tests.support.pages import follow, press


def record_clauses(driver, case):
    driver.fill(case, "clauses", clause("1"))
    driver.fill(case, "coverage", {"complete": "yes"})


@pytest.mark.usefixtures("site_worker")
def test_finding_answer_issue_correction_and_withdrawal_reach_the_public_page(
    driver, people, new_page, sign_in, assert_accessible, tmp_path
):
    case = sample_case(driver, "washer")
    driver.advance(case, Status.EVALUATION, lambda case: record_clauses(driver, case))
    owner, auditor, reviewer = new_page(), new_page(), new_page()
    public = new_page(viewport={"width": 390, "height": 800})
    for page, user in (
        (owner, people.owner),
        (auditor, people.auditor),
        (reviewer, people.reviewer),
    ):
        sign_in(page, user)

    auditor.goto(f"{case.get_absolute_url()}findings/new/")
    auditor.get_by_label("严重不符合").check()
    auditor.get_by_label("涉及对象").fill("检测报告")
    auditor.get_by_label("事实描述").fill("报告缺少签字页")
    auditor.get_by_label("答复期限").fill(str(timezone.localdate() + timedelta(days=7)))
    press(auditor, "开具")
    public.goto("/certificates/")
    expect(public.get_by_text("尚未签发任何证书")).to_be_visible()

    owner.reload()
    follow(owner, "检测报告")
    finding = owner.url
    owner.get_by_label("原因分析").fill("扫描时遗漏")
    owner.get_by_label("纠正措施").fill("已补充签字页")
    file = {"name": "签字页.txt", "mimeType": "text/plain", "buffer": b"made up"}
    owner.set_input_files("input[type=file]", file)
    press(owner, "提交答复")
    auditor.goto(finding)
    auditor.get_by_label("验证意见").fill("已核对")
    press(auditor, "关闭审核发现")

    def issue(case):
        driver.advance(case, Status.REVIEW)
        reviewer.goto(case.get_absolute_url())
        follow(reviewer, "决定签发")
        reviewer.get_by_role("checkbox").check()
        reviewer.get_by_role("button", name="决定签发").dblclick()
        expect(reviewer.get_by_text("已完成：决定签发")).to_be_visible()
        owner.goto(case.get_absolute_url())
        with owner.expect_download() as download:  # The page turns to the links by itself.
            owner.get_by_role("link", name="下载 PDF").last.click()
        download.value.save_as(tmp_path / download.value.suggested_filename)
        return download.value.suggested_filename.removesuffix(".pdf")

    first = issue(case)
    assert_accessible(owner)
    public.reload()
    follow(public, first)
    expect(public.locator("#standing")).to_have_text("有效")
    assert_accessible(public)

    follow(owner, "发起更正")
    owner.get_by_role("textbox").fill("检测报告编号有误")
    press(owner, "发起更正")
    correction = case.successors.get()
    driver.fill(correction, "test_report", {"number": "T-2"})
    second = issue(correction)
    assert second == f"{first}-V2"
    public.reload()
    expect(public.locator("#standing")).to_have_text("已被更正版取代")
    follow(public, second)
    expect(public.locator("#standing")).to_have_text("有效")

    reviewer.goto(correction.get_absolute_url())
    follow(reviewer, "撤销")
    reviewer.get_by_label("理由").fill("产品已停产")
    press(reviewer, "撤销")
    expect(reviewer.locator("#documents h2")).to_contain_text("已撤销")
    public.reload()
    expect(public.locator("#standing")).to_have_text("已撤销")
    public.set_input_files("input[type=file]", tmp_path / f"{second}.pdf")
    press(public, "验证")
    expect(public.locator("#answer")).to_contain_text("且未被改动。 但其当前状态为：已撤销")
    assert_accessible(public)
    public.goto("/certificates/?status=valid")
    expect(public.get_by_text("没有符合条件的记录")).to_be_visible()
