from datetime import timedelta

import pytest
from django.core import mail
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone

from certification.cases import (
    access,
    changes,
    evidence,
    findings,
    opening,
    reminders,
    team,
    workflow,
)
from certification.cases.calculation import calculate_case
from certification.cases.errors import RefusedError
from certification.cases.models import Case
from certification.jobs.queue import run_pending


def a_finding(case, people, grade="major", days=30):
    due = timezone.localdate() + timedelta(days=days)
    return findings.raise_finding(case, people.auditor, grade, "外壳", "缺少采购记录", due)


def test_what_only_the_report_needs_blocks_submission_but_not_the_result(driver, people):
    case = driver.open("toy", "产品")
    driver.fill(case, "about", {"name": "产品"})
    assert calculate_case(case).outcome.summary == {"kg": "0"}
    with pytest.raises(RefusedError, match="Address"):
        workflow.submit(case, people.owner)


def test_an_unqualified_person_cannot_be_assigned(case, people):
    people.driver.advance(case, "submitted")
    people.auditor.schemes = []
    people.auditor.save()
    with pytest.raises(RefusedError, match="cannot evaluate"):
        workflow.accept(case, people.admin, [people.auditor])


def test_an_auditor_does_nothing_before_declaring_impartiality(case, people):
    people.driver.advance(case, "submitted")
    workflow.accept(case, people.admin, [people.auditor, people.other_auditor])
    assert access.editing_side(case, people.auditor) is None
    team.declare(case, people.auditor)
    with pytest.raises(RefusedError, match="other-auditor has not declared"):
        workflow.recommend(case, people.auditor, "同意")


def test_an_auditor_with_a_conflict_loses_sight_of_the_case_for_good(case, people):
    people.driver.advance(case, "evaluation")
    team.step_down(case, people.auditor, "曾为其提供咨询")
    assert not access.visible_cases(people.auditor).exists()
    with pytest.raises(RefusedError):
        team.assign(case, people.admin, [people.auditor])


def test_each_warning_needs_the_auditors_answer(case, people, client):
    people.driver.fill(case, "parts", {"name": "底座", "mass": "101"})
    people.driver.advance(case, "evaluation")
    with pytest.raises(RefusedError, match="answer: 1"):
        workflow.recommend(case, people.auditor, "同意")
    (warning,) = calculate_case(case).outcome.warnings
    url, typed = reverse("cases:problems", args=[case.pk]), {f"answer-{warning.key}": "已称重"}
    client.force_login(people.owner)
    assert client.post(url, typed).status_code == 403
    client.force_login(people.auditor)
    client.post(url, typed)
    workflow.recommend(case, people.auditor, "同意")
    assert case.answers.get().answer == "已称重"


def test_an_open_major_finding_blocks_issue_until_it_is_closed(case, people):
    people.driver.advance(case, "evaluation")
    finding = a_finding(case, people)
    workflow.recommend(case, people.auditor, "不符合未关闭", favourable=False)
    findings.answer(finding, people.owner, "遗漏", "已补充")
    with pytest.raises(RefusedError, match="Major finding"):
        workflow.approve(case, people.reviewer)
    findings.send_back(finding, people.auditor, "证据不足")
    findings.answer(finding, people.teammate, "遗漏", "已再次补充")
    with pytest.raises(PermissionDenied):
        findings.close(finding, people.owner, "自行关闭")
    findings.close(finding, people.auditor, "已验证")
    workflow.approve(case, people.reviewer)
    assert case.status == "issuing"


def test_a_minor_finding_can_be_settled_after_issue(case, people):
    people.driver.advance(case, "evaluation")
    finding = a_finding(case, people, "minor")
    people.driver.advance(case, "issued")
    evidence.attach(case, people.owner, "记录.txt", b"x", finding=finding)
    findings.answer(finding, people.owner, "遗漏", "已补充")
    findings.close(finding, people.auditor, "已验证")
    assert case.findings.get().state == "closed"


