"""Pages as the instance grows and as a study does, and many auditors at once."""

import itertools
import statistics
from collections.abc import Callable, Iterator
from typing import Any

from django.conf import settings
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from benchmarks.calculating import LARGE
from benchmarks.measuring import Line, medians, pair, timed
from certification.accounts.models import Organisation, User
from certification.cases.models import Case, Entry, Participant, Status
from factories.demo import audit_in_evaluation
from tests.studies.support import printer_case
from tests.support import crowd
from tests.support.web import web_server

Request = Callable[[], object]
# A tenth of the cases are under way at each of these steps or decided; the rest are issued.
_MIX = (Status.DRAFT, Status.SUBMITTED, Status.EVALUATION, Status.REVIEW, *[Status.ISSUED] * 6)
_SAMPLES = 300


def _client(user: User) -> Client:
    client = Client(headers={"host": "localhost"})
    client.force_login(user)
    return client


def _getter(user: User, url: str) -> Request:
    client = _client(user)

    def get() -> None:
        assert client.get(url).status_code == 200

    return get


def _score_saver(user: User, case: Case) -> Request:
    client, url, count = (
        _client(user),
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


def _profile(requests: list[Request]) -> tuple[float, int]:
    """The 95th percentile over all the requests in turn, and their queries added up."""
    for request in requests * 10:
        request()
    with CaptureQueriesContext(connection) as queries:
        for request in requests:
            request()
    count = len(queries)
    times = [timed(request) for request in itertools.islice(itertools.cycle(requests), _SAMPLES)]
    return statistics.quantiles(times, n=20)[-1], count


def growing(people: Any) -> Iterator[Line]:
    audit, study = audit_in_evaluation(people.driver, "厂区"), printer_case(people.driver)
    roles = (people.owner, people.auditor, people.reviewer, people.admin)
    pages = {
        "Home": [_getter(user, "/") for user in roles],
        "Case list": [_getter(user, reverse("cases:list")) for user in roles],
        "Score-row save": [_score_saver(people.auditor, audit)],
        "Results": [_getter(people.owner, reverse("cases:results", args=[study.pk]))],
    }
    found = []
    for total in (100, 10_000):
        _grow(total, people)
        found.append([_profile(requests) for requests in pages.values()])
    for name, (few, few_queries), (many, many_queries) in zip(pages, *found, strict=True):
        yield Line(
            f"{name} with 10,000 cases, against 100 ({connection.display_name})",
            f"p95 {many / few:.2f}× ({pair(many, few)}); "
            f"{many_queries} queries against {few_queries}",
            "at most 1.5×, same queries",
            many <= 1.5 * few and many_queries == few_queries,
        )


def _line_editor(user: User, case: Case) -> Request:
    client, amounts = _client(user), itertools.count(60_000)

    def edit() -> None:
        """Open the line's form, save it, and land on its sheet."""
        entry = case.entries.get(name="定影器", group="B.1 组装")
        page = client.get(reverse("cases:entry", args=[case.pk, entry.pk]))
        fields = {f"f_{key}": value for key, value in entry.values.items()}
        fields |= {"f_amount": next(amounts), "entry": entry.pk, "version": entry.version}
        url = reverse("cases:entry_new", args=[case.pk, entry.table], query={"group": entry.group})
        assert page.status_code == 200
        assert client.post(url, fields, follow=True).redirect_chain

    return edit


def editing(people: Any) -> Iterator[Line]:
    studies = printer_case(people.driver, LARGE.name), printer_case(people.driver)
    large, small = medians(21, *(_line_editor(people.owner, case) for case in studies))
    yield Line(
        "Editing one line of a 2,000-line study, against the small sample",
        f"{large / small:.2f}× the time ({pair(large, small)})",
        "at most 3×",
        large <= 3 * small,
    )


def crowding(people: Any) -> Iterator[Line]:
    with web_server(settings.DATA_DIR) as port:
        scorers = crowd.gather(people, port, 50)
        crowd.score(scorers, 60)
    saves = sum(len(scorer.acknowledged) for scorer in scorers)
    errors = sum(len(scorer.errors) for scorer in scorers)
    lost = sum(len(scorer.lost()) for scorer in scorers)
    yield Line(
        f"50 auditors saving rows for a minute ({connection.display_name})",
        f"{saves:,} saves, {errors} errors, {lost} lost",
        "no error, none lost",
        errors == lost == 0,
    )
