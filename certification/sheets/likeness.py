"""Which of a layout's sheets a worksheet is: by its headers and labels, then by its name."""

import re
from functools import lru_cache
from itertools import islice

from certification.sheets import asides
from certification.sheets.grid import Grid
from certification.sheets.headers import Header, fit
from certification.sheets.headings import names_of, readings, title_keys
from certification.sheets.layout import Layout, Sheet, Table
from certification.sheets.names import normal

_TITLE_ROWS = 4
_ROWS = 60  # enough to tell; the rest of a long sheet is more of the same

Headings = tuple[tuple[int, tuple[str, ...]], ...]


def likeliest_sheet(
    grid: Grid, layout: Layout, found: dict[int, Header]
) -> tuple[Sheet, float, bool]:
    """The sheet, how well it fits, and whether the worksheet's name or title agrees."""
    rows = list(islice(filter(None, map(grid.filled, range(len(grid.rows)))), _ROWS))
    titles = [str(cells[0][1]) for cells in rows[:_TITLE_ROWS] if len(cells) == 1]
    words = {cell for cells in rows for _, cell in cells[:3] if isinstance(cell, str)}
    names = {name for word in words for name in _label_names(word)}
    headers = [tuple(header.headings.items()) for header in islice(found.values(), _ROWS)]

    def rated(sheet: Sheet) -> tuple[Sheet, float, bool]:
        naming = _naming(sheet, grid.name, titles)
        score = sum(_best_fit(sheet, headings, naming > 0) for headings in headers)
        known = (names_of(table) for table in sheet.tables if table.facts)
        labels = len({columns[name][0] for columns in known for name in columns.keys() & names})
        # One familiar word in a stranger's sheet, such as a cover page, proves nothing.
        if score or naming or labels > 1:
            score += labels
        return sheet, score + naming if score else 0, naming > 0

    return max(map(rated, layout.sheets), key=lambda rating: rating[1])


def titled(text: str, item: Sheet | Table) -> bool:
    return not title_keys(text).isdisjoint(titles_of(item))


@lru_cache(maxsize=512)
def titles_of(item: Sheet | Table) -> frozenset[str]:
    return frozenset().union(*map(title_keys, (item.title.zh, item.title.en, *item.aliases)))


def _label_names(text: str) -> list[str]:
    if asides.is_literal(text) or asides.aside(text):
        return []
    texts = {text, re.split("[:：]", text)[0]}
    return [reading.name for each in texts for reading in readings(each)]


def _naming(sheet: Sheet, name: str, titles: list[str]) -> float:
    items: list[Sheet | Table] = [sheet, *sheet.tables] if len(sheet.tables) == 1 else [sheet]
    by_name = any(titled(name, item) for item in items)
    by_title = any(titled(title, item) for title in titles for item in items)
    code = re.match(r"[a-z]\.\d+", normal(name))
    by_code = bool(code and normal(sheet.title.zh).startswith(code[0]))
    return by_name + by_title * 1.25 + by_code / 2


@lru_cache(maxsize=2048)
def _best_fit(sheet: Sheet, headings: Headings, named: bool) -> float:
    header = Header(0, 0, dict(headings))
    fits = (fit(table, header) for table in sheet.tables if not table.facts)
    return max((max(each.score, 0.5) for each in fits if each.is_credible(named)), default=0)
