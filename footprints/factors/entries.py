"""Turns source rows into the factors that a footprint can use.

A fuel is its combustion plus its upstream row, and so is a vehicle published tank-to-wheel.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from certification.figures import plain
from certification.sheets import units
from certification.text import NO_TEXT, Text
from footprints.engine.factor import Proxy
from footprints.factors.rows import LICENSED, PROCESSES, PROXIES, SourceRow

PROVENANCE = (
    "publisher_table",
    "source_ref",
    "as_published",
    "boundary",
    "licence",
    "redistribution",
    "seen_at",
    "confidence",
    "note",
)
_CONFIDENCE = ("low", "medium", "high")
_REDISTRIBUTION = (LICENSED, "cite", "open")  # the strictest first
_UPSTREAM_SUFFIX = " 燃料上游"
# The upstream table names these fuels differently from the combustion table.
_UPSTREAM_NAMES = {
    "无烟煤": "工业用煤",
    "烟煤": "工业用煤",
    "褐煤": "工业用煤",
    "洗精煤": "炼焦煤",
    "外购热力": "区域供热和蒸汽",
}
_UPSTREAM = Text("Fuel supply (well-to-tank)", "燃料上游（开采至供应）")
_RUNNING = Text("Fuel burnt (tank-to-wheel)", "燃料燃烧（运行）")
_HEAT = Text("Heat generation", "热力生产")
_COMBUSTION = Text(
    "Combustion: {heat} × {carbon} × {oxidised} % × 44/12",
    "燃烧：{heat} × {carbon} × {oxidised}% × 44/12",
)


@dataclass(frozen=True)
class Term:
    gas: str  # CO2 or CO2e
    value: Decimal  # kg for one of the entry's unit
    note: Text = NO_TEXT


@dataclass(frozen=True)
class Ingredient:
    entry: "Entry"
    amount: Decimal  # in its own unit, for one unit of the whole


@dataclass(eq=False)
class Entry:
    rows: tuple[SourceRow, ...]  # the first one names it
    unit: str
    terms: tuple[Term, ...]
    boundary: str
    label: Text = NO_TEXT  # its name, with region and year where the name alone is ambiguous
    aliases: tuple[str, ...] = ()  # for search and comparison; never to pick a line's factor
    ingredients: tuple[Ingredient, ...] = ()  # of one that is worked out from a recipe
    proxy: Proxy | None = None

    @property
    def id(self) -> str:
        return self.rows[0]["id"]

    @property
    def group(self) -> str:
        return self.rows[0]["group"]

    @property
    def kind(self) -> str:
        return self.rows[0]["kind"]

    @property
    def name(self) -> Text:
        return Text(self.rows[0]["name_en"], self.rows[0]["name_zh"])

    @property
    def region(self) -> str:
        return self._main["region"]

    @property
    def year(self) -> int | None:
        return int(self._main["year"]) if self._main["year"] else None

    @property
    def _main(self) -> SourceRow:
        """A proxy is as old and as foreign as its largest ingredient."""
        if not self.proxy:
            return self.rows[0]
        return max(self.ingredients, key=lambda each: each.amount * each.entry.kgco2e).entry._main

    @property
    def retired(self) -> bool:
        """It is offered to nobody, but a line that names it still gets it."""
        return bool(self.rows[0].get("retired"))

    @property
    def usable(self) -> bool:
        """A grid CO2 factor is for factory accounts, and never stands in for a footprint."""
        return self.group != "electricity" or self.kind.startswith("footprint_")

    @property
    def licensed(self) -> bool:
        """`rows` holds its ingredients' too, so what is made of a licensed figure is licensed."""
        return any(row["redistribution"] == LICENSED for row in self.rows)

    @property
    def kgco2e(self) -> Decimal:
        return sum((term.value for term in self.terms), Decimal(0))

    @cached_property
    def spellings(self) -> list[Text]:
        """Every name that it answers to, from the plainest to the fullest."""
        year = str(self.year or "")
        regions = filter(None, [self.rows[0].get("former_region")])
        places = (f"{region} {year}".strip() for region in (*regions, self.region))
        marks = (year if self.group == "electricity" else "", *places)
        marked = (Text(f"{self.name.en} [{m}]", f"{self.name.zh} [{m}]") for m in marks if m)
        return [self.name, *marked]

    @property
    def provenance(self) -> dict[str, str]:
        joined = {
            key: "; ".join(dict.fromkeys(row[key] for row in self.rows if row[key]))
            for key in PROVENANCE
        }
        lowest = min((row["confidence"] for row in self.rows), key=_CONFIDENCE.index)
        joined_vehicle = self.group == "transport" and len(self.rows) > 1
        return joined | {
            "boundary": self.boundary,
            "confidence": "low" if self.proxy else lowest,
            "redistribution": min(
                (row["redistribution"] for row in self.rows), key=_REDISTRIBUTION.index
            ),
            # An upstream row's remark, or the advice to add one, is untrue of the whole.
            "note": "" if joined_vehicle else self.rows[0]["note"],
        }

    def to_json(self) -> dict[str, Any]:
        proxy = self.proxy and {
            "recipe": self.proxy.recipe.to_json(),
            "basis": self.proxy.basis.to_json(),
            "assumed": self.proxy.assumed,
        }
        return {
            **({"proxy": proxy} if proxy else {}),
            "id": self.id,
            "kind": self.kind,
            "usable": self.usable,
            "label": self.label.to_json(),
            "names": [name for text in self.spellings for name in (text.zh, text.en)],
            "aliases": list(self.aliases),
            "unit": self.unit,
            "parts": [
                {"gas": term.gas, "value": plain(term.value), "note": term.note.to_json()}
                for term in self.terms
            ],
            "region": self.region,
            "year": self.year,
            "provenance": self.provenance,
        }


