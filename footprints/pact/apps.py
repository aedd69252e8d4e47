from typing import TYPE_CHECKING

from django.apps import AppConfig
from django.db.models.signals import post_save
from django.urls import reverse

from certification.pages import slots
from certification.schemes import Link
from certification.text import Text

if TYPE_CHECKING:
    from certification.accounts.models import User


class PactConfig(AppConfig):
    name = "footprints.pact"

    def ready(self) -> None:
        from certification.cases import changes
        from footprints.exports.register import register
        from footprints.pact import export, publishing

        register(export.EXPORT)
        post_save.connect(publishing.on_event, "cases.Event")
        changes.LABELS["customers"] = Text("Customers", "客户")
        changes.LABELS["pact_particulars"] = Text("Stated for PACT", "PACT 补充信息")
        slots.fill("case.side", "pact/side.html")
        slots.add_to_menu(_menu)


def _menu(user: "User") -> list[Link]:
    title = Text("Customers' systems (PACT)", "客户系统（PACT）")
    return [Link(title, reverse("pact:customers"))] if user.is_admin or user.is_applicant else []
