from django.db import models

from certification.accounts.models import User
from certification.cases.models.case import Case
from certification.text import Text


class Event(models.Model):
    """One link of a case's trail. The database refuses to change or delete it."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="events")
    sequence = models.PositiveIntegerField()
    at = models.DateTimeField()
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    actor_name = models.CharField(max_length=100, blank=True)
    action = models.CharField(max_length=40)
    wording = models.JSONField()
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)
    digest = models.CharField(max_length=64)  # covers this event and the one before

    class Meta:
        ordering = ("sequence",)
        constraints = (models.UniqueConstraint(fields=("case", "sequence"), name="trail_in_order"),)

    @property
    def text(self) -> Text:
        return Text.from_json(self.wording)
