"""What a snapshot holds about a case besides its calculation: who, what, and on what evidence."""

from django.forms.models import model_to_dict

from certification.accounts.models import Body
from certification.cases.models import Case, Evidence, Participant
from certification.documents import artwork
from certification.schemes import Calculation, Json

_ORGANISATION = (
    "name",
    "name_en",
    "credit_code",
    "address",
    "legal_representative",
    "contact_person",
    "phone",
    "profile",
)


def of_case(case: Case, calculation: Calculation) -> Json:
    evidence = list(case.evidence.filter(removed=False))
    return {
        "case": {"number": case.number, "title": case.title, "purpose": case.purpose},
        "body": _body(Body.current()),
        "organisation": model_to_dict(case.organisation, _ORGANISATION),
        "product": model_to_dict(case.product, ("name", "model")) if case.product else None,
        "site": model_to_dict(case.site, ("name", "address")) if case.site else None,
        "participants": [
            {
                "name": part.user.name,
                "part": part.part,
                "active": part.active,
                "declared_at": part.declared_at.isoformat() if part.declared_at else None,
            }
            for part in Participant.objects.filter(case=case).select_related("user").order_by("id")
        ],
        "decided_by": case.decided_by.name if case.decided_by else "",
        "evidence": [_evidence(item) for item in evidence],
        "warnings": _warnings(case, calculation),
        "findings": _findings(case),
        "picture": _picture(evidence),
    }


def without_a_case(calculation: Calculation) -> Json:
    """For a draft of a file, which has no applicant, body or database."""
    return {
        "warnings": [_warning(p.message.to_json(), p.key, {}) for p in calculation.outcome.warnings]
    }


def _body(body: Body) -> Json:
    seal = artwork.data_uri(bytes(body.seal), "image/png") if body.seal else ""
    return model_to_dict(body, ("name", "name_en", "address", "contact")) | {"seal": seal}


def _evidence(item: Evidence) -> Json:
    return {
        "number": item.number,
        "row_id": str(item.entry_id or ""),
        "finding": f"F{item.finding_id}" if item.finding_id else "",
        **model_to_dict(item, ("name", "description", "table", "line", "side", "size", "sha256")),
    }


def _warnings(case: Case, calculation: Calculation) -> list[Json]:
    answers = dict(case.answers.values_list("key", "answer"))
    return [_warning(p.message.to_json(), p.key, answers) for p in calculation.outcome.warnings]


def _warning(message: dict[str, str], key: str, answers: dict[str, str]) -> Json:
    return {"message": message, "answer": answers.get(key, "")}


def _findings(case: Case) -> list[Json]:
    fields = ("grade", "state", "subject", "description", "cause", "correction", "verdict")
    return [
        {"number": finding.number, "due": finding.due.isoformat(), **model_to_dict(finding, fields)}
        for finding in case.findings.all()
    ]


def _picture(evidence: list[Evidence]) -> str:
    pictures = [item for item in evidence if item.table == Evidence.PICTURE]
    if not pictures:
        return ""
    with pictures[-1].file.open("rb") as file:
        return artwork.printable_picture(file.read())
