"""Charts as SVG, for pages and PDFs alike. Each bar is labelled, so none depends on colour."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from certification.text import Text

INK, MAIN, PALE = "#1d2b2a", "#17635a", "#dce8e5"
_ROW, _FONT = 40, 13
_NARROWEST = 330  # a phone's panel


@dataclass(frozen=True)
class Bar:
    label: str | Text
    value: Decimal
    caption: str  # the value as it is printed, with its unit or share
    out_of: Decimal | None = None  # drawn as a pale track behind the bar


def text_width(text: str, size: float = 14) -> float:
    """An estimate: Chinese characters are square, Latin ones a little over half as wide."""
    return size * sum(1 if unicodedata.east_asian_width(c) in "WF" else 0.58 for c in text)


def shortened(text: str, width: float, size: float = 14) -> str:
    if text_width(text, size) <= width:
        return text
    text = text[: int(width)]
    while text and text_width(text + "…", size) > width:
        text = text[:-1]
    return text + "…"


def bar_chart(bars: Sequence[Bar], title: str | Text) -> SafeString:
    """Horizontal bars from a common zero; a negative one is hollow and points left.

    Widths are in per cent and there is no viewBox, so the text keeps its size on a phone.
    """
    ends = [0.0, *(float(v) for bar in bars for v in (bar.value, bar.out_of or 0))]
    scale = 99.6 / ((max(ends) - min(ends)) or 1)  # the rest is room for the outline
    zero = 0.2 - min(ends) * scale
    rows = ((_bar(bar, index * _ROW, zero, scale),) for index, bar in enumerate(bars))
    return format_html(
        '<svg xmlns="http://www.w3.org/2000/svg" class="bars" role="img" aria-label="{}" '
        'height="{}" font-size="{}" fill="{}">{}</svg>',
        f"{title}: " + "; ".join(f"{bar.label} {bar.caption}" for bar in bars),
        len(bars) * _ROW,
        _FONT,
        INK,
        format_html_join("", "{}", rows),
    )


def _bar(bar: Bar, top: int, zero: float, scale: float) -> SafeString:
    length, track = float(bar.value) * scale, float(bar.out_of or 0) * scale
    return format_html(
        '<text x="0" y="{baseline}">{label}</text>'
        '<text x="100%" y="{baseline}" text-anchor="end">{caption}</text>'
        '<rect x="{zero}%" y="{y}" width="{track}%" height="13" fill="{pale}"/>'
        '<rect x="{x}%" y="{y}" width="{width}%" height="13" fill="{fill}" stroke="{main}"/>'
        '<line x1="0" x2="100%" y1="{foot}" y2="{foot}" stroke="{pale}"/>',
        label=shortened(str(bar.label), _NARROWEST - text_width(bar.caption, _FONT), _FONT),
        caption=bar.caption,
        baseline=top + 15,
        y=top + 21,
        foot=top + 35,
        zero=f"{zero:.2f}",
        x=f"{zero + min(length, 0):.2f}",
        width=f"{abs(length):.2f}",
        track=f"{track:.2f}",
        fill=MAIN if length >= 0 else "#ffffff",
        main=MAIN,
        pale=PALE,
    )
