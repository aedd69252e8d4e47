from django.db import models

from certification.accounts.models import User
from certification.cases.models.case import Case


class Entry(models.Model):
    """One row of one of the scheme's tables; see `sheets.book.Row` and `sheets.stored`."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="entries")
    table = models.CharField(max_length=40)
    group = models.CharField(max_length=200, blank=True)
    name = models.TextField(blank=True)  # the first column's value, for search and look-up
    position = models.PositiveIntegerField(default=0)
    values = models.JSONField(default=dict)
    sheet = models.TextField(blank=True)
    line = models.PositiveIntegerField(default=0)
    cells = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=1)  # an edit must name the version it saw
    changed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    changed_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ("position", "id")
        indexes = (models.Index(fields=("case", "table", "position"), name="entry_by_table"),)


class Evidence(models.Model):
    """A file on a case, one of its tables, one line, or a finding."""

    PICTURE = "picture"  # as `table`: the product picture for the report

    case = models.ForeignKey(Case, models.PROTECT, related_name="evidence")
    table = models.CharField(max_length=40, blank=True)
    entry = models.ForeignKey(Entry, models.SET_NULL, null=True, related_name="evidence")
    line = models.TextField(blank=True)  # the line's name, which outlives the line
    finding = models.ForeignKey("Finding", models.PROTECT, null=True, related_name="evidence")
    file = models.FileField(max_length=200)
    name = models.CharField(max_length=200)
    description = models.CharField(max_length=300, blank=True)
    media_type = models.CharField(max_length=100)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    side = models.CharField(max_length=10)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
    removed = models.BooleanField(default=False)  # the file stays, since the trail names it

    class Meta:
        ordering = ("id",)

    @property
    def number(self) -> str:
        return f"E{self.pk}"


class Upload(models.Model):
    """A workbook on its way into a case: checked and previewed first, then saved whole."""

    CHECKING, CHECKED, SAVING, SAVED = "checking", "checked", "saving", "saved"

    case = models.ForeignKey(Case, models.PROTECT, related_name="uploads")
    file = models.FileField(max_length=200)
    name = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64)
    side = models.CharField(max_length=10)
    state = models.CharField(max_length=10, default=CHECKING)
    progress = models.PositiveSmallIntegerField(default=0)
    revision = models.PositiveIntegerField(default=0)  # of the case that the preview is true for
    preview = models.JSONField(default=dict)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)
