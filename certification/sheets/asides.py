"""Text in and around a table that is not data: notes, placeholders, totals and sign-offs."""

import re
from functools import lru_cache
from typing import Literal

from certification.sheets.names import narrow, normal
from certification.sheets.values import Raw
from certification.text import Text

# The writer puts this invisible character before a name that would be taken for something else.
LITERAL = "\u2060"

STANDARD = Text("Standard applied", "依据标准")
GROUP = Text("Sheet name", "工作表名称")
# Sheets that we add to a workbook start with one of these, and hold nothing to read.
CHOICES_TITLE = Text("Drop-down choices", "下拉选项")
PROBLEMS_TITLE = Text("Problems found", "问题清单")

Aside = Literal["total", "maybe total", "average", "note", "sign-off", "placeholder", "ditto"]

_TOTAL = "(?:本页)?合计|总计|共计|总和|汇总|累计|总分|总得分|(?:grand)?totals?|sum|totalscore"
_SIGNER = (
    "填表|填报|填写|制表|编制|审核|复核|校核|校对|审批|批准|核准|负责|经办|联系|记录|检测|测试|评价"
)
_PATTERNS: dict[Aside, str] = {
    "total": rf"({_TOTAL}|.*小计|sub-?total.*|.*sub-?total)(\(.*\))?:?",
    "maybe total": rf"(.+({_TOTAL})|(合计|总计|total).+|总.?量)(\(.*\))?:?",
    "average": "平均值?|均值|average|mean",
    "placeholder": r"[.。·…⋮]{2,}|[…⋮]|\(?以下(空白|无正文)\)?",
    "ditto": '同上|〃|″|"|ditto',
    "sign-off": (
        rf"(({_SIGNER})(人员?|员|日期|时间|单位|部门|电话)|(部门|单位|企业)负责人|签字|签名|.{{0,4}}盖章"
        r"|(prepared|checked|reviewed|approved|filled|filledin|completed|signed)by|signature)"
        rf"(\(.*\))?(:.*)?|({_SIGNER}|日期|电话|date)(\(.*\))?:.*"
    ),
    "note": (
        r"(注|备注|注意|注释|附注|说明|填表说明|填写说明|数据来源|notes?|remarks?|source)"
        r"\d*(:.*)?"
    ),
}
_ANY = re.compile("|".join(f"(?P<g{n}>{pattern})" for n, pattern in enumerate(_PATTERNS.values())))
_KINDS = {f"g{n}": kind for n, kind in enumerate(_PATTERNS)}
# Something of each pattern above, in the spellings that `normal` would turn into it.
_HINT = re.compile(
    r"[计計和总總注註:：…⋮章人员員均]|[说說]明|[来來]源|[签簽][字名]|以下|日期|[时時][间間]"
    r"|[单單]位|部[门門]|[电電][话話]|total|sum|average|mean|note|remark|source|by|sign|[.。·]{2}"
)
_CAPTION = re.compile(
    r"[*※#^ᵃᵇᶜᵈ①-⑳].*|[a-h][ )].{6,}"  # footnotes
    r"|[\W_]+|共 ?\d+ ?[条项个行].*"  # rules and counts
    r"|\(.*\)|.*\((如果?有|续|continued)\)"
    r"|.*[。:]|.{12,}[,;].*|.{50,}|(\S+ ){4,}\S+\."  # sentences
    r"|(续?表|附表|[Tt]able) ?[A-Z]?[. ]*\d.*|续表|[一二三四五六七八九十]+,.+"
    rf"|第 ?\d+ ?页.*|[Pp]age \d.*|(单位|[Uu]nits?) ?:.*|{_SIGNER}|日期"
)
_TITLE = re.compile(
    r"(?i).*(环境排放|排放物|输入|输出|收集表|统计表|清单|数据|信息|阶段|inputs|outputs|emissions|data)"
)


def is_literal(cell: Raw) -> bool:
    return isinstance(cell, str) and cell.startswith(LITERAL)


@lru_cache(maxsize=4096)
def aside(text: str) -> Aside | None:
    found = None if is_literal(text) else _ANY.fullmatch(normal(text[:200]))
    return _KINDS[found.lastgroup or ""] if found else None


def is_caption(text: str) -> bool:
    """Whether text that stands alone in its row is clearly no item's name."""
    return not is_literal(text) and bool(
        _CAPTION.fullmatch(narrow(text[:200])) or _CAPTION.fullmatch(text[:1])
    )


def is_title(text: str) -> bool:
    return not is_literal(text) and bool(_TITLE.fullmatch(narrow(text[:200])))


def is_numeric(cell: Raw) -> bool:
    if isinstance(cell, str):
        return bool(re.match(r"\s*[-+－]?[\d.,，．]*\d[\d.,，．\s]*[%％万]?\s*$", cell[:40]))
    return cell is not None and not isinstance(cell, bool)


def may_be_aside(text: str) -> bool:
    """A cheap first look, as nearly every row of a long table is plain data."""
    return bool(_HINT.search(text.lower()))
