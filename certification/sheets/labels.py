"""The labels of facts tables: “净重 | 9.6 | kg”, or “填表人：张三” in one cell."""

import re
from dataclasses import dataclass
from functools import lru_cache

from certification.sheets import headings
from certification.sheets.asides import GROUP, STANDARD, is_literal
from certification.sheets.headings import Match
from certification.sheets.layout import Column, Table
from certification.sheets.values import Raw
from certification.text import NO_TEXT

# Labels that any workbook may carry, and that no scheme stores.
OWN_LABELS = Table(
    "",
    NO_TEXT,
    (
        Column("standard", STANDARD, aliases=("Standard", "评价依据", "核算依据", "依据的标准")),
        Column("group", GROUP),
    ),
    facts=True,
)


@dataclass(frozen=True, slots=True)
class Label:
    table: Table
    match: Match
    inline: str = ""  # the value, when it follows the label in the same cell


@lru_cache(maxsize=4096)
def label_in(cell: Raw, tables: tuple[Table, ...]) -> Label | None:
    if not isinstance(cell, str) or is_literal(cell):
        return None
    head, *tail = re.split("[:：]", cell, maxsplit=1)
    for text, inline in dict.fromkeys([(cell, ""), (head, "".join(tail).strip())]):
        found = [(table, m) for table in tables if (m := headings.match(table, text))]
        if found:
            return Label(*max(found, key=lambda pair: pair[1].rank), inline)
    return None
