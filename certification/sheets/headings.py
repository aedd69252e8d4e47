"""Which column a heading or label names, and in what unit: “质量 ᵃ/（g）” is 质量, in g."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from certification.sheets.layout import Column, Kind, Table
from certification.sheets.names import narrow, normal
from certification.sheets.units import known_unit

# Everyday words for the same column. They count only where no heading names it outright.
NAME_WORDS = "项目 名称 项目名称 物料名称 品名 item items name itemname project"
AMOUNT_WORDS = "数量 用量 消耗量 使用量 quantity qty amount consumption"
UNIT_WORDS = "单位 计量单位 unit units uom"
NOTE_WORDS = "备注 说明 备注说明 note notes remark remarks comment comments"
SOURCE_WORDS = "数据来源 来源 source datasource sourceofdata"
_SYNONYMS = [
    frozenset(words.split())
    for words in (
        NAME_WORDS,
        AMOUNT_WORDS,
        UNIT_WORDS,
        NOTE_WORDS,
        SOURCE_WORDS,
        "质量 重量 mass weight",
        "单件质量 单件重量 单重 单体质量 单台质量 单台重量 unitmass unitweight massperpiece",
        "运输距离 距离 运距 distance transportdistance",
        "运输方式 transportmode modeoftransport transportmethod mode",
        "排放因子 因子名称 排放因子名称 emissionfactor factor factorname",
        "处理方式 处置方式 处理/处置方式 treatment treatmentmethod disposal disposalmethod",
        "型号 产品型号 规格型号 model productmodel modelno modelnumber",
        "类型 类别 种类 type category kind",
        "色彩 颜色 colour color",
        "编号 no id ref number",
        "温室气体 气体 ghg gas greenhousegas gastype",
        "是否达标 met compliant compliance conforms passed",
        "睡眠预设时间 defaultsleeptime sleeptime timetosleep sleepdelay",
        "是否共用 共用 shared isshared",
        "质量修正系数 qualityfactor qualitycorrection qualitycorrectionfactor qualitycoefficient",
        "最大幅面 幅面 format papersize maxformat maximumformat maxpapersize maximumpapersize",
    )
]
SERIAL_WORDS = frozenset({"序号", "序", "行号", "no", "#", "s/n", "sn"})

OUTRIGHT, WITH_REMARK, SYNONYM = 3, 2, 1
LONGEST = 120

_RAISED = re.compile("[ᵃᵇᶜᵈᵉᶠᵍ①-⑳†‡]|(?<=[\u4e00-\u9fff)）])[¹²³⁴⁵]")
_FOOTNOTE = re.compile(
    r"(?:\^[a-z0-9]|(?<=[\u4e00-\u9fff)]) ?[a-h]\)?|(?<=[a-z]) [a-h]|\((?:注? ?\d|[a-f])\)|注\d)$"
)
_BRACKETS = re.compile(r"(.+?) ?/? ?\(((?:[^()]|\([^()]*\))*)\)")
_TWO_LANGUAGES = re.compile(r"(.*[\u4e00-\u9fff)])[ /]*([A-Za-z][A-Za-z .'-]{2,})")
_HARMLESS = re.compile(
    "必填|选填|可选|可行时|如有|如果有|如适用|是/否|optional|required|yes/no|ifany"
)
_NUMBERING = re.compile(
    r"^(?:附?表|table)?(?:[a-z]\.?\d+(?:\.\d+)*|\d+(?:\.\d+)*[.,)]?|\(\w\)|[一二三四五六七八九十]+[.,])"
)


@dataclass(frozen=True, slots=True)
class Reading:
    name: str
    unit: str = ""
    remark: str = ""  # something in brackets that is not a unit we know


@dataclass(frozen=True, slots=True)
class Match:
    column: Column
    rank: int
    unit: str = ""
    remark: str = ""


@lru_cache(maxsize=4096)
def readings(heading: str) -> tuple[Reading, ...]:
    """The whole heading, then what is left as each mark, unit and remark comes off its end."""
    if len(heading) > LONGEST:
        return ()
    found = [Reading(normal(heading)), *_peeled(narrow(_RAISED.sub("", heading)), "", "")]
    lines = heading.strip().splitlines()
    if len(lines) > 1:  # the same heading in two languages, or a unit on its own line
        unit = next(filter(None, (r.unit for line in lines for r in readings(line))), "")
        rest = "" if unit else " ".join(lines[1:])
        found += [Reading(r.name, unit, r.remark or rest) for r in readings(lines[0])]
    return tuple(dict.fromkeys(found))


def _peeled(text: str, unit: str, remark: str) -> Iterator[Reading]:
    text = re.sub(r"^[*※ ]+|[*※:.? ]+$", "", text)
    yield Reading(normal(text), unit, remark)
    if (note := _FOOTNOTE.search(text)) and (unit or not _unit_of(note[0].strip())):
        yield from _peeled(text[: note.start()], unit, remark)
    elif found := _BRACKETS.fullmatch(text):
        inner = re.sub(r"(?i)^(单位[: ]*|units? ?: ?|in )", "", found[2])
        if not unit and (symbol := _unit_of(inner)):
            yield from _peeled(found[1], symbol, remark)
        else:
            harmless = _HARMLESS.fullmatch(normal(inner))
            yield from _peeled(found[1], unit, remark if harmless else inner)
    if not unit:
        yield from _without_unit(text, remark)
    if both := _TWO_LANGUAGES.fullmatch(text):
        yield from _peeled(both[1], unit, remark or both[2])


def _without_unit(text: str, remark: str) -> Iterator[Reading]:
    for cut in re.finditer(r" ?[/,_] ?| in | |(?<=[\u4e00-\u9fff])(?=[A-Za-z%°])", text):
        head, tail = text[: cut.start()], text[cut.end() :]
        if head and (symbol := _unit_of(tail)):
            yield from _peeled(head, symbol, remark)
        elif head and "/" in cut[0] and tail.isascii():
            yield Reading(normal(head), "", tail)


def _unit_of(text: str) -> str:
    if text in ("万", "千"):
        return text
    # A lone "a" or "d" is far more often a footnote than a year or a day.
    unit = None if re.match(r"[ad](/|$)", text) else known_unit(text)
    return unit.symbol if unit else ""


def spellings(column: Column) -> list[str]:
    return [
        normal(text).rstrip(".?") for text in (column.label.zh, column.label.en, *column.aliases)
    ]


def words_for(column: Column) -> set[str]:
    own = set(spellings(column))
    return own.union(*(group for group in _SYNONYMS if group & own))


@lru_cache(maxsize=256)
def names_of(table: Table) -> dict[str, tuple[Column, int]]:
    names: dict[str, tuple[Column, int]] = {}
    for position in (slice(2), slice(2, None)):  # one column's label outranks another's alias
        for column in table.columns:
            for name in spellings(column)[position]:
                names.setdefault(name, (column, OUTRIGHT))
    for column in () if table.facts else table.columns:
        names = dict.fromkeys(words_for(column), (column, SYNONYM)) | names
    return names


@lru_cache(maxsize=16384)
def match(table: Table, heading: str) -> Match | None:
    names = names_of(table)
    for reading in readings(heading):
        if reading.name in names:
            column, rank = names[reading.name]
            rank = min(rank, WITH_REMARK) if reading.remark else rank
            return Match(column, rank, reading.unit, reading.remark)
    return None


def is_one_of(heading: str, words: frozenset[str] | set[str]) -> bool:
    return any(reading.name in words for reading in readings(heading))


def is_ignored(table: Table, heading: str) -> bool:
    return is_one_of(heading, _ignored_words(table))


@lru_cache(maxsize=256)
def _ignored_words(table: Table) -> frozenset[str]:
    return SERIAL_WORDS.union(map(normal, table.ignored))


def resembled(heading: str, columns: list[Column]) -> Column | None:
    """The column that an unknown heading may have been meant for."""
    from rapidfuzz import fuzz  # slow to load, and most files have no such heading

    names = [reading.name for reading in readings(heading) if len(reading.name) > 1]

    words = set(re.findall("[a-z]{3,}", heading.partition("(")[0].lower()))

    def likeness(column: Column) -> float:
        own = set(re.findall("[a-z]{3,}", column.label.en.lower()))
        if min(len(own), len(words)) > 1 and (own <= words or words <= own):
            return 90
        return max((fuzz.ratio(a, b) for a in names for b in spellings(column)), default=0)

    best = max(columns, key=likeness, default=None)
    return best if best and likeness(best) >= (85 if heading.isascii() else 72) else None


def counts(column: Column) -> bool:
    """Whether leaving the column unread could change a result without anyone noticing."""
    return column.kind in (Kind.NUMBER, Kind.SHARE, Kind.FLAG, Kind.CHOICE)


@lru_cache(maxsize=4096)
def title_keys(text: str) -> frozenset[str]:
    """A title with and without its number and brackets: “二、能源输入（续）”."""
    names = {reading.name for reading in readings(text)}
    return frozenset(names | {_NUMBERING.sub("", name) for name in names}) - {""}
