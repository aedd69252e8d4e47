"""The electricity CO2 conversion coefficient, by formulas (A1) and (A2) of both amendments."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from certification.figures import plain, rounded
from certification.schemes import Json


@dataclass(frozen=True)
class Region:
    name: str
    generation_mwh: Decimal  # thermal
    co2_t: Decimal


@dataclass(frozen=True)
class Grid:
    """One year's Table A.1 and national totals. Only the ratio of the two totals is used."""

    version: int
    year: int
    source: str
    regions: tuple[Region, ...]
    thermal_generation: Decimal
    total_generation: Decimal

    @property
    def generation_mwh(self) -> Decimal:
        return sum((region.generation_mwh for region in self.regions), Decimal(0))

    @property
    def co2_t(self) -> Decimal:
        return sum((region.co2_t for region in self.regions), Decimal(0))

    @property
    def thermal_factor(self) -> Decimal:
        """(A1), in t/MWh."""
        return self.co2_t / self.generation_mwh

    @property
    def unrounded(self) -> Decimal:
        """(A2), with one division so that a tie at the fifth place stays a tie."""
        return self.co2_t * self.thermal_generation / (self.generation_mwh * self.total_generation)

    @cached_property
    def coefficient(self) -> Decimal:
        """In kg/kWh. The amendments round it, and calculate with the rounded figure."""
        return rounded(self.unrounded, 4)

    def to_json(self) -> Json:
        return {
            "version": self.version,
            "year": self.year,
            "source": self.source,
            "regions": [
                {"name": r.name, "generation_mwh": plain(r.generation_mwh), "co2_t": plain(r.co2_t)}
                for r in self.regions
            ],
            "thermal_generation": plain(self.thermal_generation),
            "total_generation": plain(self.total_generation),
        }

    @classmethod
    def from_json(cls, data: Json) -> "Grid":
        return cls(
            data["version"],
            data["year"],
            data["source"],
            tuple(
                Region(r["name"], Decimal(r["generation_mwh"]), Decimal(r["co2_t"]))
                for r in data["regions"]
            ),
            Decimal(data["thermal_generation"]),
            Decimal(data["total_generation"]),
        )
