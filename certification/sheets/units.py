"""Reading units and converting between them, in exact arithmetic."""

import math
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from certification.sheets import unit_names
from certification.sheets.names import narrow
from certification.sheets.problems import BadValueError
from certification.text import Text

_UNREADABLE = Text(
    "“{text}” is not a unit. Write it like kg, kWh, m³ or kgCO2e/t.",
    "“{text}”不是可识别的单位，请按 kg、kWh、m³、kgCO2e/t 的形式填写。",
)
_AMBIGUOUS = Text(
    "The unit “{text}” is ambiguous: m means milli and M means mega. "
    "Write it like mg, t, mL, kWh, MWh or MJ.",
    "单位“{text}”有歧义：m 表示毫，M 表示兆。请按 mg、t、mL、kWh、MWh、MJ 的形式填写。",
)
_MISMATCH = Text("{source} cannot be converted to {target}.", "单位 {source} 无法换算为 {target}。")
_NO_RATIO = Text(
    "“{text}” does not say per what. Write it like kgCO2e/kg.",
    "单位“{text}”缺少分母，请按 kgCO2e/kg 的形式填写。",
)

LONGEST = 40


@dataclass(frozen=True, slots=True)
class Unit:
    symbol: str
    # "mass", "energy", "volume", "count" and so on; "length·mass" for t·km; "mass/energy" for a
    # ratio. A unit that we do not know, such as 卷, is a dimension of its own.
    dimension: str
    scale: Fraction = Fraction(1)
    substance: str = ""  # what the (top) mass is of: a key of unit_names.SUBSTANCES
    known: bool = True


def _flat(text: str) -> str:
    text = re.sub("10([³⁴⁶⁸])", r"10^\1", text)
    text = re.sub(r"(?i)\s+per\s+", "/", narrow(text)).replace("每", "/")
    text = re.sub(r"(?i)\b(t|kg) km\b", r"\1·km", text).replace(" ", "")
    text = re.sub(r"(?i)(?<=m)\^(?=[23])", "", text)
    text = re.sub(r"^[*×x](?=10)", "", text)
    text = re.sub(r"(?<=\w)[*×.](?=[^\W\d])", "·", text)
    text = re.sub(r"(?i)(?<=w)[·-](?=h)|(?<=瓦)·(?=小?时)", "", text)
    # As journals print them: kgCO2e·kg⁻¹ and mg·m⁻³.
    return re.sub(r"·([^\W\d]+|\([^()]+\))\^?-(?:1|([23]))(?!\d)", r"/\1\2", text)


_EXACT = {
    _flat(spelling): Unit(symbol, dimension, Fraction(size))
    for dimension, units in unit_names.UNITS.items()
    for symbol, size, spellings in units
    for spelling in (symbol, *spellings.split())
}
_ANY_CASE = {spelling.casefold(): unit for spelling, unit in _EXACT.items()}
_COMPOUNDS = {s: symbol for symbol, text in unit_names.COMPOUNDS.items() for s in text.split()}
_SUBSTANCES = {s: symbol for symbol, text in unit_names.SUBSTANCES.items() for s in text.split()}
_MULTIPLES = sorted(
    (
        (spelling, symbol, size)
        for symbol, (size, spellings) in unit_names.MULTIPLES.items()
        for spelling in spellings.split()
    ),
    key=lambda multiple: -len(multiple[0]),
)


@lru_cache(maxsize=2048)
def parse_unit(text: str) -> Unit:
    try:
        if len(text) > LONGEST:
            raise LookupError
        flat = _unwrapped(_flat(text).rstrip(".。"))
        top, *bottoms = _COMPOUNDS.get(flat.casefold(), flat).split("/")
        return _ratio(_product(top), [_product(bottom) for bottom in bottoms])
    except LookupError:
        raise BadValueError(_UNREADABLE.format(text=text[:LONGEST])) from None


def known_unit(text: str) -> Unit | None:
    """For text that may or may not be a unit, such as the end of a heading."""
    try:
        unit = parse_unit(text)
    except BadValueError:
        return None
    return unit if unit.known else None


