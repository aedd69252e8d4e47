from certification.jobs.models import Job
from certification.jobs.queue import handler

PING = "doctor.ping"


@handler(PING)
def answer_ping(job: Job) -> None:
    """That the job gets done is the whole answer."""
