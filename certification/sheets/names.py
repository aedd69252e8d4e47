"""Comparing names as people mean them, however they were typed."""

import unicodedata
from functools import cache, lru_cache
from importlib.resources import files

_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"
_CONTROLS = [*range(9), *range(14, 32), *range(127, 160), *range(0xD800, 0xE000), 0xFFFE, 0xFFFF]
_UNPRINTABLE = dict.fromkeys([*_CONTROLS, *map(ord, _INVISIBLE)])
_PUNCTUATION = str.maketrans("[【〔]】〕‐‑‒–—―−•・∙⋅〜、", "((()))-------····~,")


@cache
def _simplified() -> dict[int, str]:
    # OpenCC's own converter looks for phrases, which is slow and needless for a comparison key.
    table = (files("opencc") / "dictionary" / "TSCharacters.txt").read_text(encoding="utf-8")
    return {ord(pair[0]): pair[1] for pair in map(str.split, table.splitlines())}


def printable(text: str) -> str:
    """Without control and zero-width characters; line breaks and tabs stay."""
    return text if text.isprintable() else text.translate(_UNPRINTABLE)


def without_nul(text: str) -> str:
    """PostgreSQL stores no NUL, not even in a message that quotes a cell."""
    return text.replace("\x00", "")


def tidy(text: str) -> str:
    """A name as it is stored: on one line, with single spaces."""
    return " ".join(printable(text).split())


def narrow(text: str) -> str:
    """Half-width, simplified characters and plain punctuation; case and spaces stay."""
    if text.isascii():
        return tidy(text).replace("[", "(").replace("]", ")")
    text = unicodedata.normalize("NFKC", tidy(text))
    return text.translate(_PUNCTUATION).translate(_simplified())


@lru_cache(maxsize=8192)
def normal(text: str) -> str:
    """The key under which two spellings of one name are equal."""
    return narrow(text).replace(" ", "").casefold()
