"""One version of the factor library: look-up, search, and what a study freezes of it."""

from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from typing import Any

from certification.figures import plain
from certification.sheets.book import Book
from certification.sheets.names import normal
from certification.sheets.problems import BadValueError
from certification.text import Text
from footprints.engine.factor import is_mixture
from footprints.factors import recipes, second
from footprints.factors.entries import Entry, compose
from footprints.factors.rows import SourceRow, read_data, shipped_rows

SHIPPED, LATEST_SHIPPED = 1, 2  # the versions that come with the product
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
        self.faults: list[tuple[SourceRow, Text]] = []  # recipes that cannot be worked out
        self._all: list[Entry] = []
        self._names: dict[str, list[Entry]] = {}
        self._ranked = lru_cache(maxsize=256)(self._rank)  # A bill asks for one family many times.
        for entry in compose(rows):
            self._add(entry)
        self._add_recipes(list(filter(recipes.is_recipe, rows)))
        self.entries = [entry for entry in self._all if entry.usable]
        self._known_as = {key: list(entries) for key, entries in self._names.items()}
        for entry in self._all:
            spellings = list(entry.spellings)
            if entry.rows[0].get("former_region"):
                del spellings[-2]
            entry.label = Text(
                self._plainest([name.en for name in spellings]),
                self._plainest([name.zh for name in spellings]),
            )
            entry.aliases = _aliases().get(entry.name.zh, ())
            for alias in entry.aliases:
                self._known_as.setdefault(normal(alias), []).append(entry)

    def _add(self, entry: Entry) -> None:
        self._all.append(entry)
        for key in {normal(name) for text in entry.spellings for name in (text.zh, text.en)}:
            self._names.setdefault(key, []).append(entry)

    def _add_recipes(self, rows: list[SourceRow]) -> None:
        """In rounds, since one may need another that comes later."""
        while rows:
            self.faults = []
            for row in rows:
                try:
                    self._add(recipes.work_out(row, self._ingredient))
                except BadValueError as error:
                    self.faults.append((row, error.message))
            rows = [row for row, _ in self.faults] if len(self.faults) < len(rows) else []

    def _ingredient(self, name: str) -> Entry | None:
        """The latest electricity; otherwise the first row, so that a later namesake moves none."""
        named = self.named(name)
        if named and named[0].group == "electricity":
            return max(named, key=lambda entry: entry.year or 0)
        return named[0] if named else None

    def _only(self, name: str) -> Entry | None:
        named = self.named(name)
        return self._ingredient(name) if len(named) == 1 or _is_power(named) else None

    def find(self, name: str) -> Entry | None:
        """What a line with this factor name gets, a proxy that spells out its recipe included."""
        try:
            return self._only(name) or recipes.mixture(name, self._only)
        except BadValueError:
            return None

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
        return list(self._ranked(query, group))

    def _rank(self, query: str, group: str) -> list[Entry]:
        entries = [e for e in self.entries if group in ("", e.group) and not e.retired]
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
        mixtures, faults = self._mixtures(sorted(filter(is_mixture, texts)))
        return {
            **({"faulty_recipes": faults} if faults else {}),
            "library": self.version,
            "gwp": self.gwp,
            "entries": [
                entry.to_json()
                for entry in self._all
                if entry in wanted or entry.kind == "footprint_national"
            ]
            + mixtures,
            "other_electricity": [
                *({"value": plain(e.kgco2e), "label": e.label.to_json()} for e in national),
                _ECOLABEL_COEFFICIENT,
            ],
        }

    def _mixtures(self, names: list[str]) -> tuple[list[dict[str, Any]], dict[str, Any]]:
        """Their entries, and what is wrong with the others."""
        found: dict[str, dict[str, Any]] = {}
        faults = {}
        for name in names:
            try:
                entry = None if self.named(name) else recipes.mixture(name, self._only)
            except BadValueError as error:
                faults[normal(name)] = error.message.to_json()
                continue
            if entry:
                found.setdefault(entry.id, entry.to_json())["names"].append(name)
        return list(found.values()), faults


def _is_power(entries: list[Entry]) -> bool:
    return {entry.kind for entry in entries} == {"footprint_national"}


def _likeness(wanted: str, entry: Entry) -> float:
    from rapidfuzz import fuzz  # slow to load, and only a search needs it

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


def starter_rows() -> list[SourceRow]:
    return [row for row in shipped_rows() if row["group"] != "standard_coal"]


@cache
def shipped() -> Library:
    """The latest version that comes with the product."""
    return Library(LATEST_SHIPPED, second.updated(starter_rows()))
