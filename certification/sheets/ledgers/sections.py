"""Lines such as “2024年” that stand alone in a ledger and date the rows under them."""

import re
from weakref import WeakKeyDictionary

from certification.sheets.grid import Grid
from certification.sheets.ledgers.spans import span_of
from certification.sheets.names import narrow
from certification.sheets.values import as_text

_CAPTION = re.compile(r"(?:[一二三四五六\d][、,.] ?)?(20\d\d ?年度?)\D{0,10}")
_ABOVE = 2  # lines above a header, in which its caption may stand
_found: WeakKeyDictionary[Grid, dict[int, str]] = WeakKeyDictionary()


def time_captions(grid: Grid) -> dict[int, str]:
    """By line, the time that it names and nothing else. One such line alone is only a title."""
    if grid not in _found:  # Each of a sheet's tables asks.
        _found[grid] = _time_captions(grid)
    return _found[grid]


def _time_captions(grid: Grid) -> dict[int, str]:
    lone = (line for line, cells in enumerate(grid.rows) if len(set(cells)) < 3)
    found = {line: named for line in lone if (named := _time_named(grid, line))}
    return found if len(set(found.values())) > 1 else {}


def sections(captions: dict[int, str], header: int, lines: list[int]) -> dict[int, str]:
    """By line of a table, the time named above it."""
    data, found, current = set(lines), {}, ""
    for line in range(header - _ABOVE, max(lines, default=0) + 1) if captions else ():
        if line not in data:
            current = captions.get(line, current)
        elif current:
            found[line] = current
    return found


def _time_named(grid: Grid, line: int) -> str:
    cells = {cell for _, cell in grid.filled(line)}
    text = narrow(as_text(cells.pop())[:40]) if len(cells) == 1 else ""
    if not text or span_of(text):
        return text
    return found[1] if (found := _CAPTION.fullmatch(text)) else ""
