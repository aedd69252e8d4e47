"""What kind of data an amount or a factor is: as its column states, or else as its table has it."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal

from certification.rules import since
from certification.sheets.book import Row
from certification.sheets.names import normal
from certification.text import Text
from footprints.engine import version_1
from footprints.engine.amounts import measures
from footprints.engine.changes import STATED_KINDS
from footprints.engine.factor import GAS, LINE, SHEET, ZERO, Factor
from footprints.engine.inventory import DATA_TYPES, FIRST_HAND, PRIMARY, SECONDARY, Flow
from footprints.engine.keywords import says

# In a row's `supply` column.
GRID, OWN, DIRECT_LINE, CONTRACT = "grid", "own", "direct", "contract"
SUPPLIES = {
    GRID: Text("Grid", "电网电力"),
    OWN: Text("Own generation", "内部发电"),
    DIRECT_LINE: Text("Direct line", "直供电力"),
    CONTRACT: Text("Contract instrument", "合同工具"),
}

_RANKS = {kind: rank for rank, kind in enumerate(DATA_TYPES)}
_ELECTRIC = re.compile(r"电|光伏|electric|grid|solar|power")
_ONE_GENERATOR = re.compile(
    r"光伏|光热|太阳能|风[力电]|水[力电]|核[能电]|生物质|燃煤|燃气|柴油|绿电|绿证|绿色电力|自发|直供"
    r"|solar|photovoltaic|wind|hydro|nuclear|biomass|coal|gas|diesel|green"
)


def weakest(*kinds: str) -> str:
    """Of keys of DATA_TYPES. A product of figures is no better than the worst of them."""
    return max(kinds, key=_RANKS.__getitem__)


@since(STATED_KINDS, before=version_1.amount_kind)
def amount_kind(row: Row, otherwise: str = PRIMARY) -> str:
    """A key of DATA_TYPES. `otherwise` is the kind that the row's table collects."""
    return row.text("data_type") or otherwise


def transport_kind(row: Row, otherwise: str = PRIMARY) -> str:
    """For the carriage of a row's goods, whose route may be less well known than their mass."""
    if route := row.text("transport_data_type"):
        return weakest(route, row.text("data_type") or route)
    return amount_kind(row, otherwise)


class Kinds:
    """`amount_kind` and `transport_kind` for one calculation, whose rows mostly say the same."""

    def __init__(self) -> None:
        self._known: dict[tuple[object, ...], str] = {}

    def of(self, row: Row, otherwise: str, carriage: bool) -> str:
        said = row.values.get
        key = said("data_type"), said("transport_data_type"), said("source"), otherwise, carriage
        if (kind := self._known.get(key)) is None:
            kind = self._known[key] = (transport_kind if carriage else amount_kind)(row, otherwise)
        return kind


def factor_kind(factor: Factor) -> str:
    """A key of DATA_TYPES. A factor is secondary data unless its rows say otherwise."""
    if factor.origin == GAS:
        return PRIMARY
    column = {SHEET: "data_type", LINE: "footprint_data_type"}.get(factor.origin)
    rows = (part.row for part in factor.parts if part.row)
    stated = [kind for row in rows if column and (kind := row.text(column))]
    return weakest(*stated) if stated else SECONDARY


@since(STATED_KINDS, before=version_1.is_specific)
def is_specific(factor: Factor) -> bool:
    """Whether it describes the actual process, as a supplier's own figure does."""
    return factor_kind(factor) in FIRST_HAND


def primary_fraction(factor: Factor) -> Decimal:
    """How much of it is primary data in turn: as its rows state, or else all or nothing."""
    rows = (part.row for part in factor.parts if part.row and factor.origin == SHEET)
    stated = [share.fraction for row in rows if (share := row.share("primary_share"))]
    return min(stated, default=Decimal(is_specific(factor)))


def primary_share(
    flows: Sequence[Flow], of_factor: Callable[[Factor], Decimal | bool] = is_specific
) -> Decimal | None:
    """Of the lines' sizes added up: those with a primary amount, as far as their factor is too."""
    fractions = {factor: of_factor(factor) for factor in {flow.factor for flow in flows}}
    primary = (abs(f.kgco2e) * fractions[f.factor] for f in flows if f.data in FIRST_HAND)
    whole = sum((abs(flow.kgco2e) for flow in flows), ZERO)
    return sum(filter(None, primary), ZERO) / whole if whole else None


def is_verified(factor: Factor) -> bool:
    column = "footprint_verified" if factor.origin == LINE else "verified"
    return bool(factor.row and factor.row.flag(column))


def is_electricity(item: str, factor: Factor) -> bool:
    named = _ELECTRIC.search(normal(f"{item}/{factor.name.zh}"))
    return bool(named) and measures(factor.unit, "kWh")


def under_contract(flow: Flow) -> bool:
    return flow.row.text("supply") == CONTRACT


def is_grid(factor: Factor) -> bool:
    """For an electricity factor: a mix, rather than one kind of generation."""
    return not says(_ONE_GENERATOR, normal(factor.name.zh))
