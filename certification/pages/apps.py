from django.apps import AppConfig
from django.utils.translation import get_language

from certification import text


class PagesConfig(AppConfig):
    name = "certification.pages"

    def ready(self) -> None:
        text.follow(get_language)
