"""A bill's parts as rows of the study's table."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from certification.sheets import stored
from certification.sheets.book import Row, Value
from certification.sheets.layout import Table
from footprints.bom.offers import Offer
from footprints.bom.parts.bill import Part
from footprints.engine.category import BomPlace

SOURCE = "BOM表"  # as the standards name this source of site data
_PIECE_MASS = "piece_mass"


@dataclass(frozen=True)
class Destination:
    place: BomPlace
    table: Table
    sheet: str  # what the rows say that they came from
    shared: Mapping[str, Value] = field(default_factory=dict)  # on every row, such as transport

    def row(self, part: Part, factor: Offer) -> Row:
        place = self.place
        values = stored.load_values(self.table, place.values) | dict(self.shared)
        values |= {place.name: part.name, place.factor: factor.name, place.source: SOURCE}
        if place.part:
            values |= {place.name: part.material, place.part: part.name}
        values |= self._amount(part, factor)
        origins = {
            place.name: "material" if place.part else "name",
            place.part: "name",
            place.amount: "mass" if part.row.number("mass") else "quantity",
        }
        cells = {k: part.row.cells[o] for k, o in origins.items() if k and o in part.row.cells}
        return Row(place.table, values, place.group, "", self.sheet, part.row.line, cells)

    def _amount(self, part: Part, factor: Offer) -> dict[str, Value]:
        """For all the products that the table covers. An unknown amount stays blank."""
        place, products = self.place, Decimal(self.place.products)
        if factor.per_piece and place.unit and part.pieces:
            values: dict[str, Value] = {place.amount: part.pieces * products, place.unit: "件"}
            if part.kg and _PIECE_MASS in self.table.by_key:
                values[_PIECE_MASS] = part.kg / part.pieces
            return values
        unit: dict[str, Value] = {place.unit: "kg"} if place.unit else {}
        return unit if part.kg is None else {**unit, place.amount: part.kg * products}
