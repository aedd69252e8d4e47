import re

from django import template

from certification.text import Text

register = template.Library()

_IN_ENGLISH = {"年": "years", "周": "week", "页": " pages", "台": "units", "万": "10⁴ "}
_PIECES = "件个只支块片根条张颗枚套"


@register.filter
def unit_name(symbol: str) -> Text:
    english = re.sub(f"[{_PIECES}]", "pcs", symbol.replace("/年", "/year"))
    return Text("".join(_IN_ENGLISH.get(part, part) for part in english).strip(), symbol)


@register.filter
def per_unit(symbol: str) -> Text:
    """As it stands after a slash."""
    name = unit_name(symbol)
    name = Text({"pcs": "piece", "units": "unit"}.get(name.en, name.en), name.zh)
    return Text("({unit})", "({unit})").format(unit=name) if "·" in symbol else name
