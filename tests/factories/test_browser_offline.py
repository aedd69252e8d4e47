"""A whole audit on a phone with no signal, in a browser that is closed and opened again."""

import io

import pytest
from django.contrib.sessions.models import Session
from PIL import Image
from playwright.sync_api import expect

from certification.cases import evidence, team
from factories import demo
from factories.scoring import saving
from tests.factories.sheet_page import PHONE, SheetPage, photo, sign_in_by_form
from tests.support.browser import LAUNCH, PATIENCE_MS

# As many taps as rows would take a while, and other tests make them.
SCORE_THE_REST = """() => {
  for (const card of document.querySelectorAll(".mark-card")) {
    const best = ["calculated", "met", "full"].map((key) => card.querySelector(`[value=${key}]`));
    if (!card.querySelector(":checked")) best.find(Boolean).click();
  }
}"""
ON_THE_DEVICE = """async () => [
  ...Object.keys(localStorage).filter((key) => /^carbonseal[.](scores|findings|sheets)/.test(key)),
  ...(await caches.keys()),
  ...(await navigator.serviceWorker.getRegistrations()).map((each) => each.scope),
]"""


def camera_photo():
    """Twelve megapixels, held upright."""
    picture, exif, output = Image.effect_noise((400, 300), 60), Image.Exif(), io.BytesIO()
    exif[0x0112] = 6
    picture.resize((4000, 3000)).convert("RGB").save(output, "JPEG", quality=95, exif=exif)
    return {"name": "IMG_0001.JPG", "mimeType": "image/jpeg", "buffer": output.getvalue()}


@pytest.fixture
def phone(browser, site, live_server, tmp_path, monkeypatch):
    """Closes the browser if it is open, and starts it on the same profile."""
    running, faults = [], []

    def signal(present):
        """The server hangs up as well, since Playwright may cut a service worker off too late."""
        monkeypatch.setattr(live_server.thread.httpd, "verify_request", lambda *_: present)
        running[0].set_offline(not present)

    def start(offline=False):
        if running:
            running.pop().close()
        context = browser.browser_type.launch_persistent_context(
            tmp_path / "profile",
            **LAUNCH,
            **{"base_url": site.url, "locale": "zh-CN", **PHONE},
        )
        running.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        signal(not offline)
        return context.pages[0]

    start.signal = signal
    yield start
    running.pop().close()
    assert faults == []


