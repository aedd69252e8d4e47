"""Rounding for display, half to even as GB/T 8170. Never feed these back into a calculation."""

from decimal import MAX_PREC, ROUND_HALF_EVEN, Context, Decimal

_WIDE = Context(prec=MAX_PREC, rounding=ROUND_HALF_EVEN)


def plain(value: Decimal) -> str:
    """Every digit, with no exponent and no trailing zeros."""
    return format(value.normalize(_WIDE), "f") if value else "0"


def rounded(value: Decimal, places: int) -> Decimal:
    result = value.quantize(Decimal(1).scaleb(-places), context=_WIDE)
    return result if result else result.copy_abs()


def fixed(value: Decimal, places: int = 2) -> str:
    return format(rounded(value, places), ",f")


def significant(value: Decimal, digits: int = 4) -> str:
    """At least `digits` significant digits; the whole part is never rounded away."""
    if not value:
        return "0"
    text = fixed(value, max(0, digits - 1 - value.adjusted()))
    return text.rstrip("0").rstrip(".") if "." in text else text


def against(value: Decimal, limit: Decimal, places: int = 2) -> str:
    """`value` with as many places as it takes to stay on its own side of `limit`."""
    while rounded(value, places).compare(limit) != value.compare(limit):
        places += 1
    return fixed(value, places)
