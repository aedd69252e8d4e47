from certification.documents.models.appeal import Appeal
from certification.documents.models.document import (
    Document,
    Series,
    SigningOptions,
    Snapshot,
    StoredFile,
)
from certification.documents.models.issue import Issue, Standing, StandingChange, Surveillance

__all__ = [
    "Appeal",
    "Document",
    "Issue",
    "Series",
    "SigningOptions",
    "Snapshot",
    "Standing",
    "StandingChange",
    "StoredFile",
    "Surveillance",
]