def convertible(source: str, target: str) -> bool:
    try:
        _rate(source, target)
    except BadValueError:
        return False
    return True


def convert(amount: Decimal, source: str, target: str) -> Decimal:
    top, bottom = _rate(source, target)
    return amount if top == bottom else amount * top / bottom


@lru_cache(maxsize=512)
def split_ratio(text: str) -> tuple[str, str]:
    """ "kgCO2e/(t·km)" gives "kgCO2e" and "t·km"."""
    top, _, bottom = parse_unit(text).symbol.partition("/")
    if not bottom:
        raise BadValueError(_NO_RATIO.format(text=text))
    return top, _unwrapped(bottom)


@lru_cache(maxsize=2048)
def _rate(source: str, target: str) -> tuple[int, int]:
    a, b = parse_unit(source), parse_unit(target)
    if a.dimension != b.dimension or not _same_substance(a, b):
        raise BadValueError(_MISMATCH.format(source=a.symbol, target=b.symbol))
    return (a.scale / b.scale).as_integer_ratio()


def _same_substance(a: Unit, b: Unit) -> bool:
    substances = {a.substance, b.substance}
    if len(substances) == 1 or substances <= {"", "CO2", "CO2e"}:
        return True
    # A coefficient in kg/m³ may leave "of standard coal" unsaid, but a tce of oil is not a tonne.
    return "" in substances and ("/" in a.dimension or not substances & {"C", "ce"})


def _unwrapped(text: str) -> str:
    return text[1:-1] if re.fullmatch(r"\((?:[^()]|\([^()]*\))*\)", text) else text


def _ratio(top: list[Unit], bottoms: list[list[Unit]]) -> Unit:
    unit = _multiplied(top)
    parts = [part for bottom in bottoms for part in bottom]
    if not parts:
        return unit
    per = _multiplied(parts)
    return Unit(
        f"{unit.symbol}/({per.symbol})" if len(parts) > 1 else f"{unit.symbol}/{per.symbol}",
        f"{unit.dimension}/{per.dimension}" + (f" of {per.substance}" if per.substance else ""),
        unit.scale / per.scale,
        unit.substance,
        unit.known and per.known,
    )


def _multiplied(parts: list[Unit]) -> Unit:
    return Unit(
        "·".join(part.symbol for part in parts),
        "·".join(sorted(part.dimension for part in parts)),
        math.prod((part.scale for part in parts), start=Fraction(1)),
        parts[0].substance,
        all(part.known for part in parts),
    )


def _product(text: str) -> list[Unit]:
    text = _unwrapped(text)
    for spelling, symbol in _COMPOUNDS.items():
        if text.casefold().removeprefix("万") == spelling:
            text = text[: -len(spelling)] + symbol
    return [_single(part) for part in text.split("·")]


def _single(text: str) -> Unit:
    if unit := _named(text):
        return unit
    for spelling, symbol, size in _MULTIPLES:
        if text.startswith(spelling) and (unit := _named(text.removeprefix(spelling))):
            return replace(unit, symbol=symbol + unit.symbol, scale=size * unit.scale)
    if not text.isalpha():
        raise LookupError
    return Unit(text, f"“{text.casefold()}”", known=False)


def _named(text: str) -> Unit | None:
    if unit := _listed(text):
        return unit
    bare = re.sub(r"[()]", "", text)
    for spelling, substance in _SUBSTANCES.items():
        if bare.casefold().endswith(spelling):
            unit = _listed(bare[: -len(spelling)].rstrip("-"))
            if unit and unit.dimension == "mass":
                return replace(unit, symbol=unit.symbol + substance, substance=substance)
    return None


def _listed(text: str) -> Unit | None:
    if text in _EXACT:
        return _EXACT[text]
    if text in unit_names.DOUBTFUL or text.casefold() in unit_names.CASE_MATTERS:
        raise BadValueError(_AMBIGUOUS.format(text=text))
    return _ANY_CASE.get(text.casefold())
