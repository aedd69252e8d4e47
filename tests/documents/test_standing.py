from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from certification.cases import trail, workflow
from certification.cases.errors import RefusedError
from certification.cases.models import Status
from certification.documents import lookup, reminders, standing, surveillance
from certification.documents.templatetags.document_tags import documents_waiting
from certification.jobs.queue import run_pending
from tests.documents.support import document_of, issue_of, pdf_of, successor, travel, weighed

pytestmark = [pytest.mark.usefixtures("blank_pages"), pytest.mark.second_pass]
OPEN = {
    "valid": {"suspend": "suspended", "withdraw": "withdrawn"},
    "suspended": {"reinstate": "valid", "withdraw": "withdrawn"},
    "withdrawn": {},
    "expired": {"withdraw": "withdrawn"},
    "superseded": {},
}


def told(user, words):
    return sum(words in notice.wording["en"] for notice in user.notices.all())


@pytest.fixture
def dated(driver, monkeypatch):
    """Issued on 10 March 2030, with a key that is valid then."""
    travel(monkeypatch, date(2030, 3, 10))
    return weighed(driver)


@pytest.mark.parametrize("state", OPEN)
def test_every_measure_as_every_role(dated, driver, people, client, monkeypatch, state):
    if state == "superseded":
        successor(driver, dated)
    elif state == "expired":
        travel(monkeypatch, date(2033, 3, 10))
    elif state != "valid":
        standing.take(
            dated, people.reviewer, {"suspended": "suspend"}.get(state, "withdraw"), "理由"
        )
    for role, user in vars(people).items():
        client.force_login(user)
        for measure in ("suspend", "reinstate", "withdraw"):
            with transaction.atomic():
                url = reverse("documents:measure", args=[dated.pk, measure])
                answer = client.post(url, {"reason": "理由"}).status_code
                decides = role in ("reviewer", "other_reviewer", "admin")
                expected = OPEN[state].get(measure) if decides else None
                assert issue_of(dated).status == (expected or state), (role, measure)
                assert answer in ((302,) if expected else (403, 404))
                transaction.set_rollback(True)


def test_an_administrator_who_evaluated_the_case_cannot_suspend_it(driver, people):
    case = weighed(type(driver)(people.owner, people.admin, people.reviewer, people.admin))
    with pytest.raises(PermissionDenied):
        standing.take(case, people.admin, "suspend", "理由")


def test_a_measure_needs_a_reason_which_is_trailed_and_kept_from_the_public(issued, people, client):
    with pytest.raises(RefusedError):
        standing.take(issued, people.reviewer, "suspend", " ")
    standing.take(issued, people.reviewer, "suspend", "未按期整改")
    assert issued.events.last().after == {"standing": "suspended", "note": "未按期整改"}
    assert trail.first_break(issued) is None
    assert told(people.owner, "Suspended") == 1
    page = client.get(document_of(issued).get_absolute_url()).text
    assert "暂停" in page and "未按期整改" not in page


def test_it_is_valid_through_its_last_day_and_expires_without_the_worker(
    dated, people, monkeypatch
):
    assert issue_of(dated).valid_until == date(2033, 3, 9)
    travel(monkeypatch, date(2033, 3, 9))
    assert (issue_of(dated).status, lookup.register(status="valid").count()) == ("valid", 1)
    travel(monkeypatch, date(2033, 3, 10))
    assert (issue_of(dated).status, lookup.register(status="valid").count()) == ("expired", 0)
    assert lookup.register(status="expired").count() == 1
    reminders.send_all()
    reminders.send_all()
    assert (issue_of(dated).standing, told(people.owner, "have expired")) == ("expired", 1)


def test_each_reminder_comes_once_and_in_time(dated, people, monkeypatch):
    for day, words, user in (
        (date(2031, 2, 8), "Surveillance is due by 2031-03-10", people.auditor),
        (date(2031, 3, 11), "Surveillance was due", people.reviewer),
        (date(2032, 12, 9), "Valid until 2033-03-09", people.owner),
    ):
        for today, count in ((day - timedelta(days=1), 0), (day, 1), (day, 1)):
            travel(monkeypatch, today)
            reminders.send_all()
            assert told(user, words) == count, (words, today)


