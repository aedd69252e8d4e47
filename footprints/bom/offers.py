"""The factors on offer for a bill's materials, and the one we suggest for each."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from certification.figures import significant
from certification.sheets.book import Book
from certification.sheets.names import narrow, normal
from certification.sheets.units import convertible, split_ratio
from certification.text import Text
from footprints.factors.entries import Entry
from footprints.factors.library import Library


class Reason(NamedTuple):
    text: Text
    tone: str  # of its tag on the page


CONFIRMED = Reason(Text("Confirmed", "已确认"), "good")
REMEMBERED = Reason(Text("Your earlier choice", "沿用以前的选择"), "good")
SUGGESTED = Reason(Text("Suggested", "推荐"), "info")
APPROXIMATE = Reason(Text("Closest match: check it", "近似匹配，请核对"), "warn")

_MOST_SIMILAR = 6


@dataclass(frozen=True)
class Offer:
    name: str  # what goes in a line's factor column
    label: str
    per_piece: bool = False


@dataclass(frozen=True)
class Suggestion:
    similar: list[Offer]
    chosen: str = ""
    why: Reason | None = None


class Catalogue:
    """The study's own factors and processes, which come first, and the library's materials."""

    def __init__(self, library: Library, book: Book, outputs: Sequence[str]) -> None:
        self.library = library
        self.own = {normal(name): Offer(name, _own(name)) for name in outputs}
        for row in book.rows("factors"):
            name, unit = row.text("name"), row.text("unit")
            per = split_ratio(unit)[1] if "/" in unit else ""
            if name and (convertible(per, "kg") or convertible(per, "件")):
                self.own.setdefault(normal(name), Offer(name, _own(name), convertible(per, "件")))
        self.entries = {
            entry: self.own.get(normal(entry.label.zh)) or _offer(entry)
            for entry in library.entries
            if entry.group == "materials"
            and (convertible(entry.unit, "kg") or convertible(entry.unit, "件"))
        }
        self._by_name = {normal(offer.name): offer for offer in self.entries.values()} | self.own

    def get(self, name: str) -> Offer | None:
        return self._by_name.get(normal(name))

    def is_free(self, name: str) -> bool:
        """Whether a line with this factor name would wait for one, and not pick one up."""
        return not self.get(name) and not self.library.named(name)

    def suggest(self, material: str, remembered: Mapping[str, str]) -> Suggestion:
        words = _words(material)
        exact = [offer for word in words for offer in self._known_as(word)]
        near = [self.entries.get(e) for w in words for e in self.library.search(w, "materials")]
        similar = list(dict.fromkeys(filter(None, [*exact, *near])))[:_MOST_SIMILAR]
        if earlier := self.get(remembered.get(normal(material), "")):
            return Suggestion(list(dict.fromkeys([earlier, *similar])), earlier.name, REMEMBERED)
        if not exact:
            return Suggestion(similar)
        # A blend or a filled grade has no factor of its own; one of its components stands in.
        whole = self._known_as(material) and not re.search("[+/]", narrow(material))
        own = normal(material) in self.own
        return Suggestion(similar, exact[0].name, SUGGESTED if whole or own else APPROXIMATE)

    def _known_as(self, word: str) -> list[Offer]:
        key = normal(word)
        found = [
            self.entries[entry]
            for entry in self.library.search(word, "materials")
            if entry in self.entries and key in _spellings(entry)
        ]
        return [self.own[key], *found] if key in self.own else found


def _own(name: str) -> str:
    return str(Text("{name} · this study's own", "{name} · 本项目自有").format(name=name))


def _offer(entry: Entry) -> Offer:
    value = f"{significant(entry.kgco2e)} kgCO2e/{entry.unit}"
    origin = f"{entry.region} {entry.year or ''}".strip()
    label = " · ".join(filter(None, (str(entry.name), value, origin)))
    return Offer(entry.label.zh, label, convertible(entry.unit, "件"))


def _spellings(entry: Entry) -> set[str]:
    short = re.findall(r"\(([A-Za-z]\w+)\)", entry.name.zh)  # 聚甲醛(POM)
    return {normal(name) for name in (entry.name.zh, entry.name.en, *entry.aliases, *short)}


def _words(material: str) -> list[str]:
    """The whole name, then its pieces: “SGCC t=0.8” is tried as SGCC too."""
    text = narrow(material)
    pieces = re.split(r"[\s,;()]+", text) + re.findall(r"[A-Za-z][A-Za-z0-9]+|[一-鿿]+", text)
    return list(dict.fromkeys([material, *(piece for piece in pieces if len(piece) > 1)]))[:6]
