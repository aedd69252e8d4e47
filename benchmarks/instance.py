"""An instance with a given number of cases. It times the page named on each line of its input."""

import itertools
import sys
from typing import Any

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from benchmarks.measuring import timed
from benchmarks.paging import Request, client_of
from certification.accounts.models import Organisation, User
from certification.cases.models import Case, Entry, Participant, Status
from factories.demo import audit_in_evaluation
from tests.studies.support import printer_case

# A tenth of the cases are under way at each of these steps; the rest are issued.
_MIX = (Status.DRAFT, Status.SUBMITTED, Status.EVALUATION, Status.REVIEW, *[Status.ISSUED] * 6)


def _getter(user: User, url: str) -> Request:
    client = client_of(user)

    def get() -> None:
        assert client.get(url).status_code == 200

    return get


def _score_saver(user: User, case: Case) -> Request:
    client, url, count = (
        client_of(user),
        reverse("factories:save", args=[case.pk, "audit"]),
        itertools.count(),
    )
    seen: list[object] = [{}]

    def save() -> None:
        values = {"score": "5", "note": str(next(count))}
        body = {"user": user.pk, "row": "2.1", "values": values, "seen": seen}
        answer = client.post(url, body, content_type="application/json").json()
        assert answer["result"] == "saved"
        seen[0] = answer["values"]

    return save


def _grow(total: int, people: Any) -> None:
    """Cases of twenty rows each. Our auditor has a seventh of them; an applicant, twenty."""
    count = total - Case.objects.count()
    owners = Organisation.objects.bulk_create(
        Organisation(name=f"{n}") for n in range(count // 20 + 1)
    )
    cases = Case.objects.bulk_create(
        Case(scheme_key="printer", organisation=owners[n // 20], title=f"{n}", status=_MIX[n % 10])
        for n in range(count)
    )
    Participant.objects.bulk_create(
        Participant(
            case=case, user=people.other_auditor if n % 7 else people.auditor, part="evaluated"
        )
        for n, case in enumerate(cases)
        if case.status not in (Status.DRAFT, Status.SUBMITTED)
    )
    rows = (Entry(case=case, table="inputs", changed_by=people.owner) for case in cases * 20)
    Entry.objects.bulk_create(rows, batch_size=2000)
    if connection.vendor == "postgresql":  # as autovacuum would have by now
        connection.cursor().execute("VACUUM ANALYZE")


def serve(total: int, people: Any) -> None:
    audit, study = audit_in_evaluation(people.driver, "厂区"), printer_case(people.driver)
    roles = (people.owner, people.auditor, people.reviewer, people.admin)
    pages = {
        "Home": [_getter(user, "/") for user in roles],
        "Case list": [_getter(user, reverse("cases:list")) for user in roles],
        "Score-row save": [_score_saver(people.auditor, audit)],
        "Results": [_getter(people.owner, reverse("cases:results", args=[study.pk]))],
    }
    _grow(total, people)
    counts = {name: _queries(requests) for name, requests in pages.items()}
    turns = {name: itertools.cycle(requests) for name, requests in pages.items()}
    for name in map(str.strip, sys.stdin):
        print(timed(next(turns[name])), counts[name], flush=True)


def _queries(requests: list[Request]) -> int:
    """Of all the requests added up, once they are warm."""
    for request in requests * 10:
        request()
    with CaptureQueriesContext(connection) as queries:
        for request in requests:
            request()
    return len(queries)
