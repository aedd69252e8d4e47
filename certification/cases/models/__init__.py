from certification.cases.models.case import Case, Participant, Status, Submission
from certification.cases.models.data import Entry, Evidence, Upload
from certification.cases.models.review import Finding, WarningAnswer
from certification.cases.models.trail import Event

__all__ = [
    "Case",
    "Entry",
    "Event",
    "Evidence",
    "Finding",
    "Participant",
    "Status",
    "Submission",
    "Upload",
    "WarningAnswer",
]
