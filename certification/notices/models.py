from typing import ClassVar

from django.db import models

from certification.accounts.models import User
from certification.text import Text


class NoticeManager(models.Manager["Notice"]):
    def unread(self) -> "models.QuerySet[Notice]":
        return self.filter(read=False)


class Notice(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="notices")
    wording = models.JSONField()
    url = models.CharField(max_length=300)
    key = models.CharField(max_length=200, blank=True)  # a reminder with a key is sent once
    read = models.BooleanField(default=False)
    at = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[NoticeManager] = NoticeManager()

    class Meta:
        indexes = (models.Index(fields=("user", "read"), name="unread_notices"),)
        constraints = (
            models.UniqueConstraint(
                fields=("user", "key"), condition=~models.Q(key=""), name="one_reminder_each"
            ),
        )

    @property
    def text(self) -> Text:
        return Text.from_json(self.wording)
