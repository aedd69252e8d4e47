from functools import partial

from certification.cases import access
from certification.cases.models import Case
from certification.cases.telling import tell
from certification.documents import issuing, reminders
from certification.jobs.models import Job
from certification.jobs.queue import handler, periodic, report
from certification.text import Text

_HOUR = 3600


@handler(issuing.JOB)
def issue(job: Job) -> None:
    from certification.documents import production  # pyHanko is slow to load

    case = Case.objects.get(pk=job.payload["case"])
    try:
        production.produce(case, partial(report, job))
    except Exception:
        if job.attempts > 1:  # One failure often passes by itself.
            people = [*access.administrators(), *filter(None, [case.decided_by])]
            text = Text("The documents could not be made", "文件生成失败")
            tell(people, case, text, key=f"issue-failed:{case.pk}")
        raise


@periodic(_HOUR)
def send_document_reminders() -> None:
    reminders.send_all()
