"""From a line's material and part name to a factor. Needs no database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from certification.sheets.book import Book
from certification.sheets.names import normal
from certification.text import NO_TEXT, Text, verbatim
from footprints.engine.amounts import KG, PIECE, ratio
from footprints.engine.factor import Proxy
from footprints.engine.factor_sheet import read_factors
from footprints.engine.gases import GwpTable
from footprints.engine.sources import is_specific
from footprints.factors.entries import Entry
from footprints.factors.library import Library, shipped
from footprints.factors.rows import PROXIES
from footprints.materials import sourcing
from footprints.materials.lines import as_formed, understand
from footprints.materials.material import (
    Material,
    is_one_word,
    read_material,
    read_part,
    says_nothing,
)

EXACT, SYNONYM, PROXY = "exact", "synonym", "proxy"
_BETWEEN = " · "
_LONGEST_KEY = 120
_MOST_SIMILAR = 6


@dataclass(frozen=True)
class Match:
    key: str  # lines with one key share one answer, which is remembered under it
    factor: str | None = None  # what a line's factor column holds
    kind: str | None = None
    sure: bool = False
    kgco2e: Decimal | None = None  # for one `unit`; None for a process of the study
    unit: str = KG
    label: Text = NO_TEXT
    proxy: Proxy | None = None
    remembered: bool = False
    own: bool = False  # the study's own factor or process
    material: Material | None = None  # what the line was understood to be
    specific: bool = False  # one supplier's figure, rather than an average

    @property
    def per_piece(self) -> bool:
        return self.unit == PIECE


class Matcher:
    """First the organisation's earlier choice, then the study's own factors, then the library.

    `outputs` are the names of the study's processes' products.
    """

    def __init__(
        self,
        library: Library | None = None,
        remembered: Mapping[str, str] | None = None,
        book: Book | None = None,
        outputs: Sequence[str] = (),
    ) -> None:
        self.library = library or shipped()
        self.remembered = remembered or {}
        self.own = _own_factors(self.library, book) if book else {}
        for name in outputs:
            self.own[normal(name)] = Match("", name, EXACT, True, label=verbatim(name), own=True)
        self._known: dict[tuple[str, str, str, bool, bool], Match] = {}

    def match(
        self,
        material: str,
        part: str = "",
        spec: str = "",
        *,
        shaped: bool = False,
        weighed: bool = True,
    ) -> Match:
        """`shaped`: a finished piece that is bought in, so that a plastic's forming is added.

        `weighed`: the line has a mass. Without one, a factor for a piece is preferred.
        """
        asked = (material, part, spec, shaped, weighed)
        if asked not in self._known:
            self._known[asked] = self._match(*asked)
        return self._known[asked]

    def named(self, name: str) -> Match | None:
        """What a line gets whose factor column holds `name`; None if nothing by mass or piece."""
        if own := self.own.get(normal(name)):
            return own
        entry = self.library.find(name)
        return _of_entry(entry) if entry else None

    def _match(self, material: str, part: str, spec: str, shaped: bool, weighed: bool) -> Match:
        if normal(material) == normal(part):
            material = material if read_part(part) else ""
        name = part if says_nothing(material) else material
        understood, by_part = understand(material, part, spec)
        understood, shaped = as_formed(understood, part) if shaped else (understood, False)
        key = normal(name)[:_LONGEST_KEY] + (
            f"|{understood.family.key}" if understood and by_part else ""
        )
        key += f"|{understood.form or 'moulded'}" if understood and shaped else ""
        # A choice for the bare material is the organisation's word on its moulded parts too.
        earlier = self.remembered.get(key) or ("" if by_part else self._own_choice(normal(name)))
        if earlier and (found := self.named(earlier)):
            kind = found.kind if found.proxy or normal(earlier) == normal(name) else SYNONYM
            found = replace(found, kind=kind, sure=True, remembered=True)
        else:
            found = self._own(name, part, understood) or self._from_library(
                name, understood, shaped, weighed, bool(by_part)
            )
        return replace(found or Match(""), key=key, material=understood)

    def _own_choice(self, key: str) -> str:
        earlier = self.remembered.get(key, "")
        return earlier if normal(earlier) in self.own else ""

    def _own(self, name: str, part: str, understood: Material | None) -> Match | None:
        if found := self.own.get(normal(part)) or self.own.get(normal(name)):
            return found
        alike = [
            own
            for own in self.own.values()
            if understood and own.kgco2e is not None and _same(understood, own.factor or "")
        ]
        # Only the user knows whether this line comes from the supplier whose figure it is.
        sure = len(alike) == 1 and not alike[0].specific
        return replace(alike[0], kind=SYNONYM, sure=sure) if alike else None

    def _from_library(
        self, name: str, understood: Material | None, shaped: bool, weighed: bool, by_part: bool
    ) -> Match | None:
        entry = self.library.find(name) if name else None
        offered = entry and entry.group in ("materials", PROXIES) and not entry.retired
        exact = _of_entry(entry) if entry and offered else None
        if exact and exact.per_piece and weighed:
            exact = None
        # A common word gets its family's factor however it is spelt, though a row has that name.
        common = understood and (is_one_word(name) or (name.isascii() and understood.certain))
        if exact and not (common or by_part):
            return self._shadowed(exact)
        source = understood and (
            (None if weighed else sourcing.by_piece(self.library, understood))
            or sourcing.by_mass(self.library, understood, shaped)
            or sourcing.spelt_out(self.library, understood)
        )
        if not (understood and source and (found := _of_entry(source.entry))):
            return exact and self._shadowed(exact)
        spellings = {normal(n) for text in source.entry.spellings for n in (text.en, text.zh)}
        kind = found.kind if found.proxy or normal(name) in spellings else SYNONYM
        sure = understood.certain and not source.loose and not _rests_on_assumption(source.entry)
        return self._shadowed(replace(found, kind=kind, sure=sure))

    def _shadowed(self, found: Match) -> Match:
        """A line that names a library factor gets the study's own of that name, if it has one."""
        own = self.own.get(normal(found.factor or ""))
        return replace(own, kind=SYNONYM, sure=found.sure) if own else found


