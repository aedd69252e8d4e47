"""Tables B.1 to B.4."""

from dataclasses import replace
from decimal import Decimal

from certification.sheets.layout import Column, Kind, Need, Sheet, Table
from certification.text import Text
from footprints.categories.printer.product_tables import (
    ALLOCATION,
    ALLOCATION_REASON,
    stage_choices,
)
from footprints.engine.inventory import END_OF_LIFE, MATERIALS, PRODUCTION, USE
from footprints.engine.tables import (
    DENSITY,
    FACTOR,
    GAS_NAMES,
    QUALITY,
    SOURCE,
    TRANSPORT_NAMES,
    alone,
    choices,
)

_NAME = Column("name", Text("Item", "项目"), need=Need.RESULT, aliases=("名称", "Name"))
_UNIT = Column("unit", Text("Unit", "单位"), Kind.UNIT, Need.RESULT)
_AMOUNT = Column(
    "amount",
    Text("Amount", "数量"),
    Kind.NUMBER,
    Need.RESULT,
    unit_from="unit",
    aliases=("Quantity",),
    adds_up=True,
)
_LINE = (_NAME, _UNIT, _AMOUNT, SOURCE)
_NOTE = Column("note", Text("Note", "备注"), aliases=("备注说明", "Remarks"), brief=False)
_DISTANCE = Column("distance", Text("Distance", "运输距离"), Kind.NUMBER, unit="km")
_MODE = Column(
    "mode",
    Text("Transport mode", "运输方式"),
    hint=Text(
        "A transport factor's name, or “in-house” for none.",
        "填写运输因子名称；无外部运输填“自产”。",
    ),
    suggest=TRANSPORT_NAMES,
)
_PIECE_MASS = Column(
    "piece_mass",
    Text("Mass of one piece", "单件质量"),
    Kind.NUMBER,
    unit="kg",
    aliases=("单台质量", "单体质量", "单重"),
    hint=Text("For an amount counted in pieces.", "按件或台计数时填写。"),
    positive=True,
    brief=False,
)
_SHARED = Column(
    "shared",
    Text("Shared", "是否共用"),
    Kind.FLAG,
    hint=Text(
        "Yes if the amount is for all the outputs of this process, not just the first.",
        "该数量由本过程的全部产出共用时选“是”，否则只计入第一行产品。",
    ),
)
_PLANT = Column(
    "plant",
    Text("Whole plant", "全厂共用"),
    Kind.FLAG,
    hint=Text(
        "Yes if the amount is the whole plant's, as for waste treatment or unmetered utilities.",
        "该数量为全厂总量（如废弃物处理、无法单独计量的公用能源）时选“是”。",
    ),
    brief=False,
)
_TREATMENT = Column(
    "treatment",
    Text("Treatment", "处理方式"),
    hint=Text(
        "Such as landfill, direct release, removal, or recycling (90%) at end of life.",
        "如委外处理、直接排放、清除；生命末期的回收写作“回收（回收率90%）”。",
    ),
)
_CORRECTION = Column(
    "correction",
    Text("Quality correction Q", "质量修正系数"),
    Kind.NUMBER,
    hint=Text("For recycling; 1 if blank, and at most 1.", "用于回收；留空取 1，大于 1 时取 1。"),
    positive=True,
    brief=False,
)

PROCESS = Table(
    "process",
    Text("Process", "过程信息"),
    (
        Column("name", Text("Process name", "过程名称")),
        Column(
            "stage",
            Text("Stage", "所属阶段"),
            Kind.CHOICE,
            Need.RESULT,
            choices=stage_choices(PRODUCTION, MATERIALS, USE, END_OF_LIFE),
            hint=Text(
                "Production for your own processes, raw materials for a supplier's.",
                "本企业的过程选生产阶段，供应商的过程选原材料获取阶段。",
            ),
        ),
        Column("period", Text("Period", "统计周期"), Kind.PERIOD, Need.SUBMISSION),
        Column("author", Text("Filled in by", "填表人")),
        Column("date", Text("Filled in on", "填表日期")),
        ALLOCATION,
        ALLOCATION_REASON,
        Column(
            "plant_output",
            Text("The whole plant's output", "全厂总产量"),
            Kind.NUMBER,
            hint=Text(
                "In the unit of the first output; for lines marked “whole plant”.",
                "单位与第一行产品相同；用于标记为“全厂共用”的行。",
            ),
            positive=True,
        ),
    ),
    facts=True,
)
OUTPUTS = Table(
    "outputs",
    Text("Outputs", "产品输出"),
    (
        *_LINE,
        replace(_PIECE_MASS, brief=True),
        Column("price", Text("Price of one unit", "单价"), Kind.NUMBER, unit="元"),
    ),
    hint=Text(
        "The first row is the product of this process; any others are co-products.",
        "第一行为本过程的产品，其余为共生产品。",
    ),
)
INPUTS = Table(
    "inputs",
    Text("Materials and parts", "原辅料输入"),
    (
        *_LINE,
        _DISTANCE,
        _MODE,
        _PIECE_MASS,
        FACTOR,
        replace(_SHARED, brief=False),
        _PLANT,
        DENSITY,
        *QUALITY,
    ),
    hint=Text(
        "Totals for the period. A line named like another process's product takes in that process.",
        "填写统计周期内的总量。名称与另一过程的产品相同时，即引用该过程。",
    ),
    optional=True,
)
ENERGY = Table(
    "energy",
    Text("Energy", "能源输入"),
    (
        *_LINE,
        replace(_NOTE, label=Text("Note", "备注说明"), aliases=("备注", "Remarks")),
        FACTOR,
        _SHARED,
        _PLANT,
        DENSITY,
        *QUALITY,
    ),
    optional=True,
)


