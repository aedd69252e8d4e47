"""A factor as a file gives it, or the reason why the file gives none."""

import re
from dataclasses import asdict, dataclass, replace
from decimal import Decimal
from typing import Any

from certification.figures import plain
from certification.sheets import units
from certification.sheets.names import tidy
from certification.sheets.numbers import in_range
from certification.sheets.problems import BadValueError
from certification.text import NO_TEXT, Text

STATED, CHARACTERISED = "stated", "characterised"

_NUMBERS = ("value", "primary_share")
_YEAR = re.compile(r"(?<!\d)(?:19[5-9]|20\d)\d(?!\d)")
# As databases spell them.
_UNITS = {
    **dict.fromkeys(("p", "item(s)", "item", "items", "unit", "pcs.", "stück", "stk"), "件"),
    **dict.fromkeys(("tkm", "t*km", "metric ton*km"), "t·km"),
    **dict.fromkeys(("kgkm", "kg*km"), "kg·km"),
    **{"ton": "t", "metric ton": "t", "kilogram": "kg", "qm": "m2", "cubic meter": "m3"},
}
_NO_AMOUNT = Text(
    "Its reference amount is zero or missing, so nothing can be worked out for one unit.",
    "其基准流数量为 0 或缺失，无法折算为单位因子。",
)
_NEGATIVE = Text(
    "Its result is negative ({value}): it nets off biogenic carbon or credits, which the "
    "standards keep out of a factor. Enter its fossil result by hand.",
    "其结果为负数（{value}），已抵扣生物碳或环境收益，而标准不允许将其计入因子。请手工录入其化石来源的结果。",
)
_ZERO = Text(
    "Its result is 0, which often means that none was worked out.", "其结果为 0，往往表示并未计算。"
)
_NAMELESS = Text("It has no name.", "缺少名称。")
NO_UNIT = Text(
    "The file does not say what unit this is for. Give the unit, or send its flow file too.",
    "文件未说明该数值对应的单位。请填写单位，或连同其流（flow）文件一起上传。",
)


@dataclass(frozen=True)
class Record:
    place: str  # the file, and the sheet and row or the line
    name: str = ""
    name_en: str = ""
    value: Decimal | None = None  # kgCO2e for one `unit`
    unit: str = ""  # empty where the file does not say
    method: str = ""
    refusal: Text = NO_TEXT  # why it cannot be used
    doubt: Text = NO_TEXT  # why it is imported only if the user says so
    as_published: str = ""
    boundary: str = "not stated"
    region: str = ""
    year: str = ""
    source: str = ""
    reference: str = ""  # its identifier and version there
    licence: str = ""
    note: str = ""
    suppliers_own: bool = False  # the maker's figure for this very product
    verified: bool = False
    primary_share: Decimal | None = None  # as a fraction, where the file states it

    @property
    def ready(self) -> bool:
        return not (self.refusal or self.doubt) and bool(self.unit)

    def refused(self, why: Text) -> "Record":
        return replace(self, refusal=why, value=None)

    def valued(self, kgco2e: Decimal, amount: Decimal | None, method: str) -> "Record":
        """With the result for `amount` of its unit."""
        if not amount or amount < 0:
            return self.refused(_NO_AMOUNT)
        if kgco2e < 0:
            return self.refused(_NEGATIVE.format(value=plain(kgco2e)))
        if not self.name:
            return self.refused(_NAMELESS)
        try:
            value = in_range(kgco2e / amount)
        except BadValueError as error:
            return self.refused(error.message)
        doubt = self.doubt or (NO_TEXT if kgco2e else _ZERO)
        published = self.as_published or f"{plain(kgco2e)} kgCO2e / {plain(amount)} {self.unit}"
        return replace(
            self, value=value, method=method, doubt=doubt, as_published=published.strip()
        )

    def to_json(self) -> dict[str, Any]:
        data = asdict(self)
        return data | {key: plain(data[key]) for key in _NUMBERS if data[key] is not None}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Record":
        texts: dict[str, Any] = {key: Text.from_json(data[key]) for key in ("refusal", "doubt")}
        numbers = {key: Decimal(data[key]) for key in _NUMBERS if data.get(key) is not None}
        return cls(**{**data, **texts, **numbers})


def short(value: object, most: int = 200) -> str:
    return tidy(value)[:most] if isinstance(value, str) else ""


def number(value: object) -> Decimal | None:
    """Of a JSON number or its text; None for anything else."""
    try:
        return in_range(Decimal(str(value).strip()[:60]))
    except BadValueError:
        # Inventories hold traces far below anything that could matter.
        tiny = Decimal(str(value).strip()[:60])
        return Decimal(0) if tiny.is_finite() and tiny.adjusted() < 0 else None
    except ArithmeticError:
        return None


def year_in(*texts: str) -> str:
    """The last year of the first text that has any."""
    return next((max(years) for text in texts if (years := _YEAR.findall(text))), "")


def unit_of(text: str) -> str:
    """As factor tables spell it; empty if it is no unit that we know."""
    known = units.known_unit(_UNITS.get(text.strip().lower(), text)) if text.strip() else None
    return known.symbol if known and not known.substance and "/" not in known.dimension else ""
