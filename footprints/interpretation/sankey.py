"""The flow picture: sources run into stages, and stages into the whole. Width is emissions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from certification.figures import significant
from certification.pages.charts import INK, MAIN, shortened
from certification.text import Text
from footprints.interpretation.maths.hot_spots import Spot

_WIDTH, _FONT, _NODE = 680, 12.5, 9
_SOURCE_X, _STAGE_X, _TOTAL_X = 215, 375, 575
_FULL = 190  # the width of all the emissions together
_SLOT, _GAP = 16, 12  # the least height that holds a label, and the space between stages
_BAND = "#a9cbc5"
_TITLE = Text("Flow of emissions, in kgCO2e", "碳排放流向图（kgCO2e）")
_ALL = Text("All emissions", "排放合计")


@dataclass(frozen=True)
class _Node:
    x: float
    y: float
    height: float

    def below(self, offset: float, height: float) -> "_Node":
        return _Node(self.x, self.y + offset, height)


def sankey(streams: Mapping[Text, list[Spot]]) -> SafeString:
    sizes = {stage: sum((s.kgco2e for s in spots), Decimal(0)) for stage, spots in streams.items()}
    whole = sum(sizes.values(), Decimal(0))
    scale = _FULL / float(whole or 1)
    heights = [sum(_slot(spot, scale) for spot in spots) for spots in streams.values()]
    height = max(sum(heights) + _GAP * len(heights), _FULL + _GAP)
    total = _Node(_TOTAL_X, (height - _FULL) / 2, _FULL)
    bands: list[SafeString] = []
    marks = [_bar(total), _label(total, _ALL, "", -8), _label(total, "", significant(whole), 8)]
    top, filled = _GAP / 2, 0.0
    for (name, spots), room in zip(streams.items(), heights, strict=True):
        size = float(sizes[name]) * scale
        stage = _Node(_STAGE_X, top + (room - size) / 2, size)
        bands.append(_band(stage, total.below(filled, size)))
        for spot, source, inlet in _sources(spots, top, stage, scale):
            bands.append(_band(source, inlet))
            marks += [_bar(source), _source_label(source, spot)]
        lift = -8 if size < _SLOT else 0  # A thin band would strike the label out.
        marks += [_bar(stage), _label(stage, name, significant(sizes[name]), lift)]
        top, filled = top + room + _GAP, filled + size
    return format_html(
        '<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" aria-label="{}" '
        'viewBox="0 0 {} {}" font-size="{}" fill="{}">{}</svg>',
        f"{_TITLE}: " + "; ".join(f"{name} {significant(size)}" for name, size in sizes.items()),
        _WIDTH,
        f"{height:.0f}",
        str(_FONT),
        INK,
        format_html_join("", "{}", ((part,) for part in bands + marks)),
    )


def _slot(spot: Spot, scale: float) -> float:
    return max(float(spot.kgco2e) * scale + 3, _SLOT)


def _sources(
    spots: list[Spot], top: float, stage: _Node, scale: float
) -> Iterator[tuple[Spot, _Node, _Node]]:
    filled = 0.0
    for spot in spots:
        size, slot = float(spot.kgco2e) * scale, _slot(spot, scale)
        yield spot, _Node(_SOURCE_X, top + (slot - size) / 2, size), stage.below(filled, size)
        top, filled = top + slot, filled + size


def _band(start: _Node, end: _Node) -> SafeString:
    left, right, width = start.x + _NODE, end.x, max(start.height, 0.6)
    middle = (left + right) / 2
    path = (
        f"M{left} {start.y:.1f}C{middle} {start.y:.1f} {middle} {end.y:.1f} {right} {end.y:.1f}"
        f"v{width:.1f}C{middle} {end.y + width:.1f} {middle} {start.y + width:.1f} "
        f"{left} {start.y + width:.1f}Z"
    )
    return format_html('<path d="{}" fill="{}" fill-opacity="0.75"/>', path, _BAND)


def _bar(node: _Node) -> SafeString:
    path = f"M{node.x} {node.y:.1f}h{_NODE}v{max(node.height, 1):.1f}h-{_NODE}Z"
    return format_html('<path d="{}" fill="{}"/>', path, MAIN)


def _label(node: _Node, name: str | Text, value: str, shift: float = 0) -> SafeString:
    y = f"{node.y + node.height / 2 + 4 + shift:.1f}"
    return format_html('<text x="{}" y="{}">{} {}</text>', node.x + _NODE + 5, y, name, value)


def _source_label(node: _Node, spot: Spot) -> SafeString:
    return format_html(
        '<text x="{}" y="{}" text-anchor="end">{} {}</text>',
        node.x - 5,
        f"{node.y + node.height / 2 + 4:.1f}",
        shortened(str(spot.name), _SOURCE_X - 62, _FONT),
        significant(spot.kgco2e, 3),
    )
