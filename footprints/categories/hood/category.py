"""The range hood as a product category."""

from typing import Any

from certification.figures import plain
from certification.sheets.book import Book
from certification.sheets.layout import Table
from certification.sheets.problems import Problem
from certification.text import Text
from footprints.categories.hood import checks
from footprints.categories.hood.comparability import comparison_terms
from footprints.categories.hood.inventory import details_of, take_inventory
from footprints.categories.hood.tables import SHEETS
from footprints.categories.hood.tables.inventory import CONTRACT
from footprints.categories.hood.tables.product import CHOSEN, PRODUCT, STAGE_NAMES
from footprints.engine.category import BomPlace, Category, Work
from footprints.engine.inventory import Inventory, Options
from footprints.engine.study import Study, reported


class Hood(Category):
    key = "hood"
    title = Text("Range-hood carbon footprint", "吸油烟机产品碳足迹")
    standard = "T/CNLIC 0177-2024"
    marks = ("0177",)
    number_prefix = "CFH"
    sheets = SHEETS
    stage_names = STAGE_NAMES
    gwp_table = "cnlic_0177"
    report_template = "hood/report.html"
    results_template = "hood/results.html"

    def take_inventory(self, work: Work) -> Inventory:
        return take_inventory(work)

    def check(self, study: Study) -> list[Problem]:
        return checks.check(study)

    def summary(self, study: Study) -> dict[str, Any]:
        details = details_of(study)
        summary: dict[str, Any] = {"lifetime_years": plain(details.scope.lifetime)}
        if details.use:
            summary["use"] = {
                "daily_kwh": reported(details.use.daily),
                "lifetime_kwh": reported(details.use.total),
                "smart_coefficient": reported(details.use.smart.coefficient),
                "from_laboratory": details.use.measured,
            }
        claimed = any(line.supply == CONTRACT for line in details.electricity)
        if claimed and (on_grid := study.vary(options=Options(grid_mix=True))):
            summary["grid_mix_total_kgco2e"] = reported(on_grid.total)
        if (carbon := study.product.number("biogenic_carbon")) is not None:
            summary["biogenic_carbon_kg"] = plain(carbon)
        return summary

    def comparison_terms(self, study: Study) -> dict[str, tuple[Text, Text]]:
        return comparison_terms(study)

    def conditions(self, table: Table) -> dict[str, dict[str, tuple[str, ...]]]:
        if table is PRODUCT:
            return {f"with_{stage}": {"boundary": (CHOSEN,)} for stage in STAGE_NAMES}
        return {"instrument": {"supply": (CONTRACT,)}} if table.key == "resources" else {}

    def bom_places(self, book: Book) -> list[BomPlace]:
        return [BomPlace("materials", "name", "mass", "factor", part="part")]
