"""A snapshot as a PDF. Nothing here reads the database."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils import timezone, translation

from certification.cases import parties
from certification.cases.models import Participant
from certification.cases.models.review import FINDING_STATES, GRADES
from certification.documents import artwork, limitations
from certification.documents.certifying import details
from certification.rules import applied
from certification.schemes import Calculation, DocumentSpec, Json
from certification.text import Text, speaking


class Embedded(NamedTuple):
    name: str
    data: bytes
    description: Text


def render(
    snapshot: Json,
    calculation: Calculation,
    spec: DocumentSpec,
    embedded: Iterable[Embedded] = (),
) -> bytes:
    # WeasyPrint is slow to load and needs Pango, which most commands can do without.
    from certification.documents.pdf import write_pdf

    html = render_html(snapshot, calculation, spec)
    with speaking(snapshot["language"]):
        return write_pdf(html, ((file.name, file.data, str(file.description)) for file in embedded))


def render_html(snapshot: Json, calculation: Calculation, spec: DocumentSpec) -> str:
    scheme = calculation.scheme
    language = snapshot["language"]
    with translation.override(language), speaking(language), applied(snapshot["rule_version"]):
        context = {
            "scheme": scheme,
            "calculation": calculation,
            "result": calculation.outcome.result,
            **scheme.document_context(spec, calculation),
            "doc": {
                "headline": scheme.headline(calculation),
                "listing": scheme.listing(calculation),
                **_identity(snapshot, spec),
                **_parties(snapshot),
                **_records(snapshot),
                **_certified(snapshot, calculation),
            },
        }
        return render_to_string(spec.template, context)


def _identity(snapshot: Json, spec: DocumentSpec) -> Json:
    known = {
        "kind": spec.kind,
        "title": spec.title,
        "language": snapshot["language"],
        "rule_version": snapshot["rule_version"],
        "made_at": timezone.localtime().isoformat(timespec="seconds"),
    }
    issue = snapshot.get("issue")
    if issue is None:
        return known | {
            "draft": True,
            "surveilled": True,
            "signed": False,
            "label": Text("Draft", "草稿"),
        }
    numbered = issue["documents"][spec.kind]
    dates = ("issued_on", "valid_from", "valid_until", "surveillance_due")
    return {
        **known,
        **numbered,
        **{key: issue[key] and date.fromisoformat(issue[key]) for key in dates},
        "draft": False,
        "signed": spec.signed,
        "surveilled": issue.get("surveillance_months") != 0,
        "qr": artwork.qr_code(numbered["url"]),
        "replaces": (old := snapshot.get("replaces"))
        and old | {"on": date.fromisoformat(old["on"])},
    }


def _parties(snapshot: Json) -> Json:
    body, organisation = snapshot.get("body"), snapshot.get("organisation")
    evaluators = [
        person["name"]
        for person in snapshot.get("participants", ())
        if person["part"] == Participant.EVALUATED and person["active"]
    ]
    return {
        **{key: snapshot.get(key) for key in ("case", "product", "site", "picture", "decided_by")},
        "body": body and _titled(body) | {"drawn_seal": artwork.drawn_seal(body["name"])},
        "organisation": organisation and _titled(organisation),
        "evaluators": evaluators,
    }


def _titled(party: Json) -> Json:
    return party | {"title": Text(party["name_en"] or party["name"], party["name"])}


def _certified(snapshot: Json, calculation: Calculation) -> Json:
    items = snapshot.get("details") or details.stated_in(calculation.scheme, calculation.book)
    holder, rule = snapshot.get("organisation"), snapshot.get("rule")
    # The applicant has an English name; the others are printed as they were entered.
    titles = {holder["name"]: _titled(holder)["title"]} if holder else {}
    changes = snapshot.get("changes", [])
    evaluated_on = snapshot.get("evaluated_on") or snapshot.get("issue", {}).get("issued_on")
    return {
        "details": {key: titles.get(value, value) for key, value in items.items()},
        "rule": rule and rule | {key: Text.from_json(rule[key]) for key in ("name", "model")},
        "evaluated_on": evaluated_on and date.fromisoformat(evaluated_on),
        "signed_off_by": changes[-1]["by"] if changes else snapshot.get("decided_by"),
        "changes": [
            {
                "on": date.fromisoformat(change["on"]),
                "by": change["by"],
                "label": parties.LABELS.get(key) or details.LABELS[key],
                "before": change["before"][key],
                "after": value,
            }
            for change in changes
            for key, value in change["after"].items()
        ],
    }


def _records(snapshot: Json) -> Json:
    evidence = snapshot.get("evidence", [])
    by_row = defaultdict(list)
    for item in evidence:
        by_row[item["row_id"]].append(item)
    return {
        "evidence": evidence,
        "evidence_by_row": {row_id: items for row_id, items in by_row.items() if row_id},
        "warnings": [w | {"message": Text.from_json(w["message"])} for w in snapshot["warnings"]],
        "limitations": limitations.for_report(snapshot),
        "findings": [
            finding | {"grade": GRADES[finding["grade"]], "state": FINDING_STATES[finding["state"]]}
            for finding in snapshot.get("findings", ())
        ],
    }
