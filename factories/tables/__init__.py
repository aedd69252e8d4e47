"""The tables of an audit, put together for a checklist. Uses no Django."""

from dataclasses import replace

from certification.sheets.layout import Layout, Sheet, Side, Table
from certification.text import Text
from factories.engine.checklist import Checklist
from factories.tables import carbon, facts, performance
from factories.tables.scores import DESCRIBING, EXTRAS, RECORD, SCORES


def case_layout(checklist: Checklist) -> Layout:
    """What a case stores: the scores of both sides."""
    scored = [*SCORES.values(), *(EXTRAS.values() if checklist.extras else ())]
    sides = [_sheet(table) for table in (*scored, RECORD)]
    return _layout(checklist, [_sheet(facts.factory_table(checklist)), *_data(checklist), *sides])


def file_layout(checklist: Checklist, side: Side) -> Layout:
    """A workbook has one score sheet, which belongs to whoever sends it."""
    number, *rest = SCORES[side].columns
    title, aliases = SCORES["auditor"].title, ("自评表", "绿色工厂评价指标表", "Self-assessment")
    scores = replace(
        SCORES[side],
        title=title,
        columns=(number, *DESCRIBING, *rest),
        aliases=aliases,
        ignored=("权重", "条款"),
    )
    extras = replace(EXTRAS[side], title=EXTRAS["auditor"].title, aliases=("增加的单位产品指标",))
    sheets = [
        _sheet(facts.factory_table(checklist)),
        _sheet(scores),
        *([_sheet(extras)] if checklist.extras else []),
        *_data(checklist),
        *([_sheet(RECORD)] if side == "auditor" else []),
    ]
    return _layout(checklist, sheets)


def _layout(checklist: Checklist, sheets: list[Sheet]) -> Layout:
    return Layout(checklist.key, tuple(sheets), checklist.standard, checklist.marks)


def _sheet(table: Table, title: Text | None = None) -> Sheet:
    return Sheet(table.key, title or table.title, (table,), aliases=table.aliases)


def _data(checklist: Checklist) -> list[Sheet]:
    """Only the sheets that this checklist's indicators need."""
    used = set(checklist.indicators)
    wanted = [
        (_sheet(facts.entered_table(checklist)), bool(checklist.inputs)),
        (
            _sheet(performance.BUILDINGS, Text("Buildings", "建筑")),
            bool(used & {"plot_ratio", "building_density"}),
        ),
        (_sheet(performance.CAPACITY), "capacity_per_m2" in used),
        (_sheet(performance.MATERIALS, Text("Materials", "物料")), True),
        (_sheet(performance.POLLUTANTS, Text("Pollutants", "污染物")), True),
        (_sheet(carbon.FUELS, Text("Fuels", "燃料")), True),
        (_sheet(carbon.SHIELDING, Text("Shielding gas", "保护气")), True),
        (_sheet(carbon.HEAT, Text("Heat", "热力")), True),
        (_sheet(carbon.MISSING_PROCESSES), checklist.machinery),
    ]
    return [sheet for sheet, needed in wanted if needed]
