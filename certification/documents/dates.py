"""Terms counted in calendar months."""

from calendar import monthrange
from datetime import date, timedelta


def months_after(day: date, months: int) -> date:
    """The same day of the month, or that month's last if it has no such day."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def last_valid_day(start: date, years: int) -> date:
    anniversary = months_after(start, 12 * years)
    return anniversary if anniversary.day < start.day else anniversary - timedelta(days=1)


def next_surveillance(last: date, months: int, valid_until: date | None) -> date | None:
    """None when validity ends first."""
    due = months_after(last, months)
    return due if months and valid_until and due < valid_until else None
