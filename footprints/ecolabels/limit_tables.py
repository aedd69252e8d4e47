"""The limits as rows to print: what they are for, under which condition, limit and clause."""

from certification.schemes import Json
from certification.text import Text
from footprints.ecolabels.rules import copier, washer
from footprints.ecolabels.rules.verdicts import LEVELS, Quantity

LimitRow = tuple[Text, Text | str, Text, str]


def copier_rows(limits: Json) -> list[LimitRow]:
    energy, power, delay = (limits[key] for key in ("typical_energy", "sleep_power", "sleep_delay"))
    rows: list[LimitRow] = [
        (
            copier.FAMILY_LABELS[family],
            band.speeds,
            _limit(copier.TYPICAL_ENERGY, band.formula),
            energy["clause"],
        )
        for family in copier.FAMILY_LABELS
        if family != copier.LARGE
        for band in copier.bands(limits, family)
    ]
    large, edge = copier.FAMILY_LABELS[copier.LARGE], delay["fast_from"]
    return [
        *rows,
        (large, "—", _limit(copier.SLEEP_POWER, power["limit"]), power["clause"]),
        (large, f"v < {edge}", _limit(copier.SLEEP_DELAY, delay["slow"]), delay["clause"]),
        (large, f"v ≥ {edge}", _limit(copier.SLEEP_DELAY, delay["fast"]), delay["clause"]),
    ]


def washer_rows(limits: Json) -> list[LimitRow]:
    return [
        (
            label,
            LEVELS[level],
            _limit(q, limits["families"][family][level][q.key]),
            limits["clause"],
        )
        for family, label in washer.FAMILY_LABELS.items()
        for level in washer.TIERS
        for q in washer.QUANTITIES
    ]


def _limit(quantity: Quantity, limit: str) -> Text:
    figure = f"{'≤' if quantity.at_most else '≥'} {limit} {quantity.unit}".rstrip()
    return Text("{label} {figure}", "{label} {figure}").format(label=quantity.label, figure=figure)