def compose(rows: Sequence[SourceRow]) -> Iterator[Entry]:
    """Without the recipes. Raises BadValueError for a row whose unit does not suit it."""
    completing = [row for row in rows if row["boundary"] in ("well-to-tank", "combustion")]
    for row in rows:
        if row["group"] == "fuels":
            yield from _fuel(row, completing)
        elif row["boundary"] == "tank-to-wheel":
            vehicle = re.sub(",不?含辐射强迫", "", row["name_zh"])
            supply = _beside(row, completing, "well-to-tank", vehicle + _UPSTREAM_SUFFIX)
            unit = _per(row)
            yield _with_upstream((row,), unit, _term(row, unit, _RUNNING), supply)
        elif row["group"] not in ("gwp", PROCESSES, PROXIES) and row["boundary"] != "well-to-tank":
            yield Entry((row,), _per(row), (_term(row, _per(row)),), row["boundary"])


def _fuel(row: SourceRow, rows: Sequence[SourceRow]) -> Iterator[Entry]:
    name = row["name_zh"]
    supply = _beside(row, rows, "well-to-tank", _UPSTREAM_NAMES.get(name, name))
    if row["kind"] == "heat_co2_factor":
        yield _with_upstream((row,), _per(row), _term(row, _per(row), _HEAT), supply)
    if row["kind"] != "net_calorific_value":
        return
    known = {other["kind"]: other for other in reversed(_beside(row, rows, "combustion", name))}
    if not {"carbon_per_gj", "oxidation_rate"} <= known.keys():
        return
    carbon, oxidised = known["carbon_per_gj"], known["oxidation_rate"]
    unit = "kg" if units.convertible(_per(row), "kg") else "m³"
    burnt = _value(row, f"GJ/{unit}") * _value(carbon, "kgC/GJ") * _value(oxidised, "%") / 100
    note = _COMBUSTION.format(
        heat=f"{row['value']} {row['unit']}",
        carbon=f"{carbon['value']} {carbon['unit']}",
        oxidised=oxidised["value"],
    )
    yield _with_upstream((row, carbon, oxidised), unit, Term("CO2", burnt * 44 / 12, note), supply)


def _beside(row: SourceRow, rows: Sequence[SourceRow], boundary: str, name: str) -> list[SourceRow]:
    """The rows that complete `row`, the nearest year first."""
    found = [other for other in rows if other["name_zh"] == name and other["boundary"] == boundary]
    return sorted(found, key=lambda other: abs(int(other["year"] or 0) - int(row["year"] or 0)))


def _with_upstream(
    rows: tuple[SourceRow, ...], unit: str, term: Term, supply: list[SourceRow]
) -> Entry:
    upstream = next((row for row in supply if units.convertible(_per(row), unit)), None)
    if upstream is None:
        return Entry(rows, unit, (term,), rows[0]["boundary"])
    return Entry((*rows, upstream), unit, (term, _term(upstream, unit, _UPSTREAM)), "life cycle")


def _per(row: SourceRow) -> str:
    return units.split_ratio(row["unit"])[1]


def _value(row: SourceRow, unit: str) -> Decimal:
    return units.convert(Decimal(row["value"]), row["unit"], unit)


def _term(row: SourceRow, unit: str, note: Text = NO_TEXT) -> Term:
    gas = "CO2" if units.parse_unit(row["unit"]).substance == "CO2" else "CO2e"
    return Term(gas, _value(row, f"kgCO2e/({unit})"), note)
