"""A first-time maker, from an ERP's export to a signed report, with its effort counted.

A page is each one loaded after the home page, so also the next question after each answer. A
field is each one that the browser saw changed: typed in, chosen, ticked or given a file.
"""

import pytest
from playwright.sync_api import expect

from certification.cases.calculation import calculate_case
from certification.cases.models import Case, Status
from certification.schemes import get_scheme
from footprints.studies.made_up import printer_picture
from tests.documents.readers import assert_shows_in_every_reader
from tests.documents.support import run_verify
from tests.guide.support import ANSWERS, BILLS
from tests.support.cases import PASSWORD
from tests.support.pages import follow, press

BOUGHT_KG = {"hood": 22.43866367, "printer": 10.10153156}
SECOND = {
    "hood": {
        "use": {"fan_power": "200", "lamp_power": "2", "standby_power": "1", "off_power": "0.3"},
        "plant": {"own": "25000"},
    },
    "printer": {"use": {"tec": "0.5"}, "product": {"speed": "34"}},
}


def file(name, content):
    return {"name": name, "mimeType": "", "buffer": content}


class Maker:
    def __init__(self, page, scheme, look):
        self.page, self.scheme, self.look = page, scheme, look
        self.pages, self.changed = 0, set()
        page.on("domcontentloaded", self._loaded)
        page.expose_function("changed", lambda field: self.changed.add(field))
        page.add_init_script(
            "for (const kind of ['input', 'change']) addEventListener(kind,"
            " (e) => changed(`${location.href} ${e.target.name}`), true)"
        )

    def _loaded(self, _):
        self.pages += 1

    @property
    def effort(self):
        return self.pages, len(self.changed)

    def register(self):
        page = self.page
        page.goto("/")
        follow(page, "申请方注册")
        typed = {
            "单位名称": "示例新企业（虚构）",
            "您的姓名": "示例填报员",
            "电子邮箱": "new@example.org",
        }
        for label, text in {**typed, "密码": PASSWORD, "确认密码": PASSWORD}.items():
            page.get_by_label(label).first.fill(text)
        with page.expect_navigation():
            page.locator("main form button.btn-primary").click()

    def upload(self, model=""):
        page = self.page
        page.goto("/")
        self.pages, self.changed = 0, set()
        follow(page, get_scheme(self.scheme).title.zh)
        page.get_by_label("上传文件").set_input_files(BILLS[self.scheme])
        if model:
            page.get_by_label("产品型号").fill(model)
        press(page, "开始填报")
        expect(page.locator("#provisional")).to_contain_text("kgCO")
        self.look(page)
        return self.effort

    def answer(self, answers, papers):
        """Whatever is put to the maker, in the order that it comes."""
        page, totals = self.page, []
        press(page, "使用这份清单")
        while page.locator("#asked h2").inner_text() != "可以提交了":
            assert self.pages < 20, page.locator("main").inner_text()
            totals.append(page.locator("#provisional").inner_text())
            self.look(page)
            key = page.locator(".guide-agenda [aria-current] a").get_attribute("href")[5:]
            if key == "matches":
                with page.expect_navigation():
                    follow(page, "查看匹配结果")
                while "/guide/?" not in page.url.partition("next=")[0]:
                    with page.expect_navigation():
                        page.get_by_role("button", name="确认本页全部").first.click()
            elif key in ("suppliers", "distribution", "disposal"):
                with page.expect_navigation():
                    follow(page, "沿用缺省值")
            else:
                self._fill(key, answers.get(key, {}), papers)
                press(page, "保存并继续")
        assert totals[0] != totals[1]
        self.look(page)
        follow(page, "核对并提交")
        page.get_by_label("我单位确认").check()
        effort = self.effort
        press(page, "提交申请")
        return effort

    def _fill(self, key, typed, papers):
        for name, text in typed.items():
            blank = self.page.locator("#asked input[type=text]:not([value])")
            for field in blank.all() if name == "*" else [self.page.locator(f"#id_f_{name}")]:
                if name != "*" or not field.input_value():
                    field.fill(text)
        if key == "papers":
            self.page.set_input_files("#id_picture", file("product.png", printer_picture()))
            if papers:
                self.page.set_input_files("#id_papers", file("电费单.csv", b"month,kWh\n1,68000\n"))


@pytest.mark.parametrize("scheme", ["hood", pytest.param("printer", marks=pytest.mark.second_pass)])
@pytest.mark.usefixtures("site_worker")
def test_from_a_new_account_and_a_bill_to_a_signed_report(
    scheme, page, people, assert_accessible, tmp_path, record_property
):
    unseen = [".guide-use", ".guide-papers", "[name=revision]"] * (scheme == "hood")

    def look(page):
        if shown := next((each for each in unseen if page.locator(each).count()), None):
            unseen.remove(shown)
            assert_accessible(page)

    maker = Maker(page, scheme, look)
    maker.register()
    to_total = maker.upload()
    to_submit = maker.answer(ANSWERS[scheme], papers=True)
    case = Case.objects.get()
    maker.upload(model="B-2")
    second = maker.answer(SECOND[scheme], papers=False)
    counts = {"total": to_total, "submit": to_submit, "second": second}
    record_property("pages_and_fields", counts)
    print(scheme, counts)
    assert to_total[0] <= 4 and to_total[1] <= 5
    assert to_submit[0] <= 15 and to_submit[1] <= 35
    assert second[1] <= 12
    assert set(Case.objects.values_list("status", flat=True)) == {Status.SUBMITTED}
    assert Case.objects.latest("pk").evidence.filter(name="电费单.csv").exists()

    study = calculate_case(case).outcome.result
    bought = [f for f in study.flows if f.kind == "material" and f.row.sheet.startswith("BOM")]
    in_product = [flow for flow in bought if flow.stage == "materials"]
    assert float(sum(flow.amount for flow in in_product)) == pytest.approx(BOUGHT_KG[scheme])
    assert all(flow.unit == "kg" and flow.kgco2e > 0 for flow in bought)

    people.driver.advance(case, Status.ISSUING)
    page.goto(case.get_absolute_url())
    with page.expect_download() as download:
        page.locator("a[href$='/documents/report.pdf']").first.click()
    report = download.value.path().read_bytes()
    status, found = run_verify(report, tmp_path)
    assert (status, found["intact"], found["trusted"], found["recomputed"]) == (0, True, True, True)
    assert_shows_in_every_reader(report, pages=[1, 2, 5])
