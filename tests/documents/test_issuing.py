import json
import threading
from datetime import date

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import FileSystemStorage, default_storage
from django.db import DatabaseError, connection, transaction
from django.urls import reverse
from django.utils import timezone

from certification.cases import workflow
from certification.cases.models import Case, Status
from certification.documents import dates, health, production, rendering
from certification.documents.models import Document, Snapshot, StoredFile
from certification.jobs.queue import run_pending
from tests.documents.support import (
    document_of,
    issue_of,
    pdf_of,
    run_until_failed,
    run_verify,
    weighed,
)

pytestmark = pytest.mark.usefixtures("blank_pages")


def numbers():
    return sorted(str(document) for document in Document.objects.all())


def files_of(case):
    return default_storage.listdir(f"documents/{case.pk}")[1]


def status_of(case):
    return Case.objects.get(pk=case.pk).status


def test_the_decision_freezes_and_numbers_but_only_stored_files_make_it_issued(driver, client):
    case = weighed(driver, Status.ISSUING)
    year = timezone.localdate().year
    assert numbers() == [f"W-C-{year}-00001", f"W-R-{year}-00001"]
    frozen = json.loads(case.snapshot.text)
    assert (frozen["summary"], frozen["reference"]) == ({"kgco2e": "6"}, {"factor": "3"})
    assert frozen["decided_by"] == "Test reviewer"
    assert client.get(document_of(case).get_absolute_url()).status_code == 404
    run_pending()
    assert status_of(case) == Status.ISSUED
    assert client.get(document_of(case).get_absolute_url()).status_code == 200


def test_a_decision_that_rolls_back_leaves_no_gap(driver):
    case = weighed(driver, Status.REVIEW)
    with pytest.raises(ZeroDivisionError), transaction.atomic():
        workflow.approve(case, driver.reviewer)
        raise ZeroDivisionError
    driver.advance(case, Status.ISSUING)
    assert [number[-5:] for number in numbers()] == ["00001", "00001"]


@pytest.mark.django_db(transaction=True)
def test_simultaneous_decisions_and_double_clicks_take_each_number_once(driver):
    cases = [weighed(driver, Status.REVIEW, name=f"产品 {n}") for n in range(4)]
    start, outcomes = threading.Barrier(8), []

    def decide(pk):
        try:
            start.wait()
            workflow.approve(Case.objects.get(pk=pk), driver.reviewer)
            outcomes.append("decided")
        except Exception as error:
            outcomes.append(type(error).__name__)
        finally:
            connection.close()

    threads = [threading.Thread(target=decide, args=[case.pk]) for case in cases * 2]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(outcomes) == ["PermissionDenied"] * 4 + ["decided"] * 4
    assert [int(number[-5:]) for number in numbers()] == [1, 2, 3, 4] * 2


def test_a_second_run_that_overtakes_the_first_leaves_one_file_of_each_kind(driver, monkeypatch):
    case, render = weighed(driver, Status.ISSUING), rendering.render

    def overtaken(*arguments):
        monkeypatch.setattr(rendering, "render", render)
        production.produce(Case.objects.get(pk=case.pk), lambda percent: None)
        return render(*arguments)

    monkeypatch.setattr(rendering, "render", overtaken)
    production.produce(case, lambda percent: None)
    assert (StoredFile.objects.count(), len(files_of(case))) == (2, 2)
    assert case.events.filter(action="case.issued").count() == 1
    assert health.verify_stored() == []


def _no_space(storage, name, content, save):
    raise OSError("No space left on device")


def _cut_short(storage, name, content, save):
    return save(storage, name, ContentFile(content.read()[:500]))


@pytest.mark.parametrize("fault", [_no_space, _cut_short])
def test_a_failed_write_is_shown_and_a_retry_completes_the_issue(driver, people, client, fault):
    case, save = weighed(driver, Status.ISSUING), FileSystemStorage._save

    def second_document_fails(storage, name, content):
        if StoredFile.objects.exists():
            return fault(storage, name, content, save)
        return save(storage, name, content)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(FileSystemStorage, "_save", second_document_fails)
        run_until_failed(case)
    assert (status_of(case), StoredFile.objects.count()) == (Status.ISSUING, 1)
    assert any("生成失败" in n.wording["zh"] for n in people.admin.notices.all())
    retry = reverse("documents:retry", args=[case.pk])
    client.force_login(people.owner)
    assert "文件生成失败" in client.get(case.get_absolute_url()).text
    assert client.get(reverse("documents:file", args=[case.pk, "report"])).status_code == 404
    assert client.post(retry).status_code == 403
    client.force_login(people.reviewer)
    assert "文件生成失败" in client.get("/").text
    client.post(retry)
    run_pending()
    assert (status_of(case), len(files_of(case))) == (Status.ISSUED, 2)
    assert health.verify_stored() == []


def test_rules_that_no_longer_give_the_frozen_result_issue_nothing(driver, scheme, monkeypatch):
    case, evaluate = weighed(driver, Status.ISSUING), scheme.evaluate
    monkeypatch.setattr(
        scheme, "evaluate", lambda book, reference, _: evaluate(book, reference, "2")
    )
    assert "summary.kgco2e" in run_until_failed(case).error
    assert (status_of(case), StoredFile.objects.count()) == (Status.ISSUING, 0)


def test_an_unsigned_report_is_stored_unsigned_and_grants_no_term(driver, scheme, tmp_path):
    scheme.signed = False
    case = weighed(driver)
    status, answer = run_verify(pdf_of(case), tmp_path)
    assert (status, answer["state"], answer["recomputed"]) == (1, "unsigned", True)
    assert (issue_of(case).valid_until, issue_of(case).surveillance_due) == (None, None)
    assert health.verify_stored() == []


@pytest.mark.parametrize(
    ("model", "change"),
    [(Snapshot, "sha256 = 'x'"), (Document, "token = 'x' || id"), (StoredFile, "size = 1")],
)
def test_the_database_refuses_to_change_or_delete_what_was_issued(issued, model, change):
    table = model._meta.db_table
    for statement in (f"UPDATE {table} SET {change}", f"DELETE FROM {table}"):
        with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
            connection.cursor().execute(statement)


def test_a_damaged_or_lost_file_is_reported_and_never_served(issued, people, client):
    report, certificate = document_of(issued), document_of(issued, "certificate")
    with default_storage.open(report.stored.file.name, "ab") as file:
        file.write(b" ")
    default_storage.delete(certificate.stored.file.name)
    assert [fault.split(":")[0] for fault in health.verify_stored()] == [
        str(report),
        str(certificate),
    ]
    client.force_login(people.owner)
    response = client.get(reverse("documents:file", args=[issued.pk, "report"]), follow=True)
    assert "已丢失或损坏" in response.text


@pytest.mark.parametrize(
    ("start", "last"),
    [
        (date(2026, 12, 20), date(2029, 12, 19)),
        (date(2027, 1, 1), date(2029, 12, 31)),
        (date(2028, 2, 29), date(2031, 2, 28)),
        (date(2029, 3, 1), date(2032, 2, 29)),
    ],
)
def test_three_years_end_the_day_before_the_anniversary(start, last):
    assert dates.last_valid_day(start, 3) == last
