"""The examiner of a product category's studies."""

from collections.abc import Mapping, Set
from decimal import Decimal
from pathlib import Path
from typing import Any

from certification.examining.examination import apart, relative_change
from certification.examining.examiner import Consequence, Examiner, Json
from certification.examining.survey import Cell, Survey
from certification.schemes import Calculation
from certification.sheets.book import Book, Row
from certification.text import Text
from footprints.engine.category import Category
from footprints.engine.factor import ZERO, Factor
from footprints.engine.factor_sheet import read_factors
from footprints.engine.inventory import Flow
from footprints.engine.lookup import Factors
from footprints.engine.study import Study
from footprints.plausibility import hood, printer, similar
from footprints.plausibility.factors import survey_choices, survey_factors
from footprints.plausibility.lines import Lines, materials_mass, survey_distances
from footprints.plausibility.omissions import survey_omissions

# A category that is not here gets the checks that all share.
_OWN = {
    "printer": (printer.survey_entered, printer.survey_study),
    "hood": (hood.survey_entered, hood.survey_study),
}
_TOTAL = Text(
    "The total would be {corrected} kgCO2e, not {entered}",
    "碳足迹将为 {corrected} kgCO2e，而不是 {entered}",
)
_UNMOVED = Text("The total would not change", "碳足迹不变")
_RATING = "A rating from 1 to 5, which its column enforces."
_WHOLE = "Shares must add up to 100 %, which the category enforces."
_ASIDE = "It describes a what-if or a spread, and never enters the result."
_IN_ITS_STUDY = "It is examined in the place that it takes in its model's own study."
_OF_A_VARIANT = (
    *("made", "net_mass", "gross_mass", "price", "speed", "tec", "operating", "standby"),
    *("measured_year", "fan_power", "lamp_power", "standby_power", "off_power", "measured_day"),
)
_OF_ITS_LINES = ("quantity", "each", "footprint", "km")


class StudyExaminer(Examiner):
    file = Path(__file__).with_name("ranges.csv")
    sources = {
        "library": Text(
            "The span of this family in the shipped factor library, widened by our judgement",
            "随附因子库中同类因子的取值范围，并按我们的判断放宽",
        ),
        "ademe": Text(
            "Our judgement, from the printers and hoods in ADEME's Base Carbone V23.6",
            "我们的判断，参考 ADEME Base Carbone V23.6 中打印机和吸油烟机的碳足迹",
        ),
        "babbitt": Text(
            "Our judgement; five inkjets taken apart by Babbitt et al. (2020) weigh 1.8 to 8.3 kg",
            "我们的判断；Babbitt 等（2020）拆解的五台喷墨打印机为 1.8 至 8.3 kg",
        ),
        "hjt424": Text(
            "Our judgement, from the limits in Table 1 of HJ/T 424-2008",
            "我们的判断，参考 HJ/T 424-2008 表 1 的限值",
        ),
        "osmium": Text(
            "Our judgement; the bound is above the density of the densest element",
            "我们的判断；上界高于密度最大的元素",
        ),
        "half": Text(
            "The printer standard's 6.4.3 credits at most half of a material's factor",
            "打印机标准 6.4.3 的回收收益最多为材料因子的一半",
        ),
        "day": Text("Our judgement; the bound is one day", "我们的判断；上界为一天"),
    }
    reasons = {
        **{
            f"*.quality_{aspect}": _RATING
            for aspect in ("source", "time", "place", "technology", "completeness")
        },
        "*.share": _WHOLE,
        "factors.primary_share": "A share, which its column bounds. It moves no total.",
        "parts.footprint_year": "A year, which its column bounds. It moves no total.",
        **dict.fromkeys(("ranges.below", "ranges.above"), _ASIDE),
        **dict.fromkeys(("scenarios.scale", "scenarios.years"), _ASIDE),
        **dict.fromkeys((f"variants.{key}" for key in _OF_A_VARIANT), _IN_ITS_STUDY),
        **dict.fromkeys((f"variant_lines.{key}" for key in _OF_ITS_LINES), _IN_ITS_STUDY),
        "conclusions.written_for": "The product writes it: the total that a text was written for.",
    }

    def __init__(self, category: Category) -> None:
        super().__init__("footprint", category.key)
        self._category = category

    def survey(self, survey: Survey, book: Book, reference: Json, result: Study | None) -> None:
        product, own = book.facts("product"), _OWN.get(self._category.key)
        masses = Cell(product, "gross_mass"), Cell(product, "net_mass", -1)
        gross, net = product.number("gross_mass"), product.number("net_mass")
        if result and gross and net and survey.is_odd("footprint.packed", gross / net):
            # Of the two, the one that is further from what the materials weigh is to blame.
            bought = materials_mass(result)
            if abs(gross - bought) / gross < abs(net - bought) / net:
                masses = masses[::-1]
        survey.ratio("footprint.packed", gross, net, *masses)
        survey_distances(survey, book)
        survey_omissions(survey, book, result.total if result else None)
        if own:
            own[0](survey, book)
        if result is None:
            gwp = Factors(Book(book.rows("goal")), reference, self._category.gwp_table, []).gwp
            stated = read_factors(book.rows("factors"), gwp, []).values()
            survey_factors(survey, ((factor, None) for factor in stated if factor))
            return
        first_use: dict[Factor, Flow] = {flow.factor: flow for flow in reversed(result.flows)}
        survey_factors(survey, reversed(first_use.items()))
        survey_choices(survey, result)
        if own:
            own[1](survey, result)
        else:
            Lines(survey, result, lambda row: ()).survey()
        similar.survey_total(survey, result)

    def consequence(self, entered: Study, corrected: Study, row: Row) -> Consequence:
        was, would = apart(entered.total, corrected.total)
        text = _UNMOVED if was == would else _TOTAL.format(corrected=would, entered=was)
        return Consequence(relative_change(entered.total, corrected.total), text)

    def stakes(self, result: Study, rows: Set[Row]) -> Mapping[Row, Decimal]:
        """A process's own row stands for all of its lines."""
        processes = {row.group: row for row in rows if row.table == "process"}
        shares: dict[Row, Decimal] = {}
        for flow in result.flows if rows and result.total else ():
            for row in (flow.row, processes.get(flow.row.group)):
                if row and row in rows:
                    shares[row] = shares.get(row, ZERO) + abs(flow.kgco2e / result.total)
        return shares

    def remembered(self, summary: Json) -> dict[str, Any]:
        kept = ("total_kgco2e", "stages", "boundary", "models")
        return {key: summary[key] for key in kept if key in summary}


def against_similar(calculation: Calculation) -> similar.Standing | None:
    """For a reviewer. None for another kind of scheme, or while there is no result."""
    examiner, study = calculation.scheme.examiner, calculation.outcome.result
    if not isinstance(examiner, StudyExaminer) or study is None:
        return None
    return similar.standing(study, examiner.ranges(calculation.reference)[similar.GATE])
