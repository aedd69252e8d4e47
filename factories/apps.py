from django.apps import AppConfig

from certification.pages import slots
from certification.schemes import Scheme, register_from


class FactoriesConfig(AppConfig):
    name = "factories"

    def ready(self) -> None:
        register_from(_schemes)
        slots.fill("home.top", "factories/checklists/offer.html")


def _schemes() -> list[Scheme]:
    from factories.checklists import shipped_keys
    from factories.scheme import FactoryScheme

    return [FactoryScheme(key) for key in shipped_keys()]
