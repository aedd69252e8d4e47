"""A hood from upload to signed report, in a real browser and with a real worker."""

import re

import pytest
from playwright.sync_api import expect

from footprints.categories.hood.example import picture
from tests.documents.support import poppler, run_verify, text_of
from tests.hood.books import EXAMPLES
from tests.support.pages import answer_warnings, attach, follow, press, take_step


def enter_the_study(page, home):
    page.goto(f"{home}uploads/")
    page.set_input_files("[type=file]", EXAMPLES / "as-typed/range-hood.xlsx")
    press(page, "检查文件")
    expect(page.locator("main")).to_contain_text("531.45")
    press(page, "保存到项目")
    page.wait_for_url(re.compile(f"{home}$"))
    for table, fields in {
        "product": ["function"],
        "goal": ["goal", "application", "audience"],
    }.items():
        page.goto(f"{home}tables/{table}/form/")
        for field in fields:
            page.fill(f"[name=f_{field}]", "用于测试的说明。")
        press(page, "保存")
    page.goto(f"{home}evidence/?table=picture")
    attach(page, "hood.png", picture())
    page.goto(f"{home}evidence/")
    attach(page, "台账.csv", b"a,b\n1,2\n")


def interpret(page, home, assert_accessible):
    page.goto(f"{home}results/")
    assert_accessible(page)
    follow(page, "热点与不确定性")
    follow(page, "添加情景")
    page.get_by_label("情景名称").fill("少用钢板")
    page.get_by_label("变化类型").select_option("material")
    expect(page.get_by_label("新使用寿命")).to_be_hidden()
    page.get_by_label("变化对象").fill("镀锌钢板")
    page.get_by_label("新用量占现用量的比例").fill("80%")
    press(page, "保存")
    page.goto(f"{home}interpretation/")
    # A fifth of 5.1 kg × (3.11 + 0.0165 for its transport).
    expect(page.get_by_role("row", name="少用钢板")).to_contain_text("-3.19")
    page.set_viewport_size({"width": 390, "height": 800})
    for name in ("热点与不确定性", "数据质量", "比较与绩效追踪", "结论与建议"):
        follow(page, name)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
    expect(page.get_by_label("改进建议")).to_have_value(re.compile("情景“少用钢板”可减排 3.19"))
    page.get_by_label("改进建议").fill("下一代产品改用直流电机。")
    press(page, "保存")


def evaluate(page, home, people, sign_in):
    sign_in(page, people.admin)
    take_step(page, home, "accept")
    sign_in(page, people.auditor)
    take_step(page, home, "declare")
    answer_warnings(page, home)
    take_step(page, home, "recommend")


@pytest.mark.usefixtures("site_worker")
def test_a_hood_goes_from_upload_to_signed_report(
    page, people, sign_in, assert_accessible, tmp_path
):
    home = people.driver.open("hood", "吸油烟机", "CXW-260-A").get_absolute_url()
    sign_in(page, people.owner)
    enter_the_study(page, home)
    interpret(page, home, assert_accessible)
    take_step(page, home, "submit")
    evaluate(page, home, people, sign_in)
    sign_in(page, people.reviewer)
    take_step(page, home, "approve")

    sign_in(page, people.owner)
    page.goto(home)
    files = {}
    for title in ("产品碳足迹报告", "产品碳足迹声明"):
        with page.expect_download() as download:
            follow(page, f"下载 PDF {title}")
        files[title] = download.value.path().read_bytes()
        assert "Total document signed" in poppler("pdfsig", files[title], tmp_path)
        assert "531.45" in text_of(files[title], tmp_path)
    report, declaration = files.values()
    assert "下一代产品改用直流电机。" in text_of(report, tmp_path)
    for pdf, recomputed in ((report, True), (declaration, None)):
        status, answer = run_verify(pdf, tmp_path)
        assert (status, answer["intact"], answer["recomputed"]) == (0, True, recomputed)
