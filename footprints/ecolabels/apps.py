from django.apps import AppConfig

from certification.pages import slots
from certification.schemes import Scheme, register_from


class EcolabelsConfig(AppConfig):
    name = "footprints.ecolabels"

    def ready(self) -> None:
        register_from(_schemes)
        slots.fill("case.top", "ecolabels/parts/caveat.html")


def _schemes() -> list[Scheme]:
    from footprints.ecolabels.products import CopierScheme, WasherScheme

    return [CopierScheme(), WasherScheme()]
