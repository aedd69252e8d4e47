"""A document prints the names that were checked, and the people who stood when they acted."""

from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone

from certification.accounts import people as accounts
from certification.cases import changes, evidence, findings, team, workflow
from certification.documents import particulars
from certification.text import speaking
from tests.studies.support import printer_case
from tests.support.forms import Tab, client_of

pytestmark = pytest.mark.second_pass


@pytest.fixture
def case(driver):
    return printer_case(driver)


def edit(user, route, item, field, value):
    assert Tab(client_of(user), reverse(route, args=[item.pk]), field).send(**{field: value}).url


def printed_evaluators(case):
    parts = particulars.of_parties(case)["participants"]
    return [part["name"] for part in parts if part["part"] == "evaluated" and part["active"]]


def test_a_new_name_enters_the_revision_the_trail_and_what_the_auditor_is_shown(case, people):
    people.driver.advance(case, "returned")
    revision, old = case.revision, case.organisation.name
    edit(people.owner, "accounts:organisation_edit", case.organisation, "name", "更名后的公司")
    case.refresh_from_db()
    assert case.revision > revision
    people.driver.advance(case, "evaluation")
    ((_, (change,)),) = changes.files_since_last_submission(case)
    assert (change.before, change.after) == (old, "更名后的公司")


def test_a_name_changed_behind_the_pages_is_caught_at_submission(case, people):
    people.driver.advance(case, "returned")
    case.product.name = "别的产品"
    case.product.save()
    people.driver.advance(case, "evaluation")
    assert case.events.get(action="case.renamed").after == {"product.name": "别的产品"}


def test_a_case_with_the_body_follows_only_the_administrators_correction(case, people):
    people.driver.advance(case, "evaluation")
    ours = case.organisation
    edit(people.owner, "accounts:organisation_edit", ours, "legal_representative", "另一位")
    case.refresh_from_db()
    assert particulars.of_parties(case)["organisation"]["legal_representative"] == "示例法定代表人"
    edit(people.admin, "accounts:organisation_edit", ours, "address", "更正后的地址")
    case.refresh_from_db()
    assert particulars.of_parties(case)["organisation"]["address"] == "更正后的地址"
    assert case.events.last().actor == people.admin


def go_round_and_come_back(case, people):
    workflow.send_back(case, people.other_reviewer, "补证据")
    workflow.return_to_applicant(case, people.auditor, "补证据")
    evidence.attach(case, people.owner, "另一份.txt", b"other")
    workflow.submit(case, people.owner)
    workflow.recommend(case, people.auditor, "证据不实", favourable=False)


def answer_a_finding(case, people):
    findings.answer(case.findings.get(), people.owner, "原因", "已纠正")


@pytest.mark.parametrize("meanwhile", [go_round_and_come_back, answer_a_finding])
@pytest.mark.usefixtures("blank_pages")
def test_a_decision_page_goes_stale_with_anything_that_happens_to_the_case(meanwhile, case, people):
    people.driver.advance(case, "evaluation")
    findings.raise_finding(case, people.auditor, "minor", "a", "b", timezone.localdate())
    people.driver.advance(case, "review")
    url = reverse("cases:step", args=[case.pk, "approve"])
    tab = Tab(client_of(people.reviewer), url, "impartial")
    meanwhile(case, people)
    assert "changed while you had this page open" in tab.send(impartial="on").text
    case.refresh_from_db()
    assert case.status == "review"


@pytest.mark.parametrize("days", [None, -1], ids=["removed", "lapsed"])
def test_an_auditor_without_the_qualification_cannot_recommend(days, case, people):
    people.driver.advance(case, "evaluation")
    url = reverse("accounts:person", args=[people.auditor.pk])
    day = days and timezone.localdate() + timedelta(days=days)
    typed = {"until_printer": str(day)} if day else {"schemes": ["hood"]}
    assert Tab(client_of(people.admin), url, "name").send(**typed).url
    with pytest.raises(PermissionDenied):
        workflow.recommend(case, people.auditor, "不行", favourable=False)
    assert list(team.unstaffed()) == [case]
    team.assign(case, people.admin, [people.other_auditor])
    assert list(team.unstaffed()) == []


@pytest.mark.parametrize("declared", [False, True])
def test_a_second_auditor_who_no_longer_stands_is_not_printed(declared, case, people):
    people.driver.advance(case, "evaluation")
    second = people.other_auditor
    team.assign(case, people.admin, [people.auditor, second])
    if declared:
        team.declare(case, second)
        accounts.update(second, people.admin, schemes=[])
    else:
        accounts.deactivate(second, people.admin)
    people.driver.advance(case, "review")
    accounts.deactivate(people.auditor, people.admin)
    assert printed_evaluators(case) == ["Test auditor"]
    with speaking("en"):
        first, other = map(str, team.changes_in_standing(case))
    assert "after their recommendation" in first
    assert "will not name them" in other
    page = client_of(people.reviewer).get(reverse("cases:step", args=[case.pk, "approve"])).text
    assert "Test other-auditor" in page
