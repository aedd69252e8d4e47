"""What an audit takes from the factor library: fuel properties and the grid and heat factors."""

from collections.abc import Iterable, Sequence

from certification.schemes import Json
from certification.sheets.names import normal
from footprints.factors.rows import SourceRow, shipped_rows

# The library's kind of row, and the column of the fuel table that it stands in for.
_FUEL_KINDS = {
    "net_calorific_value": "ncv",
    "carbon_per_gj": "carbon",
    "oxidation_rate": "oxidation",
    "coal_equivalent": "coal",
    "coal_equivalent_max": "coal",
    "coal_equivalent_min": "coal_minimum",
}
# Other names for one fuel, those of the standard-coal table included.
_SAME_FUEL = {
    "焦炭": ("焦炭(干全焦)",),
    "一般煤油": ("煤油",),
    "液化石油气": ("LPG", "液化气"),
    "液化天然气": ("LNG",),
    "天然气": ("管道天然气",),
    "汽油": ("petrol", "车用汽油"),
    "柴油": ("diesel oil", "车用柴油"),
}
_USUAL_NAME = {normal(other): name for name, others in _SAME_FUEL.items() for other in others}


def library_defaults(rows: Sequence[SourceRow], fuels: Iterable[str]) -> Json:
    """For the named fuels only, so that a snapshot holds no more than it needs."""
    known = _fuels(rows)
    oldest_first = sorted(rows, key=lambda row: row["year"])
    heat = [_entry(row) for row in oldest_first if row["kind"] == "heat_co2_factor"]
    grid = [row for row in rows if row["kind"] == "co2_national" and row["year"]]
    return {
        "fuels": {key: known[key] for key in map(normal, fuels) if key in known},
        "grid": {row["year"]: _entry(row) for row in grid},
        "heat": heat[-1] if heat else None,
    }


def standard_coal_rows() -> list[SourceRow]:
    """The library's versions leave these out, so a case keeps its own copy."""
    fields = ("group", "kind", "name_zh", "name_en", "year", "value", "unit", "publisher_table")
    rows = (row for row in shipped_rows("standard_coal") if row["kind"] in _FUEL_KINDS)
    return [{field: row[field] for field in fields} for row in rows]


def fuel_names(rows: Sequence[SourceRow]) -> list[str]:
    return list(dict.fromkeys(row["name_zh"] for row in rows if row["kind"] == "carbon_per_gj"))


def _fuels(rows: Sequence[SourceRow]) -> dict[str, Json]:
    found = [
        r for r in rows if r["kind"] in _FUEL_KINDS and r["group"] in ("fuels", "standard_coal")
    ]
    # Later rows win: the newest, and the accounting guideline over the standard-coal table.
    found.sort(key=lambda row: (row["group"] == "fuels", row["year"]))
    fuels: dict[str, Json] = {}
    for row in found:
        name = _USUAL_NAME.get(normal(row["name_zh"]), row["name_zh"])
        fuel = fuels.setdefault(normal(name), {})
        fuel[_FUEL_KINDS[row["kind"]]] = _entry(row)
        for spelling in (row["name_en"], *_SAME_FUEL.get(name, ())):
            fuels.setdefault(normal(spelling), fuel)
    return fuels


def _entry(row: SourceRow) -> Json:
    return {"value": row["value"], "unit": row["unit"], "source": row["publisher_table"]}
