import pytest
from django.urls import reverse
from playwright.sync_api import expect

from certification.cases.models import Status
from tests.documents.support import pdf_of, poppler, run_verify, text_of
from tests.ecolabels.helpers import TEST_REPORT, sample_case
from tests.support.cases import EXAMPLES
from tests.support.pages import press


def visit(page, name, case, *args):
    page.goto(reverse(f"cases:{name}", args=[case.pk, *args]))


def record_clause(page, case, verdict, model=""):
    visit(page, "entry_new", case, "clauses")
    page.get_by_label("条款号").fill("示例 1")
    page.get_by_label("要求概述").fill("虚构的要求")
    page.get_by_label("适用型号").fill(model)
    page.locator("select[name=f_verdict]").select_option(label=verdict)
    page.get_by_label("判定依据").fill("T-1")
    press(page, "保存")


@pytest.mark.usefixtures("site_worker")
def test_a_range_of_washers_from_upload_to_signed_certificate(
    page, sign_in, driver, assert_accessible, tmp_path
):
    case = driver.open("washer", "示例洗衣机")
    driver.fill(case, "test_report", TEST_REPORT)
    sign_in(page, driver.applicant)
    visit(page, "upload", case)
    page.locator("[type=file]").set_input_files(EXAMPLES / "as-typed" / "washers.csv")
    press(page, "检查文件")
    press(page, "保存到项目")
    page.get_by_role("link", name="实验室检测报告（文件）").click()
    page.locator("[type=file]").set_input_files(EXAMPLES / "washers.csv")
    press(page, "上传")
    visit(page, "results", case)
    expect(page.locator(".model", has_text="WM-006")).to_contain_text("降至 108 L/cycle")
    assert_accessible(page)

    driver.advance(case, Status.EVALUATION)
    sign_in(page, driver.auditor)
    record_clause(page, case, "符合")
    record_clause(page, case, "不符合", "WM-004")
    driver.fill(case, "coverage", {"complete": "yes"})
    driver.advance(case, Status.ISSUING)

    sign_in(page, driver.applicant)
    visit(page, "detail", case)
    with page.expect_download() as download:
        page.get_by_role("link", name="下载 PDF 环境标志产品认证证书").click()
    certificate = download.value.path().read_bytes()
    assert "Signature is Valid" in poppler("pdfsig", certificate, tmp_path)
    text = text_of(certificate, tmp_path)
    assert [n for n in range(1, 7) if f"WM-00{n}" in text] == [1, 2, 5]
    assert "WM-001波轮式，9kg中国环境标志低碳产品" in text
    assert "WM-005滚筒式，10kg中国环境标志产品" in text
    status, answer = run_verify(pdf_of(case), tmp_path)
    assert (status, answer["recomputed"]) == (0, True)


def test_the_form_asks_only_what_a_format_needs(page, sign_in, driver):
    case = driver.open("copier", "示例复印机")
    sign_in(page, driver.applicant)
    visit(page, "entry_new", case, "models")
    page.locator("[name=f_model]").fill("CP-1")
    page.locator("[name=f_type]").select_option(label="复印设备")
    page.get_by_label("复印速度").fill("20")
    page.get_by_label("最大幅面").select_option(label="A3")
    expect(page.get_by_label("典型能耗")).to_be_visible()
    expect(page.get_by_label("睡眠能耗")).to_be_hidden()
    page.get_by_label("最大幅面").select_option(label="A3+")
    expect(page.get_by_label("典型能耗")).to_be_hidden()
    page.get_by_label("睡眠能耗").fill("30 W")
    page.get_by_label("睡眠预设时间").fill("30")
    press(page, "保存")
    visit(page, "results", case)
    expect(page.locator(".model .tag")).to_have_text("中国环境标志低碳产品")


@pytest.mark.parametrize("key", ["copier", "washer"])
def test_no_figure_is_cut_off_on_a_phone(new_page, sign_in, driver, assert_accessible, key):
    case, page = sample_case(driver, key), new_page(viewport={"width": 390, "height": 844})
    sign_in(page, driver.applicant)
    visit(page, "results", case)
    edges = "cells => cells.map(cell => cell.getBoundingClientRect().left + cell.scrollWidth)"
    assert max(page.locator(".model td").evaluate_all(edges)) < 390
    assert_accessible(page)
