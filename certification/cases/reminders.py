"""Reminders of what is due or has waited long. Each has a key, so it is sent once."""

from datetime import timedelta

from django.utils import timezone

from certification.cases import access, findings
from certification.cases.models import Case, Finding, Status
from certification.cases.telling import tell
from certification.text import Text

_NOTICE = timedelta(days=3)
_PATIENCE = timedelta(days=7)
_WAITING = (Status.RETURNED, Status.SUBMITTED, Status.EVALUATION, Status.REVIEW)


def remind_of_findings() -> None:
    today = timezone.localdate()
    due = Finding.objects.filter(
        state=Finding.OPEN, due__lte=today + _NOTICE, case__status__in=findings.LIVE
    )
    for finding in due.select_related("case"):
        case, overdue = finding.case, finding.due < today
        people = access.members(case)
        text = Text("Finding {number} is due on {day}", "审核发现 {number} 须在 {day} 前答复")
        if overdue:
            people += access.auditors(case)
            text = Text("Finding {number} was due on {day}", "审核发现 {number} 已超过期限 {day}")
        text = text.format(number=finding.number, day=finding.due)
        tell(
            people, case, text, url=findings.url_of(finding), key=f"finding:{finding.pk}:{overdue}"
        )


def remind_of_waiting_cases() -> None:
    text = Text("Has waited for you for {n} days", "已等待您处理 {n} 天").format(n=_PATIENCE.days)
    for case in Case.objects.filter(status__in=_WAITING, moved_at__lte=timezone.now() - _PATIENCE):
        tell(access.awaited(case), case, text, key=f"waiting:{case.pk}:{case.moved_at.timestamp()}")