def test_the_auditor_sees_exactly_what_a_resubmission_changed(case, people, client):
    driver = people.driver
    driver.advance(case, "returned")
    driver.fill(case, "about", {"address": "示例路 2 号"})
    driver.fill(case, "parts", {"name": "螺钉", "mass": "0.1"})
    evidence.attach(case, people.owner, "发票.txt", b"x")
    workflow.submit(case, people.owner)
    found = [
        (change.kind.en, [(field.before, field.after) for field in change.fields])
        for change in changes.since_last_submission(case)
    ]
    assert found == [
        ("Changed", [("示例路 1 号", "示例路 2 号")]),
        ("Added", [("", "螺钉"), ("", "0.1")]),
    ]
    client.force_login(people.auditor)
    assert "发票.txt" in client.get(reverse("cases:changes", args=[case.pk])).text


def test_nobody_submits_data_that_changed_after_they_checked_it(case, people, client):
    seen = {"revision": case.revision, "truthful": "on", "language": "en"}
    people.driver.fill(case, "parts", {"name": "螺钉", "mass": "1"})
    client.force_login(people.teammate)
    page = client.post(reverse("cases:step", args=[case.pk, "submit"]), seen)
    assert "发生了变化" in page.text
    assert Case.objects.get().status == "draft"


def test_a_renewal_copies_the_applicants_data_and_a_correction_everything(case, people):
    driver = people.driver
    evidence.attach(case, people.owner, "发票.txt", b"x", entry=case.entries.get(table="parts"))
    driver.advance(case, "issued", lambda c: driver.fill(c, "visit", {"seen": "一致"}))
    renewal = opening.open_successor(case, people.owner, "renewal")
    correction = opening.open_successor(case, people.reviewer, "correction", "质量有误")
    assert {entry.table for entry in renewal.entries.all()} == {"about", "parts"}
    assert not renewal.evidence.exists()
    assert correction.entries.count() == case.entries.count() == 3
    assert correction.evidence.get().entry == correction.entries.get(table="parts")
    with pytest.raises(RefusedError, match="already corrects"):
        opening.open_successor(case, people.owner, "correction", "再次")


def test_who_sees_a_case_at_each_step(case, people):
    def watchers():
        return {who for who, user in vars(people).items() if access.visible_cases(user).exists()}

    assert watchers() == {"owner", "teammate"}
    people.driver.advance(case, "evaluation")
    assert watchers() == {"owner", "teammate", "admin", "auditor"}
    people.driver.advance(case, "review")
    assert watchers() == vars(people).keys() - {"outsider", "other_auditor"}


@pytest.mark.parametrize(
    ("status", "who"),
    [("draft", "owner"), ("submitted", "admin"), ("evaluation", "auditor"), ("review", "reviewer")],
)
def test_the_home_page_shows_a_case_to_whoever_it_waits_for(status, who, case, people, client):
    people.driver.advance(case, status)
    for name in ("owner", "auditor", "reviewer"):
        client.force_login(getattr(people, name))
        assert bool(client.get("/").context["queues"]) == (name == who)
    client.force_login(getattr(people, who))
    assert client.get("/").context["queues"][0].cases == [case]


def test_a_step_is_announced_in_the_app_and_by_email_in_the_readers_language(case, people):
    people.admin.language = "en"
    people.admin.save()
    Case.objects.update(title="产品\nBcc: x@example.com")
    workflow.submit(case, people.owner)
    run_pending()
    (message,) = mail.outbox
    assert message.to == [people.admin.email]
    assert "Submitted the application" in message.subject
    assert "\n" not in message.subject
    assert people.admin.notices.get().url == case.get_absolute_url()


def test_reminders_are_sent_once(case, people):
    people.driver.advance(case, "evaluation")
    a_finding(case, people, days=2)
    a_finding(case, people, days=20)
    Case.objects.update(moved_at=timezone.now() - timedelta(days=8))
    for _ in range(2):
        reminders.remind_of_findings()
        reminders.remind_of_waiting_cases()
    assert people.owner.notices.exclude(key="").count() == 1
    assert people.auditor.notices.exclude(key="").count() == 1
