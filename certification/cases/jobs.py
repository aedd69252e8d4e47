from certification.cases import reminders, uploads
from certification.cases.models import Upload
from certification.jobs.models import Job
from certification.jobs.queue import handler, periodic


@handler(uploads.ADVANCE)
def advance_upload(job: Job) -> None:
    uploads.advance(Upload.objects.get(pk=job.payload["upload"]))


@periodic(3600)
def remind() -> None:
    reminders.remind_of_findings()
    reminders.remind_of_waiting_cases()
