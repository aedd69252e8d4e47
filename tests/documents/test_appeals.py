import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from certification.cases import opening
from certification.cases.models import Status
from certification.documents import appeals, standing
from tests.documents.support import issue_of, successor, weighed
from tests.support.cases import make_user

pytestmark = [pytest.mark.usefixtures("blank_pages"), pytest.mark.second_pass]


def ruling(upheld):
    return {"upheld": upheld, "reasons": "审理意见", "impartial": "on"}


def test_only_the_applicant_appeals_and_only_once_a_decision(driver, people, client):
    case = weighed(driver, Status.REVIEW)
    url = reverse("documents:lodge_appeal", args=[case.pk])

    def lodge(user):
        client.force_login(user)
        return client.post(url, {"grounds": "理由"}).status_code

    assert lodge(people.owner) == 403
    driver.advance(case, Status.REFUSED)
    askers = (people.outsider, people.admin, people.owner, people.teammate)
    assert [lodge(user) for user in askers] == [404, 403, 302, 403]
    assert case.appeals.get().decision_reason == "证据不足以支持申报的数据。"


def test_nobody_who_had_a_part_hears_it(issued, people, client):
    suspender = make_user("suspender", "reviewer")
    standing.take(issued, suspender, "suspend", "理由")
    appeal = appeals.lodge(issued, people.owner, "理由")
    # The administrator accepted the application, and the reviewer decided it.
    for user in (people.owner, people.auditor, people.reviewer, people.admin, suspender):
        client.force_login(user)
        assert client.post(appeal.get_absolute_url(), ruling("yes")).status_code == 403
        assert user.is_admin or not appeals.waiting_for(user)
    assert list(appeals.waiting_for(people.other_reviewer)) == [appeal]
    assert people.other_reviewer.notices.latest("id").url == appeal.get_absolute_url()
    client.force_login(people.other_reviewer)
    assert client.post(appeal.get_absolute_url(), ruling("no")).status_code == 302
    assert client.post(appeal.get_absolute_url(), ruling("yes")).status_code == 403
    assert issue_of(issued).status == "suspended"


def test_whoever_decided_the_original_cannot_hear_an_appeal_on_its_correction(
    issued, driver, people
):
    other = type(driver)(people.owner, people.auditor, make_user("third", "reviewer"), people.admin)
    appeal = appeals.lodge(successor(other, issued), people.owner, "理由")
    assert appeals.hearers(appeal) == [people.other_reviewer]
    assert not appeals.waiting_for(people.reviewer)


def test_with_nobody_to_hear_it_the_administrator_is_asked_to_find_someone(issued, people, client):
    people.other_reviewer.is_active = False
    people.other_reviewer.save()
    appeal = appeals.lodge(issued, people.owner, "理由")
    assert people.admin.notices.latest("id").url == appeal.get_absolute_url()
    client.force_login(people.admin)
    assert "须由管理员" in client.get(appeal.get_absolute_url()).text
    with pytest.raises(PermissionDenied):
        appeals.hear(appeal, people.other_reviewer, True, "理由")


def test_upholding_reopens_a_refused_case(driver, people, client):
    case = weighed(driver, Status.REFUSED)
    appeal = appeals.lodge(case, people.owner, "理由")
    client.force_login(people.other_reviewer)
    assert client.post(appeal.get_absolute_url(), ruling("yes"), follow=True).status_code == 200
    case.refresh_from_db()
    assert case.status == Status.EVALUATION
    driver.advance(case, Status.REFUSED)
    assert appeals.contestable(case, people.owner)


def test_upholding_opens_a_correction_of_an_issued_result(issued, people):
    appeals.hear(
        appeals.lodge(issued, people.owner, "理由"), people.other_reviewer, True, "计算有误"
    )
    assert opening.correction_of(issued).note == "计算有误"


@pytest.mark.parametrize(
    ("before", "after", "state"),
    [
        (["suspend"], [], "valid"),
        (["withdraw"], [], "valid"),
        (["suspend", "withdraw"], [], "suspended"),
        (["suspend"], ["withdraw"], "withdrawn"),
        (["suspend"], ["reinstate", "suspend"], "suspended"),
    ],
)
def test_upholding_lifts_the_contested_measure_and_no_other(issued, people, before, after, state):
    for measure in before:
        standing.take(issued, people.reviewer, measure, "理由")
    appeal = appeals.lodge(issued, people.owner, "理由")
    for measure in after:
        standing.take(issued, people.reviewer, measure, "理由")
    appeals.hear(appeal, people.other_reviewer, True, "理由")
    assert issue_of(issued).status == state


def test_a_suspension_that_passed_to_a_correction_is_lifted_there(issued, driver, people):
    standing.take(issued, people.reviewer, "suspend", "理由")
    appeal = appeals.lodge(issued, people.owner, "理由")
    correction = successor(driver, issued)
    assert appeals.contestable(correction, people.owner) is None
    appeals.hear(appeal, people.other_reviewer, True, "理由")
    assert (issue_of(issued).status, issue_of(correction).status) == ("superseded", "valid")
