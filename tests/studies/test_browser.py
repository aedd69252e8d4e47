"""The product's main job, in a real browser and with a real worker."""

import re
import subprocess

import pytest
from playwright.sync_api import expect

from footprints.studies.made_up import printer_picture
from tests.documents.support import run_verify
from tests.studies.test_report import text_of
from tests.support.cases import EXAMPLES
from tests.support.pages import answer_warnings, attach, send, take_step

DESCRIPTION = {
    "产品功能": "黑白打印",
    "最大打印能力": "每月 20000 页",
    "打印分辨率": "1200 dpi",
    "能效等级": "1 级",
    "产品用途": "办公",
}


def upload(page, case_url, name):
    page.goto(case_url)
    page.get_by_role("link", name="上传工作簿").first.click()
    page.set_input_files("main input[type=file]", EXAMPLES / name)
    send(page)


def mend(page, case_url, message):
    """Follow the link that check-your-answers gives for what is missing."""
    page.goto(case_url + "steps/submit/")
    page.locator(".problems li", has_text=message).get_by_role("link").first.click()


def fill_in(page, assert_accessible):
    page.goto("/cases/new/")
    page.get_by_role("link", name="打印机及多功能一体机产品碳足迹").click()
    page.get_by_label("新产品名称").fill("激光打印机")
    send(page)
    page.wait_for_url(re.compile(r"/cases/\d+/$"))
    case_url = page.url

    upload(page, case_url, "broken/printer-laser.xlsx")
    expect(page.get_by_text("文件中有 5 处错误")).to_be_visible()
    upload(page, case_url, "printer-laser.xlsx")
    page.get_by_role("button", name="保存到项目").click()
    page.get_by_role("link", name="查看完整结果").click()
    assert_accessible(page)
    page.get_by_role("link", name="126.000").first.click()
    assert_accessible(page)
    page.get_by_role("link", name="72.6", exact=True).click()
    expect(page.get_by_role("link", name="B.4 使用阶段!C5")).to_be_visible()
    assert_accessible(page)

    mend(page, case_url, "产品功能")
    for label, value in DESCRIPTION.items():
        page.get_by_label(label).fill(value)
    send(page)
    mend(page, case_url, "量化目的")
    page.get_by_label("量化目的").fill("用于绿色采购的信息沟通。")
    send(page)
    mend(page, case_url, "产品图片")
    attach(page, "printer.png", printer_picture())
    mend(page, case_url, "证明材料")
    attach(page, "output.csv", b"month,units\n1,4200\n")
    return case_url


@pytest.mark.second_pass
@pytest.mark.usefixtures("site_worker")
def test_from_a_workbook_to_a_signed_report(new_page, people, sign_in, assert_accessible, tmp_path):
    maker, admin, auditor, reviewer = (new_page() for _ in range(4))
    users = (people.owner, people.admin, people.auditor, people.reviewer)
    for page, user in zip((maker, admin, auditor, reviewer), users, strict=True):
        sign_in(page, user)

    case_url = fill_in(maker, assert_accessible)
    take_step(maker, case_url, "submit")
    take_step(admin, case_url, "accept")
    take_step(auditor, case_url, "declare")
    answer_warnings(auditor, case_url)
    take_step(auditor, case_url, "recommend")
    take_step(reviewer, case_url, "approve")

    maker.goto(case_url)
    with maker.expect_download() as download:
        maker.locator("a[href$='/documents/report.pdf']").first.click()
    report = tmp_path / "report.pdf"
    download.value.save_as(report)

    signed = subprocess.run(["pdfsig", "-nocert", report], capture_output=True, text=True).stdout
    assert "Signature is Valid" in signed
    assert "Total document signed" in signed
    assert "187.33" in text_of(report.read_bytes())
    status, found = run_verify(report.read_bytes(), tmp_path)
    assert (status, found["intact"], found["trusted"], found["recomputed"]) == (0, True, True, True)

    changed = bytearray(report.read_bytes())
    changed[len(changed) // 3] ^= 1
    report.write_bytes(changed)
    status, found = run_verify(report.read_bytes(), tmp_path)
    assert (status, found["intact"]) == (1, False)
