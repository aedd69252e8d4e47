from django.apps import AppConfig


class DocumentsConfig(AppConfig):
    name = "certification.documents"

    def ready(self) -> None:
        from certification.cases import changes
        from certification.cases.workflow import approved
        from certification.documents import trail_words
        from certification.documents.issuing import freeze

        approved.connect(freeze)
        changes.LABELS.update(trail_words.LABELS)
        changes.CODES.update(trail_words.CODES)
