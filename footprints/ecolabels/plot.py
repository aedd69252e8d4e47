"""Places models and limit lines on a small chart; templates/ecolabels/parts/plot.html draws it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from certification.text import Text

_LEFT, _RIGHT, _TOP, _BOTTOM = 46, 304, 26, 186
_MOST_LABELS = 14
_NEAR = 16


@dataclass(frozen=True)
class Axis:
    title: Text | str
    low: float
    high: float
    step: float | None  # None for an axis with no scale

    @classmethod
    def covering(cls, title: Text | str, values: Sequence[float], low: float = 0) -> "Axis":
        rough = (max(values) - low) * 1.08 / 5
        size = 10.0 ** math.floor(math.log10(rough))
        step = next(size * n for n in (1, 2, 5, 10) if size * n >= rough)
        high = math.ceil((low + rough * 5) / step) * step
        return cls(title, math.floor(low / step) * step, high, step)

    def ticks(self) -> list[float]:
        if self.step is None:
            return []
        count = round((self.high - self.low) / self.step)
        return [self.low + self.step * n for n in range(count + 1)]

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)


@dataclass(frozen=True)
class Line:
    points: list[tuple[float, float]]
    dashed: bool = False


@dataclass(frozen=True)
class Dot:
    x: float
    y: float
    number: int
    level: str


@dataclass(frozen=True)
class Plot:
    title: Text
    x: Axis
    y: Axis
    lines: list[Line]
    dots: list[Dot]

    def x_ticks(self) -> list[tuple[str, str]]:
        return [(f"{self._across(tick):.1f}", f"{tick:g}") for tick in self.x.ticks()]

    def y_ticks(self) -> list[tuple[str, str]]:
        return [(f"{self._up(tick):.1f}", f"{tick:g}") for tick in self.y.ticks()]

    def paths(self) -> list[tuple[str, bool]]:
        return [
            (" ".join(self._place(x, y) for x, y in line.points), line.dashed)
            for line in self.lines
        ]

    def marks(self) -> list[tuple[str, str]]:
        return list(dict.fromkeys((self._place(dot.x, dot.y), dot.level) for dot in self.dots))

    def labels(self) -> list[tuple[str, str]]:
        """Models' numbers. Neighbours share a label, and a crowd has none."""
        if len(self.dots) > _MOST_LABELS:
            return []
        groups: dict[tuple[float, float], list[str]] = {}
        for dot in self.dots:
            here = (self._across(dot.x), self._up(dot.y))
            near = next((place for place in groups if math.dist(place, here) < _NEAR), here)
            groups.setdefault(near, []).append(str(dot.number))
        return [(f"{x:.1f},{y:.1f}", ", ".join(numbers)) for (x, y), numbers in groups.items()]

    def _across(self, value: float) -> float:
        return _LEFT + self.x.share(value) * (_RIGHT - _LEFT)

    def _up(self, value: float) -> float:
        return _BOTTOM - self.y.share(value) * (_BOTTOM - _TOP)

    def _place(self, x: float, y: float) -> str:
        return f"{self._across(x):.1f},{self._up(y):.1f}"
