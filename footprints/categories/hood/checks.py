"""Checks that need the result: cut-off (5.3.2), period (5.4.2) and mass balance (6.1.2)."""

from collections.abc import Iterator
from decimal import Decimal

from certification.figures import significant
from certification.sheets.book import Row
from certification.sheets.problems import Problem
from certification.text import Text
from footprints.categories.hood.inventory import details_of
from footprints.categories.hood.site_data import check_site_data
from footprints.engine.category import BEFORE_SUBMISSION
from footprints.engine.cutoff import Omissions, left_out, weighed_rows
from footprints.engine.factor import ZERO
from footprints.engine.inventory import ENERGY, MATERIALS, PRODUCTION
from footprints.engine.periods import period_doubt
from footprints.engine.study import Study

BALANCE = Decimal("0.05")  # the gap in mass that passes without a word
_GATE = Text("raw materials and manufacturing", "原材料获取与产品制造阶段排放量")
_NET_MASS = Text("the product's mass", "产品质量")

_NO_NET_MASS = Text(
    "Give the net mass: materials left out are weighed against it.",
    "请填写净重：被排除的原材料、零部件须与产品质量比较。",
)
_NO_ENERGY = Text(
    "Manufacturing lists no energy use (Table B.3).", "产品制造阶段未列出能源消耗（表B.3）。"
)
_UNBALANCED = Text(
    "Materials and parts come to {inputs} kg for one hood, against a gross mass of {gross} kg "
    "and {waste} kg of solid waste.",
    "每台产品的原材料和零部件合计 {inputs} kg，与毛重 {gross} kg、固体废物 {waste} kg 不平衡。",
)
_NO_STATEMENT = Text(
    "A partial footprint must say whether emissions may shift into the stages left out (5.3.1).",
    "部分碳足迹须说明未量化的阶段是否存在碳排放转移的风险（5.3.1）。",
)


def by_footprint(study: Study) -> Omissions:
    rows = weighed_rows(study.book)
    upstream = [row for row in rows if row.text("stage") in ("", MATERIALS, PRODUCTION)]
    base = study.stages[MATERIALS] + study.stages[PRODUCTION] + left_out(upstream)
    return Omissions("estimate", rows, base)


def by_mass(study: Study) -> Omissions:
    rows = [row for row in weighed_rows(study.book) if _is_material(row)]
    return Omissions("mass", rows, study.product.number("net_mass") or ZERO)


def check(study: Study) -> list[Problem]:
    product, goal = study.product, study.book.facts("goal")
    problems = by_footprint(study).problems(_GATE)
    masses = by_mass(study)
    if masses.rows and not masses.base:
        problems.append(product.error("net_mass", _NO_NET_MASS))
    else:
        problems += masses.problems(_NET_MASS)
    period = study.inventory.period
    if period and (doubt := period_doubt(period, 1, product.flag("new_product"))):
        problems.append(product.warning("period", doubt, "period"))
    if study.inventory.partial and goal.blank("burden_shifting"):
        problems.append(goal.warning("burden_shifting", _NO_STATEMENT, BEFORE_SUBMISSION))
    made = [flow for flow in study.flows if flow.stage == PRODUCTION]
    if made and not any(flow.kind == ENERGY for flow in made):
        problems.append(made[0].row.warning("name", _NO_ENERGY, "no_energy"))
    return [*problems, *_check_masses(study, masses.total), *check_site_data(study)]


def _is_material(row: Row) -> bool:
    if kind := row.text("kind"):
        return kind == "material"
    return not row.blank("mass") and row.text("stage") in ("", MATERIALS)


def _check_masses(study: Study, omitted: Decimal) -> Iterator[Problem]:
    product, details = study.product, details_of(study)
    gross, inputs = product.number("gross_mass"), details.input_mass + omitted
    if gross is None:
        return
    most = (gross + details.solid_waste) * (1 + BALANCE)
    if MATERIALS in study.inventory.boundary and not gross * (1 - BALANCE) <= inputs <= most:
        message = _UNBALANCED.format(
            inputs=significant(inputs),
            gross=significant(gross),
            waste=significant(details.solid_waste),
        )
        yield product.warning("gross_mass", message, "mass_balance")
