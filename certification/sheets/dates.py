"""Dates and periods in their usual Chinese and English spellings."""

import re
from calendar import monthrange
from datetime import date, timedelta

from certification.sheets.book import Period
from certification.sheets.names import narrow
from certification.sheets.problems import BadValueError
from certification.text import Text

_NOT_A_DATE = Text(
    "“{text}” is not a date. Write it like 2026-03-02.",
    "“{text}”不是有效日期，请按 2026-03-02 的形式填写。",
)
_NOT_A_PERIOD = Text(
    "“{text}” is not a period. Write it like 2025-01-01 ~ 2025-12-31.",
    "“{text}”不是有效的起止时间，请按 2025-01-01 至 2025-12-31 的形式填写。",
)
_DAY_OR_MONTH = Text(
    "“{text}” is ambiguous: the day or the month could come first. Write it like 2026-03-02.",
    "“{text}”有歧义：无法判断日和月的先后，请按 2026-03-02 的形式填写。",
)
_BACKWARDS = Text("The period “{text}” ends before it starts.", "“{text}”的结束日期早于开始日期。")

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"({'|'.join(_MONTHS)})[a-z]*\.?"
_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[ap]m|z|\+\d\d:?\d\d)?")
_FILLER = re.compile(r"[\d\s年月日号./,~()-]|至|到|自|从|起|止|全年|财年|年度|度|from|to|through")
_PART_OF_YEAR = re.compile(r"(\d{4}) ?年? ?-?(?:第?([1-4一二三四])季度|q([1-4])|([上下])半年)")
_SPREADSHEET_EPOCH = date(1899, 12, 30)

Parts = list[int]  # year, then month and day as far as they are given


def parse_date(text: str) -> date:
    try:
        if re.fullmatch(r"[2-6]\d{4}(\.\d+)?", text):
            return _SPREADSHEET_EPOCH + timedelta(int(float(text)))
        ((year, month, day),) = _dates(text)
        return date(year, month, day)
    except BadValueError:
        raise
    except (ValueError, OverflowError):
        raise BadValueError(_NOT_A_DATE.format(text=text[:60])) from None


def parse_period(text: str) -> Period:
    try:
        first, last = _ends(text)
        period = Period(_first_day(*first), _last_day(*last))
    except BadValueError:
        raise
    except (ValueError, TypeError, OverflowError):
        raise BadValueError(_NOT_A_PERIOD.format(text=text[:60])) from None
    if period.end < period.start:
        raise BadValueError(_BACKWARDS.format(text=text))
    return period


def _first_day(year: int, month: int = 1, day: int = 1) -> date:
    return date(year, month, day)


def _last_day(year: int, month: int = 12, day: int | None = None) -> date:
    return date(year, month, monthrange(year, month)[1] if day is None else day)


def _ends(text: str) -> tuple[Parts, Parts]:
    plain = narrow(text).casefold()
    if found := _PART_OF_YEAR.fullmatch(plain):
        months = 6 if found[4] else 3
        index = "上下".find(found[4]) if found[4] else "1234一二三四".find(found[2] or found[3]) % 4
        return [int(found[1]), index * months + 1], [int(found[1]), (index + 1) * months]
    dates = _dates(text)
    if len(dates) == 2:
        return dates[0], dates[1]
    ((year, *rest),) = dates
    if len(rest) == 4:  # 2025年1月1日至12月31日
        return [year, *rest[:2]], [year, *rest[2:]]
    if len(rest) == 2 and plain.endswith("月"):  # 2025年1-12月
        return [year, rest[0]], [year, rest[1]]
    if len(rest) > 1:  # one day is a start without its end
        raise ValueError
    return dates[0], dates[0]


def _dates(text: str) -> list[Parts]:
    plain = _year_first(_TIME.sub("", narrow(text[:100]).casefold()), text)
    plain = re.sub(r"(?<!\d)(\d{4})(\d\d)(\d\d)?(?!\d)", r"\1-\2-\3", plain)
    if _FILLER.sub("", plain):
        raise ValueError
    dates: list[Parts] = []
    for number in re.findall(r"\d+", plain):
        if len(number) == 4 and 1900 <= int(number) <= 2200:
            dates.append([])
        if not dates:
            raise ValueError
        dates[-1].append(int(number))
    return dates


def _year_first(plain: str, text: str) -> str:
    def month(name: str) -> int:
        return _MONTHS.index(name) + 1

    day = r"(?<!\d)(\d{1,2})(?:st|nd|rd|th)?"
    plain = re.sub(
        rf"{day}[ -]{_MONTH},?[ -](\d{{4}})", lambda m: f"{m[3]}年{month(m[2])}月{m[1]}日", plain
    )
    plain = re.sub(
        rf"{_MONTH} (?:{day},? )?(\d{{4}})", lambda m: f"{m[3]}年{month(m[1])}月{m[2] or ''}", plain
    )
    year_last = re.compile(r"(\d{1,2})[./-](\d{1,2})[./-](\d{4})")
    if not year_last.match(plain):
        return plain
    pairs = [(int(a), int(b)) for a, b, _ in year_last.findall(plain)]
    if any(a > 12 for a, _ in pairs):
        return year_last.sub(r"\3年\2月\1日", plain)
    if any(b > 12 for _, b in pairs) or all(a == b for a, b in pairs):
        return year_last.sub(r"\3年\1月\2日", plain)
    raise BadValueError(_DAY_OR_MONTH.format(text=text[:60]))
