from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules

from certification.schemes import register


class StudiesConfig(AppConfig):
    name = "footprints.studies"

    def ready(self) -> None:
        from footprints.categories import all_categories
        from footprints.studies.scheme import FootprintScheme

        autodiscover_modules("extension")
        for category in all_categories():
            register(FootprintScheme(category))
