"""Reads a system boundary that is written out in words, such as 摇篮到大门（原材料+生产）."""

import re

from footprints.engine.inventory import STAGES

_STAGE_WORDS = (
    r"原(?:材?料)(?:获取)?|摇篮|cradle|rawmaterials?(?:acquisition)?",
    r"(?:产品)?(?:生产制造|生产|制造)|大门|gate|production|manufacturing",
    r"运输(?:交付)?|交付|分销|消费者|distribution|delivery",
    r"(?:产品)?使用|use",
    r"生命(?:周期)?末期|报废|坟墓|grave|end-?of-?life",
)
_WORD = re.compile(
    "|".join(f"(?P<s{n}>{words})" for n, words in enumerate(_STAGE_WORDS))
    + r"|(?P<whole>(?:全|完整)生命周期|全部|(?:whole|full)lifecycle)"
    + r"|(?P<to>[至到→~]|-?to-?)|(?P<dash>-+)"
    + r"|部分(?:生命周期)?|(?:产品)?碳足迹|阶段|包[含括]|[仅从和与及,;+/&“”\"。]"
    + r"|partial|stages?|from|and"
)
_WITHOUT = re.compile(r"不含|不包[含括]|without|excluding")


def stages_named(text: str) -> tuple[str, ...] | None:
    """For `names.normal` text. None unless every word is known and all its parts agree."""
    kept, *rest = _WITHOUT.split(text.replace("运输(交付)", "运输"), maxsplit=1)
    stages = _agreed(kept)
    if rest and stages is not None:
        stages, left_out = stages or STAGES, _agreed(rest[0])
        if not left_out or not set(left_out) <= set(stages):
            return None
        stages = tuple(stage for stage in stages if stage not in left_out)
    return stages or None


def _agreed(text: str) -> tuple[str, ...] | None:
    readings = {_listed(part) for part in re.split("[():]", text)} - {()}
    return None if len(readings) > 1 else next(iter(readings), ())


def _listed(text: str) -> tuple[str, ...] | None:
    if _WORD.sub("", text):
        return None
    found: list[int] = []
    link = ""
    for kind in filter(None, (word.lastgroup for word in _WORD.finditer(text))):
        if kind == "whole":
            found += range(len(STAGES))
        elif kind in ("to", "dash"):
            link = kind
        else:
            index = int(kind[1:])
            between = range(found[-1] + 1, index) if link and found else range(0)
            if between and link == "dash":  # a range or a list
                return None
            found += [*between, index]
            link = ""
    # Out of order, as in 原材料及运输、生产, a word is not the name of a stage.
    return tuple(STAGES[index] for index in found) if found == sorted(set(found)) else None
