from django.db import models

from certification.accounts.models import User


class GridVersion(models.Model):
    """A grid table that an administrator published. Version 1 ships with the product."""

    version = models.PositiveIntegerField(primary_key=True)
    data = models.JSONField()  # see rules.coefficient.Grid
    published_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    published_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-version",)