def _releases(key: str, title: Text, *aliases: str) -> Table:
    name = replace(_NAME, suggest=GAS_NAMES) if key == "air" else _NAME
    # A removal of a greenhouse gas may be written as a negative amount; the calculation
    # refuses any other.
    amount = replace(_AMOUNT, minimum=None if key == "air" else Decimal(0))
    columns = (name, _UNIT, amount, SOURCE, _TREATMENT, FACTOR, _SHARED, _CORRECTION, _PLANT)
    return Table(key, title, (*columns, DENSITY, *QUALITY), aliases=aliases, optional=True)


AIR = _releases("air", Text("Emissions to air", "大气排放物"))
WATER = _releases("water", Text("Emissions to water", "水体排放物"))
SOLIDS = _releases("solids", Text("Solid waste", "固体废弃物"), "固体废物")
PROCESSES = Sheet(
    "processes",
    Text("B.1, B.2 Processes", "B.1、B.2 单元过程"),
    (PROCESS, OUTPUTS, INPUTS, ENERGY, AIR, WATER, SOLIDS),
    repeats=True,
    aliases=("B.1", "B.2"),
    hint=Text(
        "One for each process: assembly, parts made in-house or by a supplier, and dismantling.",
        "每个过程一张表：组装、自制或供应商生产的部件、报废拆解。",
    ),
)

LEGS = Table(
    "legs",
    Text("B.3 Transport", "B.3 运输"),
    (
        Column("name", Text("What is carried", "运输产品名称"), carry="name"),
        Column(
            "stage",
            Text("Stage", "所属过程/阶段"),
            Kind.CHOICE,
            Need.RESULT,
            aliases=("所属阶段",),
            choices=stage_choices("distribution", END_OF_LIFE, USE, MATERIALS),
        ),
        Column(
            "mass",
            Text("Mass carried", "运输质量"),
            Kind.NUMBER,
            unit="kg",
            aliases=("运输重量",),
            hint=Text(
                "For one product. If blank: its gross mass, or its net mass at end of life.",
                "按每台产品计。留空则取毛重（生命末期取净重）。",
            ),
        ),
        _DISTANCE,
        replace(_MODE, need=Need.RESULT),
        replace(SOURCE, brief=False),
        *QUALITY,
    ),
    aliases=("运输过程数据收集表",),
    optional=True,
)

POWER_ITEMS = {
    "operating": Text("Operating power", "操作模式功率"),
    "standby": Text("Standby power", "待机功率"),
    "tec": Text("Typical energy consumption a week", "典型能耗"),
    "measured_year": Text("Measured electricity a year", "实测年用电量"),
    "measured_life": Text("Measured electricity over the design life", "实测寿命期用电量"),
}
_OPTIONAL_LINE = (replace(_UNIT, need=Need.OPTIONAL), replace(_AMOUNT, need=Need.OPTIONAL))
POWER = Table(
    "power",
    Text("Electricity in use", "使用阶段电力"),
    (
        Column(
            "name",
            Text("Quantity", "数据类型"),
            Kind.CHOICE,
            Need.RESULT,
            choices=choices(
                POWER_ITEMS,
                tec=("TEC", "每周典型能耗", "典型能耗（TEC）", "Typical energy consumption"),
                measured_year=("年用电量", "年耗电量", "实测年耗电量"),
                measured_life=("电力使用量", "实测电力使用量", "实测用电量", "实测总用电量"),
            ),
        ),
        _OPTIONAL_LINE[0],
        replace(_OPTIONAL_LINE[1], aliases=()),
        replace(_NOTE, brief=True),
        *QUALITY,
    ),
    hint=Text(
        "Inkjet and dot-matrix: operating and standby power. Others: typical energy a week. "
        "A measured figure replaces either.",
        "喷墨和串行击打产品填操作模式功率和待机功率，其他产品填每周典型能耗；有实测用电量时以实测为准。",
    ),
    optional=True,
)
CONSUMABLES = Table(
    "consumables",
    Text("Consumables", "使用阶段耗材"),
    (
        _NAME,
        *_OPTIONAL_LINE,
        _NOTE,
        replace(
            _PIECE_MASS,
            label=Text("Mass of one", "单体质量"),
            aliases=("单件质量",),
            brief=True,
            hint=Text("", ""),
        ),
        Column("life", Text("Life of one", "使用寿命"), Kind.NUMBER, unit="年", positive=True),
        FACTOR,
        replace(_DISTANCE, brief=False),
        replace(_MODE, brief=False),
        replace(SOURCE, brief=False),
        DENSITY,
        *QUALITY,
    ),
    hint=Text(
        "For one product's whole life, without paper. Leave the amount blank to have it worked "
        "out from the mass and life of one.",
        "按每台产品整个寿命期计，不含纸张。数量留空时，按单体质量和使用寿命以式（A.3）计算。",
    ),
    optional=True,
)
USE_WASTE = Table(
    "use_waste",
    Text("Waste in use", "使用阶段废弃物"),
    (
        _NAME,
        _UNIT,
        _AMOUNT,
        _TREATMENT,
        FACTOR,
        _PIECE_MASS,
        replace(SOURCE, brief=False),
        *QUALITY,
    ),
    hint=Text("For one product's whole life.", "按每台产品整个寿命期计。"),
    optional=True,
)
TRANSPORT_SHEET = alone(LEGS, "B.3")
USE_SHEET = Sheet(
    "use", Text("B.4 Use", "B.4 使用阶段"), (POWER, CONSUMABLES, USE_WASTE), aliases=("B.4",)
)
