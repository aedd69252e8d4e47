from django.apps import AppConfig


class DocumentsConfig(AppConfig):
    name = "certification.documents"

    def ready(self) -> None:
        from certification.cases.workflow import approved
        from certification.documents.issuing import freeze

        approved.connect(freeze)
