"""Wording in both languages.

Each message carries its English and Chinese side by side, so neither can be missing, engines
can word their problems without Django, and a snapshot can store both.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

CHINESE = "zh-hans"
ENGLISH = "en"

_forced: ContextVar[str | None] = ContextVar("language", default=None)
_ambient: Callable[[], str | None] = lambda: None  # noqa: E731


def follow(source: Callable[[], str | None]) -> None:
    """Take the current language from `source`; the web app passes Django's `get_language`."""
    global _ambient
    _ambient = source


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _forced.set(language)
    try:
        yield
    finally:
        _forced.reset(token)


def in_english() -> bool:
    return (_forced.get() or _ambient() or CHINESE).startswith(ENGLISH)


@dataclass(frozen=True, slots=True)
class Text:
    """One message. `str()` gives it in the current language."""

    en: str
    zh: str

    def __str__(self) -> str:
        return self.en if in_english() else self.zh

    def __bool__(self) -> bool:
        return bool(self.en or self.zh)

    def format(self, **values: object) -> "Text":
        """Fill `{names}` on both sides. Users' text goes in here, never into the pattern."""
        en = {k: v.en if isinstance(v, Text) else v for k, v in values.items()}
        zh = {k: v.zh if isinstance(v, Text) else v for k, v in values.items()}
        return Text(self.en.format(**en), self.zh.format(**zh))

    def to_json(self) -> dict[str, str]:
        return {"en": self.en, "zh": self.zh}

    @classmethod
    def from_json(cls, data: dict[str, str]) -> "Text":
        return cls(data["en"], data["zh"])


NO_TEXT = Text("", "")


def verbatim(value: "str | Text") -> Text:
    """Something that reads the same in both languages, such as a name a user typed."""
    return value if isinstance(value, Text) else Text(value, value)


def listed(items: Iterable["str | Text"]) -> Text:
    texts = [verbatim(item) for item in items]
    return Text(", ".join(t.en for t in texts), "、".join(t.zh for t in texts))
