"""Cells that hold 0.6 and show 60%."""

import re
from decimal import Decimal

from certification.sheets.book import Share

BUILT_IN_FORMATS = ("9", "10")


def is_percent_format(code: str) -> bool:
    # A sign in quotes or after a backslash is only a label: it does not multiply by 100.
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", code)


def shown_share(fraction: float) -> Share:
    return Share(Decimal(f"{fraction:.15g}").scaleb(2))
