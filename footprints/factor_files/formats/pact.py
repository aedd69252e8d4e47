"""PACT footprints, as factors."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from certification.sheets.problems import BadValueError
from certification.text import NO_TEXT, Text
from footprints.factor_files.formats.trees import Tree
from footprints.factor_files.pact.reading import footprint_of
from footprints.factor_files.records import STATED, Record, short

_LAPSED = Text("Its validity ended on {day}.", "其有效期已于 {day} 届满。")


def read(place: str, footprints: list[Tree]) -> Iterator[Record]:
    for tree in footprints:
        record = Record(place, short(tree.get("productNameCompany")))
        try:
            found = footprint_of(tree)
        except BadValueError as error:
            yield record.refused(error.message)
            continue
        lapsed = found.valid_until < date.today()
        yield replace(
            record,
            name_en=found.product,
            unit=found.unit,
            doubt=_LAPSED.format(day=found.valid_until) if lapsed else NO_TEXT,
            boundary="cradle to gate",
            region=found.region,
            year=str(found.end.year),
            source=found.company,
            reference=found.id,
            note=found.provenance.en,
            suppliers_own=True,
            verified=found.verified,
            primary_share=found.primary_share,
        ).valued(found.kgco2e, found.amount, STATED)
