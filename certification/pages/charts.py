"""Charts as SVG, for pages and PDFs alike. Each bar is labelled, so none depends on colour."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from certification.text import Text

INK, MAIN, PALE = "#1d2b2a", "#17635a", "#dce8e5"
_WIDTH, _ROW, _FONT = 640, 32, 14
_LONGEST_LABEL = 210


@dataclass(frozen=True)
class Bar:
    label: str | Text
    value: Decimal
    caption: str  # the value as it is printed, with its unit or share
    out_of: Decimal | None = None  # drawn as a pale track behind the bar


def text_width(text: str, size: float = _FONT) -> float:
    """An estimate: Chinese characters are square, Latin ones a little over half as wide."""
    return size * sum(1 if unicodedata.east_asian_width(c) in "WF" else 0.58 for c in text)


def shortened(text: str, width: float, size: float = _FONT) -> str:
    if text_width(text, size) <= width:
        return text
    text = text[: int(width)]
    while text and text_width(text + "…", size) > width:
        text = text[:-1]
    return text + "…"


def bar_chart(bars: Sequence[Bar], title: str | Text) -> SafeString:
    """Horizontal bars from a common zero; a negative one is hollow and points left."""
    labels = [shortened(str(bar.label), _LONGEST_LABEL) for bar in bars]
    left = max(map(text_width, labels), default=0) + 12
    right = _WIDTH - max((text_width(bar.caption) for bar in bars), default=0) - 12
    ends = [0.0, *(float(v) for bar in bars for v in (bar.value, bar.out_of or 0))]
    scale = (right - left) / ((max(ends) - min(ends)) or 1)
    zero = left - min(ends) * scale
    rows = (
        (_bar(bar, label, index * _ROW, left, zero, scale),)
        for index, (bar, label) in enumerate(zip(bars, labels, strict=True))
    )
    return format_html(
        '<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" aria-label="{}" '
        'viewBox="0 0 {} {height}" font-size="{}" fill="{ink}">{}'
        '<path d="M{} 0V{height}" stroke="{ink}" stroke-width="0.7"/></svg>',
        f"{title}: " + "; ".join(f"{bar.label} {bar.caption}" for bar in bars),
        _WIDTH,
        _FONT,
        format_html_join("", "{}", rows),
        f"{zero:.1f}",
        height=len(bars) * _ROW,
        ink=INK,
    )


def _bar(bar: Bar, label: str, top: int, left: float, zero: float, scale: float) -> SafeString:
    length, track = float(bar.value) * scale, float(bar.out_of or 0) * scale
    return format_html(
        '<text x="{label_x}" y="{baseline}" text-anchor="end">{label}</text>'
        '<rect x="{zero}" y="{y}" width="{track}" height="18" fill="{pale}"/>'
        '<rect x="{x}" y="{y}" width="{width}" height="18" fill="{fill}" stroke="{main}"/>'
        '<text x="{caption_x}" y="{baseline}">{caption}</text>',
        label=label,
        caption=bar.caption,
        label_x=f"{left - 8:.1f}",
        caption_x=f"{zero + max(length, track, 0) + 8:.1f}",
        baseline=top + 21,
        y=top + 7,
        zero=f"{zero:.1f}",
        x=f"{zero + min(length, 0):.1f}",
        width=f"{abs(length):.1f}",
        track=f"{track:.1f}",
        fill=MAIN if length >= 0 else "#ffffff",
        main=MAIN,
        pale=PALE,
    )