def similar(library: Library, match: Match, name: str) -> list[Entry]:
    """Other factors that a user might prefer for what was matched by this name."""
    found: list[Entry] = []
    if material := match.material:
        sources = (sourcing.by_mass(library, material, shaped) for shaped in (False, True))
        found += [source.entry for source in sources if source]
        found += [e for n in sourcing.factor_names(material.family) for e in library.named(n)]
    near = library.search(material.family.name.zh if material else name[:_LONGEST_KEY])
    found += [entry for entry in near if entry.group in ("materials", PROXIES)][:_MOST_SIMILAR]
    return list({entry.id: entry for entry in found if not entry.retired}.values())


def line_name(part: str, material: str) -> str:
    """For a table with one name column, so that the material stays on the line."""
    return _BETWEEN.join(dict.fromkeys(filter(None, (part, material))))


def split_line_name(name: str) -> tuple[str, str]:
    """The part and the material of a `line_name`."""
    part, _, material = name.rpartition(_BETWEEN)
    return (part, material) if part else (name, "")


def _same(material: Material, name: str) -> bool:
    other = read_material(name)
    if other is None or not other.certain:
        return False
    content = (other.family, other.blend, other.fillers, other.recycled)
    return content == (material.family, material.blend, material.fillers, material.recycled)


def _rests_on_assumption(entry: Entry) -> bool:
    """Shares that the name states, and a published forming step, are no guess."""
    parts = (
        [each.entry for each in entry.ingredients] if entry.id.startswith("mixture") else [entry]
    )
    return any(part.proxy and part.proxy.assumed for part in parts)


def _of_entry(entry: Entry) -> Match | None:
    for unit in (KG, PIECE):
        if size := ratio(unit, entry.unit):
            kind = PROXY if entry.proxy else EXACT
            label = entry.label
            return Match("", label.zh, kind, True, entry.kgco2e * size, unit, label, entry.proxy)
    return None


def _own_factors(library: Library, book: Book) -> dict[str, Match]:
    gases = {gas: gwp for table in library.gwp.values() for gas, gwp in table["values"].items()}
    found = {}
    for key, factor in read_factors(book.rows("factors"), GwpTable("", gases), []).items():
        for unit in (PIECE, KG):
            if factor and (size := ratio(unit, factor.unit)):
                value, name = factor.total * size, factor.name
                match = Match("", name.zh, EXACT, True, value, unit, name, own=True)
                found[key] = replace(match, specific=is_specific(factor))
    return found