def test_nothing_is_lost_or_doubled_across_an_offline_restart_and_a_clash(
    phone, sign_in, driver, people, assert_accessible
):
    demo.publish_values(people.admin)
    case = demo.self_assessed(driver, "一厂区")
    theirs = case.entries.get(table="self_scores", name="2.7")
    evidence.attach(case, people.owner, "灯具.png", photo()["buffer"], entry=theirs)
    driver.advance(case, "evaluation")
    team.set_team(case, people.admin, [people.auditor, people.other_auditor])
    team.declare(case, people.other_auditor)

    # At the office: the sections are shared out, and one row reaches the server.
    sign_in(page := phone(), people.auditor)
    sheet = SheetPage(page, case).open()
    expect(page.locator("#along")).to_have_attribute("data-ready", "true")
    faults = page.context.new_cdp_session(page).send("Page.getInstallabilityErrors")
    assert faults == {"installabilityErrors": []}
    page.locator("[data-section='1']").select_option(label=people.auditor.name)
    expect(page.locator("[data-show=mine]")).to_contain_text("9")
    sheet.choose("1.1", "met")
    sheet.shows("1.1", "saved")

    # At the factory, where even the home page leads to the sheet.
    sheet.page = page = phone(offline=True)
    page.goto("/")
    page.get_by_role("link", name=case.number).tap()
    expect(sheet.card("1.1").locator("[value=met]")).to_be_checked()
    sheet.open("2.7").choose("2.7", "partial")
    expect(sheet.card("2.7").locator("[data-other-files] img")).to_have_js_property(
        "naturalWidth", 40
    )
    sheet.field("2.7", "points").fill("3")
    sheet.card("2.7").get_by_label("达标", exact=True).tap()
    sheet.field("2.7").focus()
    typing = page.context.new_cdp_session(page)
    typing.send(
        "Input.imeSetComposition", {"text": "zhaodu", "selectionStart": 6, "selectionEnd": 6}
    )
    assert "zhaodu" not in page.evaluate("JSON.stringify(localStorage)")
    typing.send("Input.insertText", {"text": "照度偏低"})
    original = camera_photo()
    sheet.field("2.7", "files").set_input_files([original, photo()])
    expect(sheet.card("2.7").locator("[data-files] img")).to_have_count(2)
    sheet.card("2.7").get_by_role("button", name="提出审核发现").tap()
    sheet.card("2.7").get_by_label("一般不符合").tap()
    sheet.field("2.7", "description").fill("总装工位照度 180 lx")
    page.evaluate(SCORE_THE_REST)
    # Of 101 points with the extra one, 2.7 loses 0.4 and 7.3, short of its threshold, 1.5.
    expect(sheet.figure("score")).to_have_text("98.12")

    # The battery runs out, with the finding half written.
    sheet.page = page = phone(offline=True)
    sheet.open("2.7")
    expect(sheet.figure("done")).to_have_text("80/80")
    expect(sheet.figure("verdict")).to_have_text("合格")
    assert_accessible(page)
    sheet.card("2.7").get_by_role("button", name="记录审核发现").tap()
    expect(page.locator("#sync")).to_contain_text("82 项待发送")  # 79 rows, 2 photos, 1 finding
    page.evaluate("window.print = () => {}")
    page.locator("#closing").tap()
    expect(page.locator("#summary")).to_contain_text("总装工位照度 180 lx")
    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog") as warning:
        sheet.sign_out()
    assert "82 项" in warning.value.message
    assert sheet.stored() == {"1.1": {"score": "met"}}

    # Meanwhile a colleague scores one of the same rows, and the sign-in expires.
    place = saving.find_place(case, case.scheme.checklist, "auditor", "2.6")
    saving.save_mark(place, people.other_auditor, {"score": "0", "note": "喷漆房未独立"}, [{}])
    Session.objects.all().delete()
    phone.signal(True)
    page.get_by_role("link", name="重新登录").tap()
    for path in ("**/findings/", "**/files/"):
        page.context.route(path, lambda route: (route.fetch(), route.abort()), times=1)
    sign_in_by_form(page, people.auditor)
    sheet.shows("2.6", "conflict")
    clash = sheet.open("2.6").card("2.6").get_by_role("alert")
    expect(clash.locator("p")).to_contain_text(["0 分 · 喷漆房未独立", "5 分"])
    clash.get_by_role("button", name="采用已保存的内容").tap()
    sheet.all_saved()
    expect(sheet.figure("score")).to_have_text("97.13")  # one more point lost

    stored = sheet.stored()
    assert len(stored) == case.entries.filter(table="scores").count() == 79
    assert stored["2.7"] == {"score": "3", "met": "yes", "note": "照度偏低"}
    assert stored["2.6"] == {"score": "0", "note": "喷漆房未独立"}
    assert case.events.filter(action="entry.saved", actor=people.auditor).count() == 79
    finding = case.findings.get()
    assert (finding.grade, finding.entry.name) == ("minor", "2.7")
    assert finding.description == "总装工位照度 180 lx"
    shrunk, small = case.evidence.filter(side="auditor").order_by("-size")
    with shrunk.file.open("rb") as file:
        assert (Image.open(file).size, small.name) == ((1500, 2000), "车间.png")
    assert shrunk.size < len(original["buffer"]) / 2

    assert page.evaluate(ON_THE_DEVICE)
    with page.expect_navigation():
        sheet.sign_out()
    assert page.evaluate(ON_THE_DEVICE) == []
    assert not Session.objects.exists()
