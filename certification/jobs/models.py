from django.db import models
from django.utils import timezone


class Job(models.Model):
    QUEUED, RUNNING, DONE, FAILED = "queued", "running", "done", "failed"

    kind = models.CharField(max_length=100)
    key = models.CharField(max_length=200, blank=True, db_index=True)
    payload = models.JSONField(default=dict)
    state = models.CharField(max_length=10, default=QUEUED)
    progress = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    attempts = models.PositiveIntegerField(default=0)  # never reset: it also names the lease
    retried_at = models.PositiveIntegerField(default=0)  # the attempts made before the last retry
    # Queued: when it may start. Running: when its worker is given up for dead.
    due = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = (models.Index(fields=("state", "due"), name="jobs_due"),)
        constraints = (
            models.UniqueConstraint(
                fields=("key",), condition=~models.Q(key=""), name="one_job_per_key"
            ),
        )
