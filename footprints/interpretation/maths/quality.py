"""Data-quality ratings, from 1 (best) to 5, for each line's amount and for its factor.

A rating that was entered stands; the others follow from what the study already says.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from certification.sheets.book import Period, Row
from certification.sheets.names import normal
from certification.text import Text
from footprints.engine.factor import GAS, LIBRARY, SHEET, ZERO, Factor
from footprints.engine.inventory import SECONDARY, SITE, Flow
from footprints.engine.periods import YEAR, whole_months
from footprints.engine.sources import is_electricity, is_specific
from footprints.engine.study import Study

INDICATORS = {
    "source": Text("Source", "来源"),
    "time": Text("Time", "时间"),
    "place": Text("Place", "地理"),
    "technology": Text("Technology", "技术"),
    "completeness": Text("Completeness", "完整性"),
}
COLUMNS = tuple(f"quality_{indicator}" for indicator in INDICATORS)

_AGES = (3, 6, 10, 15)  # the oldest that earns 1, 2, 3 and 4
_CONFIDENCE = {"high": 2, "medium": 3}
_VERIFIED = re.compile(r"核证|核查|验证|认证|verified|certified|epd")
_OFFICIAL = re.compile(r"生态环境部|统计局|发改委|发展改革委|ipcc|^gb|ministry")
_DOMESTIC = re.compile(r"^cn|中国|全国|国内|[省市]$|华[东南北中]|[东西]北|西南|china")
_WORLD = re.compile(r"^glo|全球|世界|world|亚洲|asia")
_PART_BOUNDARY = re.compile(r"tank-to-wheel|well-to-tank|^combustion$|^generation$|gate-to-gate")


class Rating(NamedTuple):
    source: int
    time: int
    place: int
    technology: int
    completeness: int


@dataclass(frozen=True, slots=True)
class RatedLine:
    flow: Flow
    amount: Rating
    factor: Rating


@dataclass(frozen=True)
class Quality:
    lines: list[RatedLine]
    factors: dict[Factor, Rating]

    @cached_property
    def _gross(self) -> Decimal:
        # By size, so that a credit counts for its data too and no share exceeds the whole.
        return sum((abs(line.flow.kgco2e) for line in self.lines), ZERO)

    def _share(self, holds: Callable[[Flow], bool]) -> Decimal | None:
        part = sum((abs(line.flow.kgco2e) for line in self.lines if holds(line.flow)), ZERO)
        return part / self._gross if self._gross else None

    @cached_property
    def primary_share(self) -> Decimal | None:
        """Of the result, resting on amounts that are primary data."""
        return self._share(lambda flow: flow.data != SECONDARY)

    @cached_property
    def site_share(self) -> Decimal | None:
        return self._share(lambda flow: flow.data == SITE)

    @cached_property
    def wholly_primary_share(self) -> Decimal | None:
        """Where the factor, too, is the actual process's own."""
        specific = set(filter(is_specific, self.factors))
        return self._share(lambda flow: flow.data != SECONDARY and flow.factor in specific)

    @cached_property
    def amount_means(self) -> list[Decimal | None]:
        return self._means((line.amount, line.flow) for line in self.lines)

    @cached_property
    def factor_means(self) -> list[Decimal | None]:
        return self._means((line.factor, line.flow) for line in self.lines)

    def _means(self, rated: Iterable[tuple[Rating, Flow]]) -> list[Decimal | None]:
        """For each indicator, weighted by the lines' contributions."""
        weights: dict[Rating, Decimal] = {}
        for rating, flow in rated:
            weights[rating] = weights.get(rating, ZERO) + abs(flow.kgco2e)
        sums = (sum((r[i] * w for r, w in weights.items()), ZERO) for i in range(len(INDICATORS)))
        return [total / self._gross if self._gross else None for total in sums]

    @cached_property
    def largest_first(self) -> list[RatedLine]:
        return sorted(self.lines, key=lambda line: -abs(line.flow.kgco2e))


def rate(study: Study) -> Quality:
    period = study.inventory.period
    factors = {factor: rate_factor(factor, period) for factor in study.amounts}
    usual = {kind: _amount_rating(kind, period) for kind in {flow.data for flow in study.flows}}
    lines = [RatedLine(f, _entered(f.row, usual[f.data]), factors[f.factor]) for f in study.flows]
    return Quality(lines, factors)


def _entered(row: Row | None, usual: Rating) -> Rating:
    if row is None or row.values.keys().isdisjoint(COLUMNS):
        return usual
    return Rating(*(round(row.number(c) or value) for c, value in zip(COLUMNS, usual, strict=True)))


def _amount_rating(kind: str, period: Period | None) -> Rating:
    if kind == SECONDARY:
        return Rating(4, 2, 2, 2, 3)
    months = whole_months(period) if period else 0
    completeness = 1 if months >= YEAR else 2 if months >= 3 else 3
    return Rating(2 if kind == SITE else 3, 1 if period else 3, 1, 1, completeness)


def rate_factor(factor: Factor, period: Period | None) -> Rating:
    if factor.origin == GAS:
        return Rating(1, 1, 1, 1, 1)
    if is_specific(factor):
        verified = _VERIFIED.search(normal(factor.name.zh + factor.source))
        usual = Rating(1 if verified else 2, _time(factor, period), 1, 1, 2)
    else:
        usual = Rating(
            _source(factor),
            _time(factor, period),
            _place(normal(factor.region)),
            # A grid's mix is what is really consumed; any other average may not be.
            2 if is_electricity("", factor) else 3,
            4 if _PART_BOUNDARY.search(factor.provenance.get("boundary", "")) else 3,
        )
    # The ratings on a line with its own footprint are for its amount.
    return _entered(factor.row if factor.origin == SHEET else None, usual)


def _source(factor: Factor) -> int:
    if factor.origin == LIBRARY:
        return _CONFIDENCE.get(factor.provenance["confidence"], 4)
    if not factor.source:
        return 5
    return 2 if _OFFICIAL.search(normal(factor.source)) else 3


def _time(factor: Factor, period: Period | None) -> int:
    if factor.year is None:
        return 5
    if period is None:
        return 3
    return 1 + sum(abs(period.end.year - factor.year) > age for age in _AGES)


def _place(region: str) -> int:
    if not region:
        return 5
    return 2 if _DOMESTIC.search(region) else 3 if _WORLD.search(region) else 4
