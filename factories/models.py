from django.db import models

from certification.accounts.models import User
from factories.engine.checklist import Checklist, load_checklist


class ChecklistVersion(models.Model):
    """A whole checklist with the body's values. Once it has a number, it never changes."""

    key = models.CharField(max_length=40)
    number = models.PositiveIntegerField(null=True)  # given when it is published
    data = models.JSONField()  # in the form of a checklist file
    revision = models.PositiveIntegerField(default=0)  # of a draft: an edit names the one it saw
    note = models.TextField(blank=True)
    published_at = models.DateTimeField(null=True)
    published_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("key", "number"), name="one_checklist_per_number"),
            models.UniqueConstraint(
                fields=("key",), condition=models.Q(number=None), name="one_draft_checklist"
            ),
        )

    @property
    def checklist(self) -> Checklist:
        return load_checklist(self.data)
