from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from certification.jobs import queue, running, tasks
from certification.jobs.models import Job

pytestmark = pytest.mark.django_db


@pytest.fixture
def sent(monkeypatch):
    sent = []
    monkeypatch.setattr(queue, "wake", sent.append)
    return sent


@pytest.fixture
def done(monkeypatch):
    done = []
    monkeypatch.setitem(running.HANDLERS, "divide", lambda job: done.append(6 / job.payload["by"]))
    return done


def test_the_message_goes_only_when_the_row_is_committed(sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        with transaction.atomic():
            queue.enqueue("divide", {"by": 1})
            transaction.set_rollback(True)
        job = queue.enqueue("divide", {"by": 2})
        assert sent == []
    assert sent == [job.pk]


def test_a_key_makes_one_job_and_a_second_delivery_does_nothing(done):
    job = queue.enqueue("divide", {"by": 2}, key="k")
    assert queue.enqueue("divide", {"by": 3}, key="k") == job
    running.run(job.pk)
    running.run(job.pk)
    assert done == [3]


def test_a_job_fails_visibly_after_five_attempts_and_can_be_retried(done):
    job = queue.enqueue("divide", {"by": 0})
    queue.run_pending()
    job.refresh_from_db()
    assert (job.state, job.attempts) == ("failed", 5)
    assert "ZeroDivisionError" in job.error
    Job.objects.update(payload={"by": 6})
    queue.retry(job)
    queue.run_pending()
    assert done == [1]


def test_the_sweep_sends_lost_and_abandoned_jobs_and_leaves_the_rest(sent):
    past, future = (timezone.now() + timedelta(minutes=n) for n in (-5, 5))
    lost = Job.objects.create(sent_at=past)
    abandoned = Job.objects.create(state="running", attempts=1, due=past, sent_at=past)
    Job.objects.create()
    Job.objects.create(state="running", attempts=1, due=future, sent_at=past)
    Job.objects.create(state="done", sent_at=past)
    tasks.sweep()
    assert sent == [lost.pk, abandoned.pk]


def test_periodic_work_is_queued_once_a_period_however_many_sweep(sent):
    tasks.sweep()
    tasks.sweep()
    assert Job.objects.filter(kind="certification.cases.jobs.remind").count() == 1


def test_finished_jobs_are_forgotten_after_a_week_and_failed_ones_are_not(db):
    for state, days in ((Job.DONE, 8), (Job.DONE, 6), (Job.FAILED, 8)):
        due = timezone.now() - timedelta(days=days)
        Job.objects.create(kind=f"{state} {days}", payload={}, state=state, due=due)
    job = queue.enqueue("certification.jobs.jobs.forget_finished", {})
    queue.run_pending()
    assert {left.kind for left in Job.objects.exclude(pk=job.pk)} == {"done 6", "failed 8"}
