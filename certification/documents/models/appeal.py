from django.db import models
from django.urls import reverse

from certification.accounts.models import User
from certification.cases.models import Case, Status
from certification.documents.models.issue import Standing
from certification.text import Text

DECISIONS = {
    Status.REFUSED: Text("the refusal", "不予签发的决定"),
    Status.ISSUED: Text("the issued result", "已签发的评价结果"),
    Standing.SUSPENDED: Text("the suspension", "暂停决定"),
    Standing.WITHDRAWN: Text("the withdrawal", "撤销决定"),
}
_OUTCOMES = {
    None: Text("Awaiting a hearing", "待审理"),
    True: Text("Upheld", "申诉成立"),
    False: Text("Dismissed", "申诉不成立"),
}


class Appeal(models.Model):
    case = models.ForeignKey(Case, models.PROTECT, related_name="appeals")
    against = models.CharField(max_length=12)
    decided_at = models.DateTimeField()  # of the contested decision, which it identifies
    decision_reason = models.TextField(blank=True)
    grounds = models.TextField()
    lodged_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    lodged_at = models.DateTimeField(auto_now_add=True)
    upheld = models.BooleanField(null=True, db_index=True)
    reasons = models.TextField(blank=True)
    heard_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    heard_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("id",)
        constraints = (
            models.UniqueConstraint(fields=("case", "decided_at"), name="one_appeal_a_decision"),
        )

    def get_absolute_url(self) -> str:
        return reverse("documents:appeal", args=[self.case_id, self.pk])

    @property
    def title(self) -> Text:
        return Text("Appeal against {what}", "对{what}的申诉").format(what=DECISIONS[self.against])

    @property
    def outcome(self) -> Text:
        return _OUTCOMES[self.upheld]
