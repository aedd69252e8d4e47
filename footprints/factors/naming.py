"""Which of a study's lines name a factor, and in which columns."""

from collections.abc import Mapping

from certification.cases.models import Case, Entry
from certification.sheets.layout import Table
from certification.sheets.names import normal
from footprints.engine.tables import FACTOR, FACTOR_NAMES, FACTORS, TRANSPORT_NAMES


def lines_naming(case: Case, name: str) -> dict[Entry, list[str]]:
    """With the columns in which another factor would have to be named."""
    key, tables = normal(name), case.scheme.layout.tables
    # A process's product comes before any factor of its name, so no line is using that one.
    if key in map(normal, case.entries.filter(table="outputs").values_list("name", flat=True)):
        return {}
    lines = case.entries.exclude(table=FACTORS.key)
    return {row: found for row in lines if (found := _columns(tables[row.table], row.values, key))}


def _columns(table: Table, values: Mapping[str, str], key: str) -> list[str]:
    found = [
        column.key
        for column in table.columns
        if column.suggest in (FACTOR_NAMES, TRANSPORT_NAMES)
        and normal(values.get(column.key, "")) == key
    ]
    # A line with no factor of its own is looked up by its name, and a fuel by its vehicle's.
    by_name = FACTOR.key in table.by_key and not (values.get(FACTOR.key) or values.get("footprint"))
    if by_name and key == normal(values.get("name", "")):
        found.append(FACTOR.key)
    burns = values.get("fuel") and not values.get("fuel_factor") and "fuel_factor" in table.by_key
    if burns and key in normal(values.get("vehicle", "")) and "vehicle" not in found:
        found.append("fuel_factor")
    return found
