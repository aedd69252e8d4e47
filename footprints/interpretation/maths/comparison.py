"""Two studies side by side: whether they may be compared, and why their results differ."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from certification.figures import plain
from certification.sheets import units
from certification.sheets.book import Period
from certification.sheets.names import normal
from certification.text import Text, listed, verbatim
from footprints.engine.factor import ZERO
from footprints.engine.study import Study
from footprints.interpretation.maths.naming import label_of
from footprints.interpretation.maths.sensitivity import Variant

Json = dict[str, Any]
_DUST = Decimal("1e-12")  # what division leaves of no change
_NONE = Text("none", "无")
_PERIODS = Text(
    "Data periods (for tracking, this one must start after the earlier one ends)",
    "数据时间段（绩效追踪要求本期晚于上期且不重叠）",
)


@dataclass(frozen=True)
class Line:
    """All of a stage's flows of one item and kind."""

    stage: str
    name: Text
    unit: str
    amount: Decimal
    kgco2e: Decimal

    @property
    def key(self) -> tuple[str, str, str]:
        return self.stage, normal(self.name.zh), units.parse_unit(self.unit).dimension

    def amount_in(self, unit: str) -> Decimal:
        return self.amount if unit == self.unit else units.convert(self.amount, self.unit, unit)


@dataclass(frozen=True)
class Profile:
    """As much of a study as a comparison needs, in a form that a snapshot can keep."""

    number: str
    period: Period | None
    terms: dict[str, tuple[Text, Text]]  # label and value
    lines: list[Line]

    def to_json(self) -> Json:
        return {
            "number": self.number,
            "period": self.period and [self.period.start.isoformat(), self.period.end.isoformat()],
            "terms": {key: [text.to_json() for text in pair] for key, pair in self.terms.items()},
            "lines": [
                [line.stage, line.name.to_json(), line.unit, plain(line.amount), plain(line.kgco2e)]
                for line in self.lines
            ],
        }

    @classmethod
    def from_json(cls, data: Json) -> "Profile":
        return cls(
            data["number"],
            Period(*map(date.fromisoformat, data["period"])) if data["period"] else None,
            {k: (Text.from_json(a), Text.from_json(b)) for k, (a, b) in data["terms"].items()},
            [
                Line(stage, Text.from_json(name), unit, Decimal(amount), Decimal(kgco2e))
                for stage, name, unit, amount, kgco2e in data["lines"]
            ],
        )


def profile_of(study: Study, number: str = "") -> Profile:
    category, inventory = study.category, study.inventory
    terms = {
        "standard": (Text("Product rules", "产品种类规则"), verbatim(category.standard)),
        "boundary": (
            Text("System boundary", "系统边界"),
            listed(category.stage_names[stage] for stage in inventory.boundary),
        ),
        "allocation": (Text("Allocation", "分配方法"), inventory.allocation or _NONE),
        "gwp": (Text("GWP values", "全球变暖潜势"), verbatim(study.factors.gwp.source)),
        **category.comparison_terms(study),
    }
    lines: dict[tuple[str, str, str], Line] = {}
    for flow in study.flows:
        line = Line(flow.stage, label_of(flow), flow.unit, flow.amount, flow.kgco2e)
        if seen := lines.get(line.key):
            amount = seen.amount + line.amount_in(seen.unit)
            line = Line(seen.stage, seen.name, seen.unit, amount, seen.kgco2e + line.kgco2e)
        lines[line.key] = line
    return Profile(number, inventory.period, terms, list(lines.values()))


@dataclass(frozen=True)
class Difference:
    condition: Text
    before: Text
    after: Text


@dataclass(frozen=True)
class Change(Variant):
    """`base` is the earlier result; `activity` and `factors` add up to the change."""

    activity: Decimal = ZERO
    stage: str = ""

    @property
    def factors(self) -> Decimal:
        return self.change - self.activity


@dataclass(frozen=True)
class Comparison:
    before: Profile
    after: Profile
    differences: list[Difference]  # any one of them refuses the comparison
    lines: list[Change]  # empty when it is refused

    def added_up(self, name: Text, stage: str = "") -> Change:
        lines = [line for line in self.lines if stage in ("", line.stage)]
        return Change(
            name,
            _sum(line.total for line in lines),
            _sum(line.base for line in lines),
            _sum(line.activity for line in lines),
        )

    @cached_property
    def overall(self) -> Change:
        return self.added_up(Text("Total", "总计"))

    @cached_property
    def changed(self) -> list[Change]:
        """Largest first, by either cause: two that cancel are still worth seeing."""
        moved = [line for line in self.lines if abs(line.activity) + abs(line.factors) > _DUST]
        return sorted(moved, key=lambda line: -abs(line.activity) - abs(line.factors))


def compare(before: Profile, after: Profile, tracking: bool = False) -> Comparison:
    differences = list(_differences(before, after, tracking))
    if differences:
        return Comparison(before, after, differences, [])
    old, new = ({line.key: line for line in profile.lines} for profile in (before, after))
    return Comparison(before, after, [], [_change(old.get(k), new.get(k)) for k in old | new])


def _differences(before: Profile, after: Profile, tracking: bool) -> Iterator[Difference]:
    same_rules = before.terms["standard"] == after.terms["standard"]
    for key in after.terms if same_rules else ["standard"]:
        label, new = after.terms[key]
        old = before.terms.get(key, (label, _NONE))[1]
        if normal(old.zh) != normal(new.zh):
            yield Difference(label, old, new)
    first, second = before.period, after.period
    if tracking and not (first and second and first.end < second.start):
        yield Difference(_PERIODS, *(verbatim(str(p)) if p else _NONE for p in (first, second)))


def _change(old: Line | None, new: Line | None) -> Change:
    """Activity is the change in amount at the mean of both factors, which leaves no remainder."""
    line = new or old
    assert line is not None
    base, total = old.kgco2e if old else ZERO, new.kgco2e if new else ZERO
    activity = total - base
    if old and new and old.amount and new.amount:
        amount = old.amount_in(new.unit)
        activity = (new.amount - amount) * (base / amount + total / new.amount) / 2
    return Change(line.name, total, base, activity, line.stage)


def _sum(values: Iterable[Decimal]) -> Decimal:
    return sum(values, ZERO)
