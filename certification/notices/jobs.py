from django.core.mail import send_mail

from certification.jobs.models import Job
from certification.jobs.queue import handler
from certification.notices.mail import SEND_MAIL


@handler(SEND_MAIL)
def deliver(job: Job) -> None:
    send_mail(job.payload["subject"], job.payload["body"], None, [job.payload["address"]])
