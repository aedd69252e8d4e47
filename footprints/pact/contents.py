"""The footprints of a calculation or an issue, and their file."""

import json
import uuid
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from urllib.parse import urlsplit

from django.conf import settings
from django.utils import timezone

from certification.accounts.models import Body
from certification.cases.errors import RefusedError
from certification.cases.models import Case
from certification.documents import snapshots
from certification.documents.errors import DocumentError
from certification.documents.models import Issue, Standing
from certification.documents.standing import issue_of
from certification.schemes import Calculation, Json
from certification.sheets.problems import BadValueError
from certification.text import speaking
from footprints.engine.study import Study
from footprints.factor_files.pact.times import stamp
from footprints.families.family import models_of
from footprints.pact import writing
from footprints.pact.export import EXPORT as EXPORT
from footprints.pact.models import Footprint, Sharing
from footprints.pact.writing import Particulars
from footprints.verification import statement, terms


def studies_of(calculation: Calculation) -> dict[str, Study]:
    """By model, the base first."""
    return {model.name: model.study for model in models_of(calculation)}


def as_issued(issue: Issue) -> Calculation:
    """From the signed snapshot, so that nothing entered or published since can change it."""
    stored = issue.case.snapshot
    try:
        return snapshots.recompute(snapshots.checked(stored.text, stored.sha256))
    except DocumentError as error:
        raise RefusedError(error.message) from error


def contents_of(sharing: Sharing, known: Calculation | None = None) -> dict[str, Json]:
    """By model. `known` is `as_issued`, if the caller has it. Raises RefusedError."""
    calculation = known or as_issued(sharing.issue)
    shared = replace(_vouched(sharing.issue, calculation), cpc=sharing.cpc, country=sharing.country)

    def particulars(model: str) -> Particulars:
        stated = sharing.stated.get(model, {})
        carbon = Decimal(stated["fossil_carbon"]) if "fossil_carbon" in stated else None
        return replace(shared, product_ids=stated.get("product_ids", ()), fossil_carbon=carbon)

    return _contents(calculation, particulars)


def latest(sharing: Sharing, issue: Issue) -> list[Footprint]:
    """Each model's last footprint of that issue."""
    made = sharing.footprints.filter(issue=issue).select_related("issue")
    return list({footprint.model: footprint for footprint in made}.values())


def _contents(calculation: Calculation, given: Callable[[str], Particulars]) -> dict[str, Json]:
    try:
        studies = studies_of(calculation).items()
        return {model: writing.content_of(study, given(model)) for model, study in studies}
    except BadValueError as error:
        raise RefusedError(error.message) from error


def _vouched(issue: Issue, calculation: Calculation) -> Particulars:
    body, said = Body.current().title.en, statement.of(calculation)
    document = issue.documents.earliest("pk")
    page = settings.BASE_URL + document.get_absolute_url()
    standing = f"From {document} ({page}), issued by {body}."
    verification: Json = {}
    if said and statement.earns_certificate(said):
        verification = {
            "coverage": "product level",
            "providerName": body,
            "completedAt": stamp(_start_of(date.fromisoformat(said["given_on"]))),
            "standardName": "ISO 14064-3",
            "comments": (
                f"{terms.ASSURANCE[said['assurance']].en}. {terms.OPINIONS[said['opinion']].en}, "
                "on the whole study from which this cradle-to-gate part is taken."
            ),
        }
    elif said:
        standing += f" It earned no certificate. {terms.OPINIONS[said['opinion']].en}."
    else:
        standing += " It carries no verification opinion."
    code, host = issue.case.organisation.credit_code, urlsplit(settings.BASE_URL).hostname
    with speaking(issue.case.language):
        company = str(issue.holder_title)
    return Particulars(
        company,
        [f"urn:pact:{host}:company-id:{code}"] if code else [],
        valid_from=_start_of(issue.valid_from),
        valid_until=_start_of(issue.valid_until + timedelta(days=1)) if issue.valid_until else None,
        verification=verification,
        standing=standing,
    )


def _start_of(day: date) -> datetime:
    """The body's days are local ones."""
    return datetime.combine(day, time(), timezone.get_default_timezone())


def file_of(calculation: Calculation, case: Case | None) -> bytes:
    issue = issue_of(case) if case else None
    sharing = Sharing.objects.filter(footprints__issue=issue).first() if issue else None
    if issue and sharing:
        found = [footprint.to_json() for footprint in latest(sharing, issue)]
    else:
        contents = (
            contents_of(Sharing(issue=issue))
            if issue
            else _contents(calculation, lambda model: Particulars())
        )
        active, now = not issue or issue.status == Standing.VALID, timezone.now()
        found = [writing.footprint(each, uuid.uuid4(), now, active) for each in contents.values()]
    tree = found[0] if len(found) == 1 else {"data": found}
    return json.dumps(tree, ensure_ascii=False, indent=2).encode()
