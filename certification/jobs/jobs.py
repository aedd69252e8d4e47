from datetime import timedelta

from django.utils import timezone

from certification.jobs.models import Job
from certification.jobs.queue import periodic

_KEPT = timedelta(days=7)


@periodic(86400)
def forget_finished() -> None:
    Job.objects.filter(state=Job.DONE, due__lt=timezone.now() - _KEPT).delete()
