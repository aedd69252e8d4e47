"""A cell's number, brought into the unit that its column asks for."""

import re
from decimal import Decimal
from functools import lru_cache

from certification.figures import plain
from certification.sheets.book import Share
from certification.sheets.layout import Column
from certification.sheets.names import narrow
from certification.sheets.numbers import NOT_A_NUMBER, Mark, in_range, split_number
from certification.sheets.problems import BadValueError
from certification.sheets.units import convert, convertible, known_unit, parse_unit, split_ratio
from certification.text import Text

_PERCENTAGE = Text(
    "“{label}” is not a percentage, but this is written or formatted as {number}%.",
    "“{label}”不是百分数，但此处填写或显示为 {number}%。",
)
_TWICE = Text(
    "“{text}” is ambiguous, because its unit {unit} is a multiple too. Give the multiple once.",
    "“{text}”有歧义：单位 {unit} 已含倍数，请只在一处写明倍数。",
)
_NO_UNIT_HERE = Text(
    "“{label}” is a plain number and cannot be in {unit}.",
    "“{label}”应为纯数值，不能以 {unit} 计。",
)
_UNIT_APART = Text(
    "Write the number alone, and {unit} as the unit.", "请只填数值，并将 {unit} 填入单位栏。"
)

_MULTIPLES = {"万": 10**4, "亿": 10**8, "千": 10**3, "百万": 10**6, "千万": 10**7}
_RATIO = re.compile("比|系数|率|ratio|coefficient")
_NAME_FIRST = re.compile(r"([\u4e00-\u9fff]{2,})[ :]*(\d.*)")
_NAME_LAST = re.compile(
    r"(\d[\d.,]*万? ?(?:[A-Za-z]+3?|升|吨|千克|公斤))[ (]*([\u4e00-\u9fff]{2,})\)?"
)
_HEDGE = re.compile("约|左右|以[上下内]|[大小少多]于|超过|不[到足]")
_PER_ITEM = ("count", "cycles")


def read_amount(column: Column, raw: str | Decimal | Share, unit: str, mark: Mark) -> Decimal:
    """`unit` is what the header, the unit cell or the row says that the number is in."""
    if isinstance(raw, Share):
        return _from_percentage(column, raw.number)
    number, rest = split_number(raw, mark) if isinstance(raw, str) else (raw, "")
    if rest == "%" or (unit == "%" and not rest):
        return _from_percentage(column, number)
    if rest in _MULTIPLES:
        if unit and parse_unit(unit).symbol.startswith(("万", "亿", "10")):
            raise BadValueError(_TWICE.format(text=raw, unit=unit))
        number, rest = number * _MULTIPLES[rest], ""
    if rest and not is_unit(rest, unit):
        raise BadValueError(NOT_A_NUMBER.format(text=str(raw)[:60]))
    if not column.unit_from:
        return in_range(into_column(column, number, rest or unit))
    if rest and not unit:
        raise BadValueError(_UNIT_APART.format(unit=rest))
    return in_range(convert(number, rest, unit)) if rest else number


def is_unit(rest: str, expected: str = "") -> bool:
    """Whether what follows a number is a unit, and not the rest of “100-200” or “5左右”."""
    return not rest[0].isdigit() and (known_unit(rest) is not None or convertible(rest, expected))


def name_and_amount(text: str) -> tuple[str, str]:
    """“柴油 500 kg” and “500 kg（柴油）” give 柴油 and 500 kg. Other text has no name."""
    cell = narrow(text[:60])
    if (first := _NAME_FIRST.fullmatch(cell)) and not _HEDGE.search(first[1]):
        return first[1], first[2]
    if (last := _NAME_LAST.fullmatch(cell)) and not _HEDGE.search(last[2]):
        return ("", text) if known_unit(last[2]) else (last[2], last[1])
    return "", text


def into_column(column: Column, number: Decimal, unit: str) -> Decimal:
    if not unit or unit == column.unit:
        return number
    if column.unit:
        return convert(number, *_comparable(column, unit))
    if unit in _MULTIPLES:
        return number * _MULTIPLES[unit]
    if parse_unit(unit).dimension == "count":
        return convert(number, unit, "件")
    if unit == "分":  # points, not minutes
        return number
    raise BadValueError(_NO_UNIT_HERE.format(label=column.label, unit=unit))


@lru_cache(maxsize=512)
def _comparable(column: Column, unit: str) -> tuple[str, str]:
    """The two units, less a “per piece” or “per cycle” that only one of them spells out."""
    if unit == "度" and column.unit == "℃":
        return column.unit, column.unit
    if convertible(unit, column.unit):
        return unit, column.unit
    source, target = _without_implied(column, unit), _without_implied(column, column.unit)
    return (source, target) if convertible(source, target) else (unit, column.unit)


def _without_implied(column: Column, unit: str) -> str:
    if "/" not in parse_unit(unit).symbol:
        return unit
    top, bottom = split_ratio(unit)
    per = parse_unit(bottom)
    wording = f"{column.label.zh} {column.hint.zh}".replace("周期", "").replace("日", "天")
    # A period is implied only where the column itself speaks of it: 年可产出量 in 台/年.
    implied = per.dimension in _PER_ITEM and per.scale == 1
    return top if implied or (per.dimension == "time" and bottom in wording) else unit


def _from_percentage(column: Column, number: Decimal) -> Decimal:
    if column.unit == "%":
        return number
    if column.unit or column.unit_from or not _RATIO.search(column.label.zh + column.label.en):
        raise BadValueError(_PERCENTAGE.format(label=column.label, number=plain(number)))
    return number / 100
