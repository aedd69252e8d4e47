from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from certification.cases.calculation import calculate_case
from certification.cases.entries import load_book
from certification.jobs.queue import run_pending
from certification.sheets.book import Book
from footprints.bom.models import BomImport
from footprints.factors.library import shipped
from tests.support.cases import EXAMPLES

pytestmark = pytest.mark.second_pass
STAINLESS = "不锈钢304冷轧卷(2B表面)"
SMALL = "名称,材质,数量,重量\n外壳,SUS304,2,150\n支架,sus304,1,200\n主控板,,1,250\n"


def study(driver, scheme):
    case = driver.open(scheme, "示例产品", scheme)
    name = {"printer": "printer-laser.xlsx"}.get(scheme, "range-hood.xlsx")
    driver.upload(case, (EXAMPLES / name).read_bytes())
    return case


def hood_without_parts(driver):
    hood, nothing = study(driver, "hood"), Book()
    nothing.tables = {"parts": []}
    driver.load(hood, nothing)
    return hood


@pytest.fixture
def printer(driver, client, people):
    client.force_login(people.owner)
    return study(driver, "printer")


def upload(client, case, text=SMALL):
    file = SimpleUploadedFile("bom.csv", text.encode("gbk"))
    return client.post(reverse("bom:start", args=[case.pk]), {"file": file}, follow=True)


def send(client, page, **changes):
    """Submit a page's form as it is shown, with some changes."""
    shown = {field.name: field.value() for field in page.context["form"]}
    data = {name: value for name, value in (shown | changes).items() if value is not None}
    request = page.request
    return client.post(f"{request['PATH_INFO']}?{request['QUERY_STRING']}", data, follow=True)


def last_step(client, case, text=SMALL, **factors):
    page = send(client, upload(client, case, text), mass_of="each", fixed_unit="g")
    return send(client, page, **factors)


def imported(case, table="inputs"):
    return [row for row in load_book(case).rows(table) if row.sheet.startswith("BOM")]


def test_a_printer_gets_period_totals_and_keeps_its_other_rows(client, printer):
    before = len(load_book(printer).rows("inputs"))
    page = last_step(client, printer)
    assert imported(printer) == []
    send(client, page, existing="keep", vehicle="铁路货运", distance="1.2万 m")
    rows = imported(printer)
    assert [(r.text("name"), r.number("amount"), r.text("unit")) for r in rows] == [
        ("外壳", 15_000, "kg"),  # 2 × 150 g × 50,000 printers
        ("支架", 10_000, "kg"),
        ("主控板", 50_000, "件"),  # the study's own factor is per piece
    ]
    assert {(r.group, r.text("mode"), r.number("distance")) for r in rows} == {
        ("B.1 组装", "铁路货运", 12)
    }
    assert (rows[2].number("piece_mass"), rows[0].cell("amount")) == (Decimal("0.25"), "D2")
    assert len(load_book(printer).rows("inputs")) == before + 3
    assert printer.evidence.get().name == "bom.csv"


def test_a_hood_gets_masses_for_one_product(client, driver, people):
    client.force_login(people.owner)
    hood = hood_without_parts(driver)
    page = last_step(client, hood, SMALL.replace("主控板,,", "外壳,SUS304,"))
    send(client, page, existing="all")
    rows = load_book(hood).rows("materials")
    assert [(row.text("part"), str(row.number("mass"))) for row in rows] == [
        ("外壳", "0.3"),
        ("支架", "0.2"),
        ("外壳", "0.25"),
    ]
    hood.refresh_from_db()
    materials = calculate_case(hood).outcome.summary["stages"]["materials"]
    assert Decimal(materials) == Decimal("0.75") * shipped().named(STAINLESS)[0].kgco2e


def test_what_the_header_leaves_open_must_be_answered(client, printer):
    page = send(client, upload(client, printer))
    assert page.context["form"].errors.keys() == {"mass_of", "fixed_unit"}


def test_a_material_with_no_suggestion_must_be_chosen_and_may_wait_for_its_own(client, printer):
    page = last_step(client, printer, "名称,材质,数量,重量\n垫,钛合金,1,5\n")
    assert list(page.context["form"].errors) == ["factor_0"]
    send(client, send(client, page, factor_0="钛合金"), existing="keep")
    assert imported(printer)[0].text("factor") == "钛合金"


