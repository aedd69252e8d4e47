import unicodedata
from collections.abc import Sequence
from itertools import zip_longest


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """Rows as columns of text, counting a Chinese character as two places."""
    widths = [max(map(_width, column)) for column in zip_longest(*rows, fillvalue="")]
    lines = (
        "  ".join(
            cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=False)
        )
        for row in rows
    )
    return "\n".join(line.rstrip() for line in lines)
