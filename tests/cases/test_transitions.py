"""Every step, from every status, as every person: over HTTP and straight at the service."""

import pytest
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse

from certification.cases import opening, team, workflow
from certification.cases.models import Case
from certification.cases.models.case import STATUSES
from certification.cases.steps import STEPS

pytestmark = [pytest.mark.first_pass, pytest.mark.usefixtures("blank_pages")]

APPLICANTS = {"owner", "teammate"}
DECIDERS = {"reviewer", "other_reviewer", "admin"}
# Written from the requirements, not from the product's rules: (status, step) → who, and where to.
ALLOWED = {
    ("draft", "submit"): (APPLICANTS, "submitted"),
    ("draft", "cancel"): (APPLICANTS, "cancelled"),
    ("returned", "submit"): (APPLICANTS, "evaluation"),
    ("returned", "cancel"): (APPLICANTS, "cancelled"),
    ("returned", "assign"): ({"admin"}, "returned"),
    ("submitted", "accept"): ({"admin"}, "evaluation"),
    ("submitted", "return"): ({"admin"}, "returned"),
    ("submitted", "refuse"): ({"admin"}, "refused"),
    ("evaluation", "recommend"): ({"auditor"}, "review"),
    ("evaluation", "return"): ({"auditor"}, "returned"),
    ("evaluation", "assign"): ({"admin"}, "evaluation"),
    ("evaluation", "step-down"): ({"auditor"}, "evaluation"),
    ("review", "approve"): (DECIDERS, "issuing"),
    ("review", "refuse"): (DECIDERS, "refused"),
    ("review", "send-back"): (DECIDERS, "evaluation"),
    ("issued", "assign"): ({"admin"}, "issued"),
    ("issued", "renew"): (APPLICANTS, "issued"),
    ("issued", "correct"): (APPLICANTS | DECIDERS, "issued"),
    ("refused", "renew"): (APPLICANTS, "refused"),
    ("cancelled", "renew"): (APPLICANTS, "cancelled"),
}


def bring_to(status, case, people):
    if status == "cancelled":
        workflow.cancel(case, people.owner, "误建")
    else:
        people.driver.advance(case, status)


def answers(case, people):
    return {
        "revision": case.revision,
        "note": "理由",
        "language": "en",
        "advice": "issue",
        "auditors": [people.other_auditor.pk],
        **dict.fromkeys(["truthful", "sufficient", "competent", "impartial"], "on"),
    }


@pytest.mark.parametrize("status", STATUSES)
def test_only_the_right_people_take_each_step_in_the_browser(status, case, people, client):
    bring_to(status, case, people)
    for who, user in vars(people).items():
        client.force_login(user)
        for step in STEPS:
            allowed, then = ALLOWED.get((status, step), ((), status))
            with transaction.atomic():
                url = reverse("cases:step", args=[case.pk, step])
                code = client.post(url, answers(case, people)).status_code
                now = Case.objects.get(pk=case.pk)
                transaction.set_rollback(True)
            if who in allowed:
                assert (code, now.status) == (302, then), (who, step)
                assert now.trail_length > case.trail_length
            else:
                assert code in (403, 404), (who, step)
                assert now.trail_head == case.trail_head


@pytest.mark.parametrize("status", STATUSES)
def test_the_services_refuse_the_wrong_people_by_themselves(status, case, people):
    bring_to(status, case, people)
    data = answers(case, people) | {"auditors": [people.other_auditor]}
    for who, user in vars(people).items():
        for key, step in STEPS.items():
            if who not in ALLOWED.get((status, key), ((), ""))[0]:
                with pytest.raises(PermissionDenied):
                    step.run(case, user, data)


def evaluated_by(user, case, people):
    workflow.submit(case, people.owner)
    workflow.accept(case, people.admin, [user])
    team.declare(case, user)


@pytest.mark.parametrize("who", ["admin", "reviewer"])
def test_whoever_evaluated_cannot_decide_even_after_leaving_the_team(who, case, people):
    user = getattr(people, who)
    evaluated_by(user, case, people)
    team.assign(case, people.admin, [people.auditor])
    people.driver.advance(case, "review")
    for decide in (workflow.approve, workflow.refuse, workflow.send_back):
        with pytest.raises(PermissionDenied):
            decide(case, user, "理由")
    workflow.approve(case, people.other_reviewer)
    assert case.decided_by == people.other_reviewer


def test_someone_who_entered_data_cannot_decide_after_joining_the_body(case, people):
    people.driver.advance(case, "review")
    user = people.owner
    user.role, user.organisation, user.schemes = "admin", None, ["toy"]
    user.save()
    with pytest.raises(PermissionDenied):
        workflow.approve(case, user)


def test_a_reviewer_decides_only_schemes_they_are_qualified_for(case, people):
    people.driver.advance(case, "review")
    people.reviewer.schemes = ["another"]
    with pytest.raises(PermissionDenied):
        workflow.approve(case, people.reviewer)


def test_whoever_evaluated_the_original_cannot_decide_its_correction(case, people):
    evaluated_by(people.admin, case, people)
    workflow.recommend(case, people.admin, "同意")
    people.driver.advance(case, "issued")
    correction = opening.open_successor(case, people.owner, "correction", "地址有误")
    people.driver.advance(correction, "review")
    with pytest.raises(PermissionDenied):
        workflow.approve(correction, people.admin)
