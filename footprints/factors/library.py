"""One version of the factor library: look-up, search, and what a study freezes of it."""

from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any

from rapidfuzz import fuzz

from certification.figures import plain
from certification.sheets.book import Book
from certification.sheets.names import normal
from certification.text import Text
from footprints.factors.entries import Entry, compose
from footprints.factors.rows import SourceRow, read_data, shipped_rows

SHIPPED = 1  # the number of the version that comes with the product
_CLOSE_ENOUGH = 60
# Kept only to recognise it when it is typed in as a footprint factor.
_ECOLABEL_COEFFICIENT = {
    "value": "0.8045",
    "label": {
        "en": "Eco-label conversion coefficient, 2007",
        "zh": "环境标志电力转换系数（2007年）",
    },
}


class Library:
    def __init__(self, version: int, rows: Sequence[SourceRow]) -> None:
        self.version = version
        self.rows = rows
        self._all = list(compose(rows))
        self.entries = [entry for entry in self._all if entry.usable]
        self._names: dict[str, list[Entry]] = {}
        for entry in self._all:
            for key in {normal(name) for text in entry.spellings for name in (text.zh, text.en)}:
                self._names.setdefault(key, []).append(entry)
        self._known_as = {key: list(entries) for key, entries in self._names.items()}
        for entry in self._all:
            spellings = entry.spellings
            entry.label = Text(
                self._plainest([name.en for name in spellings]),
                self._plainest([name.zh for name in spellings]),
            )
            entry.aliases = _aliases().get(entry.name.zh, ())
            for alias in entry.aliases:
                self._known_as.setdefault(normal(alias), []).append(entry)

    def _names_one(self, name: str) -> bool:
        return len(self._names[normal(name)]) == 1

    def _plainest(self, spellings: list[str]) -> str:
        return next(filter(self._names_one, spellings), spellings[-1])

    def named(self, name: str) -> list[Entry]:
        return [entry for entry in self._names.get(normal(name), ()) if entry.usable]

    def twins(self) -> list[Entry]:
        """Entries that not even region and year tell apart."""
        return [
            entry
            for entry in self._all
            if not all(map(self._names_one, (entry.label.zh, entry.label.en)))
        ]

    def search(self, query: str, group: str = "") -> list[Entry]:
        """Best first, by name or alias in either language, or by publisher."""
        entries = [entry for entry in self.entries if group in ("", entry.group)]
        if not (wanted := normal(query)):
            return entries
        scored = [(_likeness(wanted, entry), entry) for entry in entries]
        # Among equals, the standards prefer domestic data, and then recent data.
        scored.sort(key=lambda pair: (-pair[0], pair[1].region != "CN", -(pair[1].year or 0)))
        return [entry for score, entry in scored if score >= _CLOSE_ENOUGH]

    @cached_property
    def gwp(self) -> dict[str, Any]:
        tables: dict[str, Any] = {}
        for row in self.rows:
            if row["group"] == "gwp":
                empty = {"source": row["publisher_table"], "values": {}}
                tables.setdefault(row["kind"], empty)["values"][row["name_en"]] = row["value"]
        return tables

    def reference(self, book: Book) -> dict[str, Any]:
        """All that a calculation of `book` can need from this version, as JSON."""
        texts = {
            value
            for row in book
            for key, value in row.values.items()
            # A line that names its factor is never looked up by its own name.
            if type(value) is str and not (key == "name" and "factor" in row.values)
        }
        wanted = {entry for text in texts for entry in self._known_as.get(normal(text), ())}
        national = [entry for entry in self._all if entry.kind == "co2_national"]
        return {
            "library": self.version,
            "gwp": self.gwp,
            "entries": [
                entry.to_json()
                for entry in self._all
                if entry in wanted or entry.kind == "footprint_national"
            ],
            "other_electricity": [
                *({"value": plain(e.kgco2e), "label": e.label.to_json()} for e in national),
                _ECOLABEL_COEFFICIENT,
            ],
        }


def _likeness(wanted: str, entry: Entry) -> float:
    names = [normal(name) for name in (entry.name.zh, entry.name.en, entry.label.zh)]
    if wanted in names:
        return 101
    names += map(normal, entry.aliases)
    if wanted in names:
        return 100
    if inside := [name for name in names if wanted in name]:
        return 80 + 19 * len(wanted) / min(map(len, inside))
    if wanted in normal(entry.rows[0]["publisher_table"]):
        return _CLOSE_ENOUGH
    # A short name inside a longer query, such as ABS in "ABS 黑色", counts by its length.
    around = [len(name) for name in names if len(name) > 1 and name in wanted]
    closest = max(fuzz.ratio(wanted, name) for name in names) * 0.8
    return max(closest, 60 + 19 * max(around) / len(wanted) if around else 0)


@cache
def _aliases() -> dict[str, tuple[str, ...]]:
    return {row["name_zh"]: tuple(row["aliases"].split("|")) for row in read_data("aliases")}


@cache
def shipped() -> Library:
    return Library(SHIPPED, [row for row in shipped_rows() if row["group"] != "standard_coal"])
