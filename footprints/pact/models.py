import json
import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone

from certification.accounts.models import Organisation
from certification.documents.models import Issue, Standing
from certification.schemes import Json
from certification.text import Text


class Customer(models.Model):
    """A system that a holder lets read some of its footprints."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="pact_customers")
    name = models.CharField(max_length=100)
    client_id = models.CharField(max_length=40, unique=True)
    digest = models.CharField(max_length=64, blank=True)  # of its secret; blank once revoked
    minute = models.DateTimeField(null=True)  # of its last request
    requests = models.PositiveIntegerField(default=0)  # in that minute
    # The customer's own PACT host, which only an administrator sets.
    callback_url = models.CharField(max_length=500, blank=True)
    callback_client_id = models.CharField(max_length=200, blank=True)
    locked_callback_secret = models.TextField(blank=True)

    class Meta:
        ordering = ("name", "pk")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("pact:customer", args=[self.pk])


class Sharing(models.Model):
    """Who may read an issue's footprints. It passes to the issue's correction."""

    issue = models.OneToOneField(Issue, models.PROTECT, related_name="pact_sharing")
    customers = models.ManyToManyField(Customer, related_name="sharings")
    cpc = models.CharField(max_length=5, blank=True)
    country = models.CharField(max_length=2, blank=True)
    stated = models.JSONField(default=dict)  # model → its "product_ids" and "fossil_carbon"


class Footprint(models.Model):
    """PACT lets a footprint change in one way only: once, to Deprecated."""

    key = models.UUIDField(unique=True, default=uuid.uuid4)
    sharing = models.ForeignKey(Sharing, models.PROTECT, related_name="footprints")
    issue = models.ForeignKey(Issue, models.PROTECT, related_name="+")
    model = models.TextField()
    text = models.TextField()  # see `writing.content_of`; a JSON column may reorder keys
    preceding = models.JSONField(default=list)
    created = models.DateTimeField(default=timezone.now)
    deprecated = models.BooleanField(default=False)

    class Meta:
        ordering = ("pk",)

    @property
    def active(self) -> bool:
        """Expiry does not wait for the worker to record it."""
        return not self.deprecated and self.issue.status == Standing.VALID

    def to_json(self) -> Json:
        from footprints.pact import writing  # slow to load

        content = json.loads(self.text)
        return writing.footprint(content, self.key, self.created, self.active, self.preceding)


class Message(models.Model):
    """An event for a customer's host: the answer to its request, or news of footprints."""

    customer = models.ForeignKey(Customer, models.CASCADE, related_name="messages")
    key = models.UUIDField(default=uuid.uuid4)
    request_id = models.CharField(max_length=200, null=True)
    data = models.JSONField()  # of the request, or of the news
    at = models.DateTimeField(auto_now_add=True, db_index=True)
    found = models.PositiveIntegerField(null=True)  # how many footprints the answer held
    delivered_at = models.DateTimeField(null=True)
    fault = models.JSONField(null=True)  # of the last attempt

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("customer", "request_id"), name="one_answer_a_request"),
        )

    @property
    def job_key(self) -> str:
        return f"pact:{self.key}"

    @property
    def asked(self) -> str:
        values = (v if isinstance(v, list) else [v] for v in self.data.values())
        return " · ".join(str(each) for value in values for each in value)[:500]

    @property
    def fault_text(self) -> Text | None:
        return Text.from_json(self.fault) if self.fault else None
