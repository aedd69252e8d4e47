"""How long a period of data must be."""

from datetime import timedelta

from certification.sheets.book import Period
from certification.text import Text

YEAR = 12

_TOO_SHORT = Text(
    "The period {period} is too short: it should be a year, or at least {least} month(s) "
    "for a new product.",
    "统计周期 {period} 过短：应为一年，新产品不应少于 {least} 个月。",
)
_PART_YEAR = Text(
    "The period {period} is under a year, which only a new product may use.",
    "统计周期 {period} 不足一年，仅投产不足一年的新产品可以采用。",
)
_TOO_LONG = Text("The period {period} is longer than a year.", "统计周期 {period} 超过一年。")


def whole_months(period: Period) -> int:
    after = period.end + timedelta(days=1)
    months = (after.year - period.start.year) * YEAR + after.month - period.start.month
    return months - (after.day < period.start.day)


def period_doubt(period: Period, least_months: int, new_product: bool | None) -> Text | None:
    months = whole_months(period)
    if months < least_months:
        return _TOO_SHORT.format(period=period, least=least_months)
    if months < YEAR and not new_product:
        return _PART_YEAR.format(period=period)
    return _TOO_LONG.format(period=period) if months > YEAR else None