def test_choices_are_reused_by_the_organisation_alone(client, printer, people, driver):
    last_step(client, printer, factor_0="再生钢")
    client.force_login(people.teammate)
    page = send(client, upload(client, printer))
    assert page.context["form"]["factor_0"].value() == "再生钢"

    client.force_login(people.outsider)
    theirs = type(driver)(people.outsider, people.auditor, people.reviewer, people.admin)
    page = upload(client, theirs.open("printer", "别家的产品"))
    assert not page.context["form"]["mass_of"].value()
    page = send(client, page, mass_of="each", fixed_unit="g")
    assert page.context["form"]["factor_0"].value() == STAINLESS


def test_a_second_import_replaces_the_first_and_a_double_click_imports_once(client, printer):
    page = last_step(client, printer)
    send(client, page, existing="keep")
    send(client, page, existing="keep")
    total = len(load_book(printer).rows("inputs"))
    send(client, last_step(client, printer, SMALL.replace("150", "100")), existing="imported")
    assert [row.number("amount") for row in imported(printer)] == [10_000, 10_000, 50_000]
    assert len(load_book(printer).rows("inputs")) == total


def test_nothing_is_replaced_that_the_user_has_not_seen(client, printer, driver):
    page = last_step(client, printer)
    driver.fill(printer, "inputs", {"name": "新增", "amount": "1", "unit": "kg"}, "B.1 组装")
    page = send(client, page, existing="all")
    assert page.context["form"].non_field_errors()
    assert imported(printer) == []
    send(client, page, existing="keep")
    assert len(imported(printer)) == 3


def test_many_materials_are_confirmed_a_page_at_a_time(client, printer):
    text = "名称,材质,数量,重量\n" + "".join(f"件{n},ABS 色号{n},1,5\n" for n in range(45))
    page = last_step(client, printer, text)
    assert len(page.context["form"].fields) == 5
    send(client, send(client, page), existing="keep")
    assert len(imported(printer)) == 45


def test_faults_are_named_and_can_be_downloaded_marked(client, printer):
    assert "PDF" in upload(client, printer, "%PDF-1.7").context["form"].errors["file"][0]
    page = upload(client, printer, SMALL.replace("150", "若干"))
    page = send(client, page, mass_of="each", fixed_unit="g")
    assert [problem.cell for problem in page.context["problems"]] == ["D2"]
    marked = client.get(reverse("bom:marked", args=[printer.pk, BomImport.objects.get().pk]))
    assert marked.getvalue().startswith(b"PK")


def test_a_mapping_that_misreads_the_file_is_pointed_out(client, printer):
    text = "名称,材质,数量,重量,失效日期\n壳,ABS,1,100,\n旧壳,ABS,1,150,2020-01-01\n"
    assert "按整份文件识别则为 0.1 kg" in last_step(client, printer, text).text


def test_only_the_applicant_may_import_and_only_while_it_may_edit(client, printer, people, driver):
    last_step(client, printer)
    args = [printer.pk, BomImport.objects.get().pk]
    urls = [
        reverse(f"bom:{name}", args=args) for name in ("columns", "factors", "finish", "marked")
    ]
    other_case = driver.open("printer", "另一产品")
    assert client.get(reverse("bom:finish", args=[other_case.pk, args[1]])).status_code == 404
    type(printer).objects.filter(pk=printer.pk).update(status="submitted")
    for user, status in ((people.outsider, 404), (people.owner, 403), (people.admin, 403)):
        client.force_login(user)
        assert {client.post(url).status_code for url in urls} == {status}


LONG = "名称,材质,数量,重量\n" + "".join(f"零件{n},SUS304,2,3\n" for n in range(1000))


def test_the_worker_saves_a_long_bill_once(client, printer):
    page = last_step(client, printer, LONG)
    for _ in range(2):  # a double click
        waiting = send(client, page, existing="keep", vehicle="铁路货运", distance="12")
    assert "<progress" in waiting.text
    assert imported(printer) == []
    run_pending()
    polled = client.get(waiting.request["PATH_INFO"], headers={"HX-Request": "true"})
    assert polled["HX-Redirect"] == reverse("cases:results", args=[printer.pk])
    rows = imported(printer)
    assert sum(row.number("amount") for row in rows) == 300_000  # 1,000 × 6 g × 50,000 printers
    assert {row.number("distance") for row in rows} == {12}


def test_a_long_bill_is_not_saved_over_a_change_made_while_it_waited(client, printer, driver):
    waiting = send(client, last_step(client, printer, LONG), existing="all")
    driver.fill(printer, "product", {"model": "SL-201"})
    run_pending()
    page = client.get(waiting.request["PATH_INFO"], follow=True)
    assert "因此未导入" in page.text
    assert (page.context["step"], imported(printer)) == ("finish", [])
