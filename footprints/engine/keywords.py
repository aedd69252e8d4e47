"""The words by which a line says that nothing is carried, or that nothing is treated."""

import re
from functools import lru_cache

from certification.sheets.names import normal

_IN_HOUSE = re.compile(r"自产|自制|不涉及|无需?运输|in-?house|self-?made|notransport|^none$")
_RELEASED = re.compile(r"直接排放|直排|^排放$|direct(ly)?(emi|releas|discharg)")


@lru_cache(maxsize=256)
def in_house(mode: str) -> bool:
    return bool(_IN_HOUSE.search(normal(mode)))


def released(treatment: str) -> bool:
    return bool(_RELEASED.search(normal(treatment)))