def test_only_a_passed_surveillance_moves_the_next_one(dated, people, monkeypatch):
    travel(monkeypatch, date(2032, 6, 1))
    for held, conforms, due in (
        (date(2031, 2, 1), False, date(2031, 3, 10)),
        (date(2031, 3, 1), True, date(2032, 3, 1)),
        (date(2030, 9, 1), True, date(2032, 3, 1)),  # an earlier visit, entered late
        (date(2032, 4, 1), True, None),  # the term ends before another is due
    ):
        surveillance.record(dated, people.auditor, held, conforms, "现场抽查")
        assert issue_of(dated).surveillance_due == due
    assert told(people.reviewer, "does not conform") == 1


def test_the_surveillance_form_checks_who_and_when(dated, people, client):
    url = reverse("documents:surveillance", args=[dated.pk])
    said = {"held_on": "2030-03-10", "conforms": "no", "note": "抽查记录"}
    for user in (people.owner, people.reviewer):
        client.force_login(user)
        assert client.post(url, said).status_code == 403
    client.force_login(people.auditor)
    for day in ("2030-03-09", "2030-03-11"):
        page = client.post(url, said | {"held_on": day}).text
        assert "日期须在" in page and "抽查记录" in page
    client.post(url, said)
    client.post(url, said)
    assert [entry.conforms for entry in issue_of(dated).surveillances.all()] == [False]


def test_a_correction_keeps_number_and_term_and_the_old_file(dated, driver, monkeypatch):
    before = pdf_of(dated)
    travel(monkeypatch, date(2031, 1, 5))
    second = successor(driver, dated, to=Status.ISSUING, extra_mass="1")
    assert issue_of(dated).status == "valid"
    run_pending()
    third = successor(driver, second)
    assert [str(document_of(case)) for case in (dated, second, third)] == [
        "W-R-2030-00001",
        "W-R-2030-00001-V2",
        "W-R-2030-00001-V3",
    ]
    assert [issue_of(case).status for case in (dated, second, third)] == [
        "superseded",
        "superseded",
        "valid",
    ]
    assert (issue_of(third).issued_on, issue_of(third).valid_until) == (
        date(2031, 1, 5),
        date(2033, 3, 9),
    )
    assert lookup.successor(document_of(dated)) == document_of(third)
    assert pdf_of(dated) == before


def test_a_correction_that_no_longer_passes_ends_the_certificate(issued, driver, client):
    correction = successor(driver, issued, extra_mass="50")
    assert [document.kind for document in issue_of(correction).documents.all()] == ["report"]
    assert (
        "更正后未再签发" in client.get(document_of(issued, "certificate").get_absolute_url()).text
    )
    assert not lookup.register(status="valid")


@pytest.mark.parametrize(
    ("measure", "state"), [("suspend", "suspended"), ("withdraw", "withdrawn")]
)
def test_a_correction_does_not_lift_a_measure_taken_while_it_renders(
    issued, driver, measure, state
):
    correction = successor(driver, issued, to=Status.ISSUING)
    standing.take(issued, driver.reviewer, measure, "理由")
    run_pending()
    assert issue_of(correction).status == state


def test_withdrawn_documents_cannot_be_corrected(issued, driver):
    correction = successor(driver, issued, to=Status.REVIEW)
    standing.take(issued, driver.reviewer, "withdraw", "理由")
    with pytest.raises(RefusedError, match="Withdrawn"):
        workflow.approve(correction, driver.reviewer)


def test_a_renewal_has_its_own_number_and_term_and_ends_the_reminders(dated, driver, monkeypatch):
    travel(monkeypatch, date(2033, 2, 1))
    successor(driver, dated, "renewal", extra_mass="50")
    assert list(reminders.expiring()) == [issue_of(dated)]  # that one earned no certificate
    renewal = successor(driver, dated, "renewal")
    assert str(document_of(renewal, "certificate")) == "W-C-2033-00001"
    assert (issue_of(dated).status, issue_of(renewal).valid_until) == ("valid", date(2036, 1, 31))
    assert lookup.successor(document_of(dated, "certificate")) == document_of(
        renewal, "certificate"
    )
    assert not reminders.expiring() and not reminders.surveillance_due()


def test_the_home_page_lists_what_is_due_in_a_fixed_number_of_queries(
    dated, driver, people, monkeypatch
):
    def waiting(user):
        travel(monkeypatch, date(2033, 1, 1))
        with CaptureQueriesContext(connection) as queries:
            return len(documents_waiting(user)), len(queries)

    links, queries = waiting(people.admin)
    travel(monkeypatch, date(2030, 3, 10))
    weighed(driver, name="第二个产品")
    assert (links, waiting(people.admin)) == (2, (4, queries))
    assert waiting(people.outsider)[0] == waiting(people.other_auditor)[0] == 0
