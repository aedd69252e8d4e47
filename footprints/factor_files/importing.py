"""Puts a file's factors into the library's draft or an organisation's own factors."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db import transaction

from certification.accounts.models import Organisation
from certification.figures import plain
from certification.sheets import stored
from certification.sheets.book import Share, Value
from certification.sheets.names import normal
from footprints.engine.amounts import measures
from footprints.engine.inventory import PRIMARY
from footprints.factor_files.records import Record
from footprints.factors import editing, own
from footprints.factors.models import OwnFactor
from footprints.factors.rows import LICENSED, SourceRow

_POWER = re.compile(r"电|electric|strom", re.I)
_CARRIERS = {
    "air": r"航空|空运|飞机|\bair",
    "rail": "铁路|火车|rail|train",
    "water": "船|海运|ship|barge",
}
_NOT_STATED = "no licence stated"


@dataclass(frozen=True)
class Origin:
    """What the user says of the whole file, and which file it was."""

    database: str
    licensed: bool
    sha256: str

    def source(self, record: Record) -> str:
        return "; ".join(dict.fromkeys(filter(None, (self.database, record.source))))[:480]

    def seen_at(self, record: Record) -> str:
        return f"{record.place} (SHA-256 {self.sha256})"


def _unit(record: Record) -> str:
    return f"kgCO2e/({record.unit})" if "·" in record.unit else f"kgCO2e/{record.unit}"


def _named(records: Sequence[Record], taken: set[str], database: str) -> list[tuple[Record, str]]:
    """Each with the ending that makes its name its own. One that is there already is left out.

    A name in use must go on meaning what it does, so a newcomer never shares one.
    """
    shared = Counter(normal(record.name) for record in records)
    named = []
    for record in records:
        place = f"{record.region} {record.year}".strip()
        marks = [place] if shared[normal(record.name)] > 1 and place else []
        ending = f" [{', '.join([*marks, database[:40]])}]"
        names = {normal(name + ending) for name in (record.name, record.name_en or record.name)}
        if not names & taken:
            taken |= names
            named.append((record, ending))
    return named


@transaction.atomic
def into_library(records: Sequence[Record], origin: Origin) -> int:
    """Gives how many were added."""
    taken = {normal(row[key]) for row in editing.working_rows() for key in ("name_zh", "name_en")}
    rows = [_row(record, end, origin) for record, end in _named(records, taken, origin.database)]
    if rows:
        editing.add_rows(rows)
    return len(rows)


def _row(record: Record, ending: str, origin: Origin) -> SourceRow:
    names = f"{record.name} {record.name_en}"
    group, kind, boundary = "materials", "other", record.boundary
    if measures(record.unit, "t·km"):
        group = "transport"
        kind = next((k for k, words in _CARRIERS.items() if re.search(words, names, re.I)), "road")
    elif measures(record.unit, "kWh") and _POWER.search(names):
        group, kind = "electricity", "footprint_other"
    return {
        "group": group,
        "name_zh": record.name + ending,
        "name_en": (record.name_en or record.name) + ending,
        "kind": kind,
        "value": plain(record.value or Decimal(0)),
        "unit": _unit(record),
        "boundary": boundary,
        "region": record.region[:40],
        "year": record.year,
        "publisher_table": origin.source(record),
        "source_ref": record.reference,
        "as_published": record.as_published,
        "licence": record.licence or _NOT_STATED,
        "redistribution": LICENSED if origin.licensed else "cite",
        "seen_at": origin.seen_at(record),
        "confidence": "low" if record.doubt else "medium",
        "note": record.note,
    }


@transaction.atomic
def into_own(organisation: Organisation, records: Sequence[Record], origin: Origin) -> int:
    """Gives how many were added."""
    Organisation.objects.select_for_update().get(pk=organisation.pk)
    named = _named(records, set(map(normal, own.names(organisation))), origin.database)
    OwnFactor.objects.bulk_create(
        OwnFactor(
            organisation=organisation,
            name=record.name + ending,
            values=stored.dump_values(_values(record, ending, origin)),
        )
        for record, ending in named
    )
    return len(named)


def _values(record: Record, ending: str, origin: Origin) -> dict[str, Value]:
    facts = (record.reference, record.as_published, record.boundary, record.note, record.licence)
    values: dict[str, Value] = {
        "name": record.name + ending,
        "gas": "CO2e",
        "value": record.value or Decimal(0),
        "unit": _unit(record),
        "source": origin.source(record),
        "time": record.year,
        "region": record.region,
        "licensed": origin.licensed,
        "provenance": "\n".join(filter(None, (*facts, origin.seen_at(record)))),
    }
    if record.suppliers_own:
        values |= {"data_type": PRIMARY, "verified": record.verified}
    if record.primary_share is not None:
        values["primary_share"] = Share(record.primary_share * 100)
    return {key: value for key, value in values.items() if value != ""}
