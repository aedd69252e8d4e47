"""A supplier's figure, however it was given: always for one unit, from cradle to gate."""

from dataclasses import dataclass, field
from decimal import Context, Decimal
from typing import Any

from certification.figures import plain
from certification.text import Text
from footprints.engine.amounts import KG, PIECE, ratio

STATED, PRODUCTION, PACT = "figure", "production", "pact"
WAYS = {
    STATED: Text("A footprint that the supplier had", "供应商已有的碳足迹数值"),
    PRODUCTION: Text("Calculated from production numbers", "根据生产数据计算"),
    PACT: Text("A PACT file", "PACT 文件"),
}
_KEPT = Context(prec=10)


@dataclass(frozen=True)
class Figure:
    kgco2e: Decimal
    unit: str
    year: int
    piece_mass: Decimal | None = None
    region: str = ""
    primary: bool = True  # it comes from the supplier's own records
    verifier: str = ""
    workings: list[Text] = field(default_factory=list)
    doubts: list[Text] = field(default_factory=list)
    primary_share: Decimal | None = None  # as a fraction, where a PACT file states it

    @property
    def unit_label(self) -> Text:
        return unit_label(self.unit)

    def per(self, unit: str) -> Decimal | None:
        size = ratio(unit, self.unit, None, self.piece_mass)
        return None if size is None else tidy(self.kgco2e * size)

    def to_json(self) -> dict[str, Any]:
        return {
            **vars(self),
            "kgco2e": plain(self.kgco2e),
            "piece_mass": plain(self.piece_mass) if self.piece_mass else None,
            "primary_share": None if self.primary_share is None else plain(self.primary_share),
            "workings": [text.to_json() for text in self.workings],
            "doubts": [text.to_json() for text in self.doubts],
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Figure":
        typed: dict[str, Any] = {
            "kgco2e": Decimal(data["kgco2e"]),
            "piece_mass": Decimal(data["piece_mass"]) if data["piece_mass"] else None,
            "primary_share": Decimal(share) if (share := data.get("primary_share")) else None,
            "workings": [Text.from_json(text) for text in data["workings"]],
            "doubts": [Text.from_json(text) for text in data["doubts"]],
        }
        return cls(**data | typed)


@dataclass(frozen=True)
class Question:
    """All of a study that a request holds, so that the supplier's pages never read the study."""

    name: str
    material: str
    units: list[str]
    takes: list[str]  # those of `units` that need no piece's mass from the supplier
    piece_mass: Decimal | None
    expected: dict[str, Decimal]  # kgCO2e in use, by unit; never shown to the supplier

    def to_json(self) -> dict[str, Any]:
        return {
            **vars(self),
            "piece_mass": plain(self.piece_mass) if self.piece_mass else None,
            "expected": {unit: plain(tidy(value)) for unit, value in self.expected.items()},
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Question":
        typed: dict[str, Any] = {
            "piece_mass": Decimal(data["piece_mass"]) if data["piece_mass"] else None,
            "expected": {unit: Decimal(value) for unit, value in data["expected"].items()},
        }
        return cls(**data | typed)

    def fits(self, figure: Figure) -> bool:
        return any(figure.per(unit) is not None for unit in self.takes)


def unit_label(unit: str) -> Text:
    return {PIECE: Text("piece", "件"), KG: Text("kg", "kg")}.get(unit) or Text(unit, unit)


def tidy(value: Decimal) -> Decimal:
    """Without the tail of a division."""
    return _KEPT.plus(value)
