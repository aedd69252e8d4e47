import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from certification.cases import evidence, uploads
from certification.cases.calculation import calculate_case
from certification.jobs.queue import run_pending
from tests.cases.toy import parts_sheet, shop_sheet, workbook
from tests.support.cases import EXAMPLES


@pytest.fixture
def upload(client, case, people):
    client.force_login(people.owner)

    def upload(data):
        file = SimpleUploadedFile("数据.xlsx", data)
        return client.post(reverse("cases:upload", args=[case.pk]), {"file": file}, follow=True)

    return upload


def confirm(client, preview):
    return client.post(preview.request["PATH_INFO"], follow=True)


def stored(case):
    return list(case.entries.order_by("pk").values_list("pk", "table", "group", "values"))


def test_nothing_is_saved_until_the_preview_is_confirmed(upload, client, case):
    before = stored(case)
    preview = upload(workbook(部件=parts_sheet(("外壳", 3), ("底座", 4))))
    assert "7 kg" in preview.text
    assert "将新增 1 行，修改 1 行，删除 0 行" in preview.text
    assert stored(case) == before
    confirm(client, preview)
    assert calculate_case(case).outcome.summary == {"kg": "7"}


def test_a_file_with_errors_shows_them_all_and_saves_nothing(upload, client, case):
    before = stored(case)
    preview = upload(workbook(部件=parts_sheet(("甲", "若干"), ("乙", 1), ("丙", -1), ("丁",))))
    assert [problem.cell for problem in preview.context["page"]] == ["B2", "B4", "B5"]
    confirm(client, preview)
    assert stored(case) == before
    marked = client.get(preview.request["PATH_INFO"] + "marked/")
    sheet = openpyxl.load_workbook(io.BytesIO(marked.getvalue()))["部件"]
    assert sheet["B2"].comment and not sheet["B3"].comment


def test_a_preview_that_is_out_of_date_is_shown_again_rather_than_saved(
    upload, client, case, driver
):
    preview = upload(workbook(部件=parts_sheet(("外壳", 3))))
    driver.fill(case, "parts", {"name": "同事刚加的", "mass": "1"})
    again = confirm(client, preview)
    assert "删除 1 行" in again.text
    assert case.entries.filter(name="同事刚加的").exists()


def test_a_downloaded_workbook_uploads_again_unchanged(upload, client, case, driver):
    driver.fill(case, "parts", {"name": "=SUM(A1)", "mass": "0.125", "origin": "bought"})
    driver.fill(case, "shop", {"title": "冲压"}, group="一车间")
    driver.fill(case, "meters", {"meter": "007", "reading": "5"}, group="一车间")
    before = stored(case)
    preview = upload(client.get(reverse("cases:workbook", args=[case.pk])).getvalue())
    confirm(client, preview)
    assert case.uploads.get().state == "saved"
    assert stored(case) == before


def test_evidence_stays_on_its_line_through_an_upload(case, people, driver):
    driver.upload(case, workbook(部件=parts_sheet(("外壳", 1), ("外壳", 2), ("底座", 5))))
    for row in case.entries.filter(table="parts"):
        evidence.attach(case, people.owner, f"{row.values['mass']}.txt", b"x", entry=row)
    driver.upload(case, workbook(部件=parts_sheet(("外壳", 2), ("外壳", 9))))
    found = {item.name: item.entry and item.entry.values["mass"] for item in case.evidence.all()}
    assert found == {"1.txt": "9", "2.txt": "2", "5.txt": None}


def test_a_file_without_a_label_keeps_the_value_typed_for_it(case, driver):
    driver.upload(case, workbook(概况=[("产品名称", "新名称"), ("生产者", "示例公司")]))
    assert case.entries.get(table="about").values == {
        "name": "新名称",
        "maker": "示例公司",
        "address": "示例路 1 号",
    }


def test_repeating_sheets_join_when_alone_and_replace_in_a_whole_workbook(case, driver):
    def shops():
        return sorted(case.entries.filter(table="meters").values_list("group", flat=True))

    driver.upload(case, workbook(甲=shop_sheet("冲压", ("M1", 5))))
    driver.upload(case, workbook(乙=shop_sheet("喷涂", ("M2", 6))))
    assert set(shops()) == {"甲", "乙"}
    driver.upload(case, workbook(部件=parts_sheet(("外壳", 2)), 丙=shop_sheet("冲压", ("M1", 5))))
    assert shops() == ["丙"]


def test_another_schemes_file_is_named_as_such(upload):
    assert "打印机" in upload((EXAMPLES / "printer-laser.xlsx").read_bytes()).text


def test_a_long_import_waits_for_the_worker_and_survives_running_twice(
    upload, client, case, monkeypatch
):
    monkeypatch.setattr(uploads, "_IN_WORKER_FROM_BYTES", 0)
    waiting = upload(workbook(部件=parts_sheet(("底座", 4))))
    assert "<progress" in waiting.text
    run_pending()
    confirm(client, waiting)
    stale = case.uploads.get()
    run_pending()
    uploads.advance(stale)
    assert case.events.filter(action="tables.replaced").count() == 1
    assert calculate_case(case).outcome.summary == {"kg": "4"}
