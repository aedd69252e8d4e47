"""Copiers against the limit line, and washers against both levels."""

from collections.abc import Iterator
from decimal import Decimal

from certification.schemes import Json
from certification.text import Text
from footprints.ecolabels.plot import Axis, Dot, Line, Plot
from footprints.ecolabels.rules import copier, washer
from footprints.ecolabels.rules.assessment import Assessed, Assessment
from footprints.ecolabels.rules.verdicts import ECO_LABEL, Quantity

_SPEED = Text("Copy speed v (pages/min)", "复印速度 v（页/min）")
_MODELS = Text("Models, by number", "型号（按序号）")
_TITLE = Text("{family}: {quantity}", "{family}：{quantity}")
_SLOWEST_SHOWN = 90  # past the last band edge, so that every step is in view


def copier_plots(assessment: Assessment) -> list[Plot]:
    plots = []
    for family, label, models in _families(assessment, copier.FAMILY_LABELS):
        speeds = [float(model.verdict.row.number("speed") or 0) for model in models]
        x = Axis.covering(_SPEED, [*speeds, _SLOWEST_SHOWN])
        limit_lines = _copier_lines(assessment.limits, family, x.high)
        for place, (quantity, line) in enumerate(limit_lines):
            plots.append(_plot(label, quantity, x, [line], _dots(models, speeds, place)))
    return plots


def washer_plots(assessment: Assessment) -> list[Plot]:
    plots = []
    for _, label, models in _families(assessment, washer.FAMILY_LABELS):
        x = Axis(_MODELS, 0.5, len(models) + 0.5, None)
        places = [float(n) for n in range(1, len(models) + 1)]
        for place, quantity in enumerate(washer.QUANTITIES):
            lines = [
                _level_line(checks[place].limit, x.low, x.high, dashed=level == ECO_LABEL)
                for level, checks in models[0].verdict.by_level.items()
            ]
            plots.append(_plot(label, quantity, x, lines, _dots(models, places, place)))
    return plots


def _families(
    assessment: Assessment, labels: dict[str, Text]
) -> Iterator[tuple[str, Text, list[Assessed]]]:
    for family, label in labels.items():
        if models := [model for model in assessment.models if model.verdict.family == family]:
            yield family, label, models


def _copier_lines(limits: Json, family: str, fastest: float) -> list[tuple[Quantity, Line]]:
    if family != copier.LARGE:
        points = [
            (float(speed), float(band.limit(speed)))
            for band in copier.bands(limits, family)
            for speed in (band.above, band.up_to or Decimal(fastest))
        ]
        return [(copier.TYPICAL_ENERGY, Line(points))]
    edge, slow, fast = (float(limits["sleep_delay"][key]) for key in ("fast_from", "slow", "fast"))
    return [
        (copier.SLEEP_POWER, _level_line(Decimal(limits["sleep_power"]["limit"]), 0, fastest)),
        (copier.SLEEP_DELAY, Line([(0, slow), (edge, slow), (edge, fast), (fastest, fast)])),
    ]


def _level_line(limit: Decimal, start: float, end: float, dashed: bool = False) -> Line:
    return Line([(start, float(limit)), (end, float(limit))], dashed)


def _dots(models: list[Assessed], xs: list[float], place: int) -> list[Dot]:
    """Each is marked by the level that this one quantity reaches, so it agrees with the lines."""
    dots = []
    for model, x in zip(models, xs, strict=True):
        checks = [checks[place] for checks in model.verdict.by_level.values()]
        level = next((check.level for check in checks if check.met), "fail")
        dots.append(Dot(x, float(checks[0].value), model.number, level))
    return dots


def _plot(family: Text, quantity: Quantity, x: Axis, lines: list[Line], dots: list[Dot]) -> Plot:
    heights = [y for line in lines for _, y in line.points] + [dot.y for dot in dots]
    # Wash ratios all lie near 1, where an axis from zero would hide the levels.
    low = 0 if quantity.at_most else min(heights) * 0.9
    unit = quantity.unit or quantity.label
    y = Axis.covering(unit, heights, low)
    return Plot(_TITLE.format(family=family, quantity=quantity.label), x, y, lines, dots)
