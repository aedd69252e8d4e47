from django.db import models

from certification.accounts.models import Organisation, User


class LibraryVersion(models.Model):
    """Every source row of one version. Once it is published, it never changes."""

    number = models.PositiveIntegerField(unique=True)
    rows = models.JSONField()
    digest = models.CharField(max_length=64)  # of the rows
    note = models.TextField(blank=True)
    published_at = models.DateTimeField(null=True)
    published_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ("-number",)


class OwnFactor(models.Model):
    """A row of an applicant's private factors, stored like a row of a study's factor table.

    A study takes a copy, so that a later change here moves no result.
    """

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="factors")
    name = models.TextField()
    values = models.JSONField()

    class Meta:
        ordering = ("name", "id")
