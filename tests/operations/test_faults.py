"""Real processes meet real faults. Each decision must end as exactly one valid document."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import pytest
from django.db import connection, transaction
from django.urls import reverse

from certification.cases import trail, workflow
from certification.cases.models import Case
from certification.documents import issuing, verification
from certification.documents.models import Document, StoredFile
from certification.jobs import queue
from certification.jobs.models import Job
from footprints.bom import intake
from footprints.guide import jobs
from tests.studies.support import printer_case
from tests.support import crowd, services
from tests.support.processes import Running, on_test_database
from tests.support.services import wait_until
from tests.support.web import Visitor, fetch, web_server

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return settings.MEDIA_ROOT


@pytest.fixture
def worker(tmp_path, files):
    environment = on_test_database(
        CARBONSEAL_JOB_LEASE_SECONDS="4", CARBONSEAL_FILES_DIR=str(files)
    )
    return lambda n=1: Running(tmp_path / "worker.log", environment, "worker", "--processes", n)


@pytest.fixture
def case(driver):
    return driver.advance(printer_case(driver), "review")


def wait_for_render(case):
    wait_until(lambda: issuing.job_of(case).progress >= 10)
    assert not StoredFile.objects.exists()


def assert_issued_once(case, files):
    wait_until(lambda: issuing.job_of(case).state == Job.DONE)
    case.refresh_from_db()
    assert case.status == "issued"
    documents = Document.objects.filter(issue__case=case)
    assert sorted(document.kind for document in documents) == ["declaration", "report"]
    for document in documents:
        assert verification.verify(document.stored.read()).problems == []
    assert case.events.filter(action="documents.stored").count() == 2
    assert case.events.filter(action="case.issued").count() == 1
    assert trail.first_break(case) is None
    wait_until(lambda: len(list(Path(files, "documents", str(case.pk)).iterdir())) == 2)


@pytest.mark.second_pass
def test_a_worker_is_killed_mid_render(case, people, worker, files):
    workflow.approve(case, people.reviewer)
    with worker():
        wait_for_render(case)
    assert Case.objects.get().status == "issuing"
    with worker():
        assert_issued_once(case, files)
    assert issuing.job_of(case).attempts >= 2


@pytest.mark.first_pass
def test_a_task_is_delivered_twice_and_a_stalled_worker_wakes_up(case, people, worker, files):
    workflow.approve(case, people.reviewer)
    queue.wake(issuing.job_of(case).pk)
    with worker(2) as stalled:
        wait_for_render(case)
        with transaction.atomic():  # On SQLite, so that it is not frozen holding the write lock.
            stalled.signal(signal.SIGSTOP)
        with worker():
            wait_until(lambda: issuing.job_of(case).attempts == 2)
            stalled.signal(signal.SIGCONT)
            assert_issued_once(case, files)


@pytest.mark.services
def test_a_worker_is_killed_while_it_imports_a_long_bill(people, worker):
    case = people.driver.open("hood", "吸油烟机")
    lines = "".join(f"零件{n},ABS,1,0.01\n" for n in range(1200))
    record = intake.receive(
        case, people.owner, "bom.csv", f"名称,材质,数量,单重(kg)\n{lines}".encode()
    )
    queue.run_pending()
    jobs.start(record, people.owner, case.revision, keep_own=True)
    # The lock holds the import inside its transaction, so the kill cannot come too late.
    with transaction.atomic(), worker():
        case.lock()
        wait_until(lambda: jobs.latest(record).state == Job.RUNNING)
    assert not case.entries.filter(table="materials").exists()
    with worker():
        wait_until(lambda: jobs.latest(record).state == Job.DONE)
    rows = case.entries.filter(table="materials")
    assert sum(Decimal(row.values["mass"]) for row in rows) == 12
    assert trail.first_break(Case.objects.get()) is None


@pytest.mark.first_pass
def test_a_file_write_fails_and_the_retry_succeeds(case, people, worker, files, client):
    obstacle = Path(files, "documents")
    obstacle.touch()
    workflow.approve(case, people.reviewer)
    with worker():
        wait_until(lambda: issuing.job_of(case).state == Job.FAILED)
        assert Case.objects.get().status == "issuing"
        obstacle.unlink()
        client.force_login(people.reviewer)
        client.post(reverse("documents:retry", args=[case.pk]))
        assert_issued_once(case, files)


@pytest.mark.services
def test_redis_stops_and_comes_back_empty(case, people, worker, files):
    with worker():
        wait_until(lambda: not Job.objects.exclude(state=Job.DONE).exists())
        services.redis.crash()
        try:
            workflow.approve(case, people.reviewer)
            assert issuing.job_of(case).state == Job.QUEUED
        finally:
            services.redis.start()
        assert_issued_once(case, files)


@pytest.mark.services
def test_postgresql_crashes_during_a_render_and_while_rows_are_saved(
    case, people, worker, files, tmp_path
):
    def crash():
        wait_until(lambda: all(scorer.acknowledged for scorer in scorers))
        services.postgresql.crash()
        try:
            assert fetch(port, "/health/ready")[0] == 503
        finally:
            services.postgresql.start()
            connection.close()

    with web_server(tmp_path) as port, worker():
        scorers = crowd.gather(people, port, 3)
        crowd.score(scorers, 0.5)
        workflow.approve(case, people.reviewer)
        wait_for_render(case)
        crowd.score(scorers, 4, crash)
        assert_issued_once(case, files)
        before = [len(scorer.acknowledged) for scorer in scorers]
        crowd.score(scorers, 0.5)
    for scorer, count in zip(scorers, before, strict=True):
        assert len(scorer.acknowledged) > count
        assert 409 not in scorer.errors
        assert scorer.lost() == []


@pytest.mark.second_pass
def test_twenty_simultaneous_decisions(driver, people, worker, files, tmp_path, monkeypatch):
    monkeypatch.setenv("CARBONSEAL_FILES_DIR", str(files))
    cases = [driver.advance(printer_case(driver), "review") for _ in range(2)]
    together = threading.Barrier(20)

    def decide(visitor, case):
        together.wait()
        url = reverse("cases:step", args=[case.pk, "approve"])
        return visitor.post(url, revision=case.revision, impartial="on")

    with web_server(tmp_path) as port, ThreadPoolExecutor(20) as pool, worker(2):
        visitors = [Visitor(port, user) for user in (people.reviewer, people.admin)]
        statuses = pool.map(decide, visitors * 10, [cases[0]] * 10 + [cases[1]] * 10)
        assert sorted(statuses) == [302] * 2 + [403] * 18
        for case in cases:
            assert_issued_once(case, files)
    numbers = sorted(str(document)[-5:] for document in Document.objects.filter(kind="report"))
    assert numbers == ["00001", "00002"]


def test_fifty_auditors_save_at_once(people, tmp_path):
    with web_server(tmp_path) as port:
        scorers = crowd.gather(people, port, 50)
        crowd.score(scorers, 3)
    for scorer in scorers:
        assert scorer.acknowledged
        assert (scorer.errors, scorer.lost()) == ([], [])
        assert trail.first_break(Case.objects.get(pk=scorer.case.pk)) is None
