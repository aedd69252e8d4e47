"""Scoring by keyboard and by thumb."""

import subprocess

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from certification.cases.models import Status
from factories import demo, demo_data
from tests.factories.sheet_page import PHONE, SheetPage, photo


def test_the_keyboard_alone_scores_rows_and_filters_find_them(
    page, sign_in, audit, people, assert_accessible
):
    sign_in(page, people.auditor)
    sheet, keys = SheetPage(page, audit).open(), page.keyboard
    keys.type("j1n")  # 1.1 is met; 1.2 is not, which leads to its note
    keys.type("old kiln 1")
    keys.press("Control+Enter")
    keys.type("1111111" + "2" + "2.5")  # through the veto rows and on into the next section
    keys.press("Enter")
    keys.type("yhalf")
    keys.press("Escape")
    keys.type("j1k")
    keys.press("Delete")
    keys.type("j4")
    expect(sheet.figure("done")).to_have_text("10/79")
    sheet.all_saved()
    stored = sheet.stored()
    assert stored["1.2"] == {"score": "unmet", "note": "old kiln 1"}
    assert stored["2.1"] == {"score": "2.5", "met": "yes", "note": "half"}
    assert not stored.get("2.2")
    expect(sheet.card("2.3").locator("[data-gaps]")).to_contain_text("须说明理由")
    expect(sheet.figure("range")).to_have_text("0.51–99.49")  # 0.5 and 98.5 out of 99
    assert_accessible(page)

    shown = page.locator(".mark-card:visible h3")
    page.get_by_role("button", name="不达标或 0 分").click()
    expect(shown).to_contain_text(["1.2"])
    expect(shown).to_have_count(1)
    page.get_by_role("button", name="与自评不同").click()
    expect(shown).to_have_text(["1.2 合规性与相关方要求", "2.1 建筑", "2.3 建筑"])
    page.locator("[data-show=unscored]").click()
    expect(shown).to_have_count(70)  # with the factory's extra indicator
    page.locator("#standing").get_by_role("link", name="1.2").click()
    expect(sheet.card("1.2")).to_be_focused()


@pytest.mark.usefixtures("site_worker")
def test_a_whole_audit_on_a_phone_ends_in_a_signed_report(
    new_page, sign_in, driver, people, assert_accessible, tmp_path
):
    demo.publish_values(people.admin)
    case = demo.audit_in_evaluation(driver, "一厂区")
    driver.fill(case, "audit_record", demo_data.RECORD)
    page = new_page(**PHONE)
    sign_in(page, people.auditor)
    sheet = SheetPage(page, case).open()
    decks = page.locator(".deck").count()
    for index in range(decks):
        choices = page.locator(".deck:visible [value=calculated]").all()
        for choice in choices or page.locator(".deck:visible :is([value=met], [value=full])").all():
            choice.tap()
        if index < decks - 1:
            page.get_by_role("button", name="下一部分").tap()
    page.get_by_role("button", name="基础设施").tap()
    sheet.card("2.7").get_by_label("部分").tap()
    sheet.field("2.7", "points").fill("3")
    sheet.card("2.7").get_by_label("达标", exact=True).tap()
    sheet.field("2.7").fill("两处照度偏低")
    sheet.field("2.7", "files").set_input_files(photo())
    expect(sheet.card("2.7").get_by_role("link", name="车间.png")).to_be_visible()
    # Of 101 points with the extra one, 2.7 loses 0.4 and 7.3, short of its threshold, 1.5.
    expect(sheet.figure("score")).to_have_text("98.12")
    expect(sheet.figure("verdict")).to_have_text("合格")
    expect(page.locator("#standing")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert_accessible(page)

    sheet.all_saved()
    driver.advance(case, Status.ISSUING)
    page.goto(reverse("cases:detail", args=[case.pk]))
    with page.expect_download() as download:
        page.get_by_role("link", name="绿色工厂评价报告").first.tap()
    download.value.save_as(path := tmp_path / "report.pdf")
    signature = subprocess.run(["pdfsig", path], capture_output=True, text=True).stdout
    assert "Signature is Valid" in signature and "Total document signed" in signature
    text = subprocess.run(["pdftotext", path, "-"], capture_output=True, text=True).stdout
    for words in ("98.12", "两处照度偏低", "车间.png", "征求意见稿"):
        assert words in text
