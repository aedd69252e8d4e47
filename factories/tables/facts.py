"""The factory's own details and its totals for the period."""

from decimal import Decimal

from certification.sheets.layout import Column, Kind, Need, Table
from certification.text import NO_TEXT, Text
from factories.engine.checklist import Checklist
from factories.tables.carbon import RANKS
from factories.tables.columns import figure

FACTORY, ENTERED = "factory", "entered"


def _power(key: str, label: Text, *aliases: str) -> Column:
    return Column(key, label, Kind.NUMBER, Need.RESULT, "kWh", aliases=aliases)


IDENTITY = (
    Column("name", Text("Factory name", "工厂名称"), need=Need.SUBMISSION, aliases=("企业名称",)),
    Column("address", Text("Factory address", "工厂地址"), need=Need.SUBMISSION, aliases=("地址",)),
    Column("products", Text("Main products", "主要产品")),
    Column(
        "period", Text("Data period", "统计周期"), Kind.PERIOD, Need.SUBMISSION, aliases=("统计期",)
    ),
)
LAND = Column(
    "land_area",
    Text("Land area", "用地面积"),
    Kind.NUMBER,
    Need.RESULT,
    "m²",
    aliases=("厂区用地面积", "工厂用地面积"),
    positive=True,
)
OUTPUT = Text("Conforming output", "合格产品产量")
PARTS_POWER = _power(
    "power", Text("Net electricity bought for making parts", "零部件生产净购入电量")
)
ALL_POWER = _power("power", Text("Net electricity bought", "净购入电量"))
ASSEMBLY_POWER = _power(
    "assembly_power", Text("Net electricity bought for assembly", "总装净购入电量")
)
OWN_POWER = figure(
    "own_power",
    Text("Own renewable electricity used", "自发自用可再生电量"),
    "kWh",
    hint=Text("Counts as energy used, but emits nothing.", "计入综合能耗，不计碳排放。"),
)
USE_POWER = figure(
    "use_power",
    Text("Electricity in the products' use", "产品使用阶段电量"),
    "kWh",
    *(
        f"{product}使用{stage}{amount}"
        for product in ("产品", "")
        for stage in ("阶段", "过程", "")
        for amount in ("电量", "耗电量", "用电量", "净购入电量", "电力")
        if product or stage
    ),
    hint=Text(
        "Optional (A.15). It lies outside the boundary and is shown apart.",
        "选填（A.15）。不在核算边界内，单独列示。",
    ),
)
SOLID_WASTE = (
    figure("waste_used", Text("Industrial solid waste put to use", "工业固体废物综合利用量"), "t"),
    figure("waste_made", Text("Industrial solid waste generated", "工业固体废物产生量"), "t"),
    figure("waste_stock", Text("Earlier years' stock put to use", "综合利用往年储存量"), "t"),
)
WASTE_WATER = (
    figure("wastewater_reused", Text("Waste water reused", "废水回用量"), "m³"),
    figure("wastewater_discharged", Text("Waste water discharged", "外排废水量"), "m³"),
)
# No grid or heat supply comes near these maxima, and a slip of unit is far beyond them.
GRID_FACTOR = Column(
    "grid_factor",
    Text("Grid CO2 factor", "电力排放因子"),
    Kind.NUMBER,
    unit="kgCO2/kWh",
    aliases=("电网排放因子",),
    maximum=Decimal(2),
    hint=Text(
        "Leave blank to use the national grid's CO2 factor.",
        "留空则采用全国电力平均二氧化碳排放因子。",
    ),
)
HEAT_FACTOR = Column(
    "heat_factor",
    Text("Heat CO2 factor", "热力排放因子"),
    Kind.NUMBER,
    unit="tCO2/GJ",
    maximum=Decimal(1),
    hint=Text("Leave blank to use the library's value.", "留空则采用因子库缺省值。"),
)
_RANKS = (
    Column(
        "rank",
        Text("Source rank", "数据来源等级"),
        Kind.CHOICE,
        Need.SUBMISSION,
        choices=RANKS,
        hint=Text(
            "Where the amounts of fuel, gas, electricity and heat come from, best first (A.12.4). "
            "A line may name another source.",
            "燃料、保护气、电力和热力数据的来源，按优先级排列（A.12.4）。各行可另行注明。",
        ),
    ),
    Column(
        "power_rank",
        Text("Source rank of electricity, if different", "电量数据来源等级"),
        Kind.CHOICE,
        choices=RANKS,
    ),
)


def factory_table(checklist: Checklist) -> Table:
    power = (PARTS_POWER, ASSEMBLY_POWER, USE_POWER) if checklist.machinery else (ALL_POWER,)
    columns = (
        *IDENTITY,
        LAND,
        *_output(checklist),
        *power,
        OWN_POWER,
        *(SOLID_WASTE if "solid_waste_use_rate" in checklist.indicators else ()),
        *(WASTE_WATER if "wastewater_reuse_rate" in checklist.indicators else ()),
        GRID_FACTOR,
        HEAT_FACTOR,
        *_RANKS,
    )
    return Table(FACTORY, Text("The factory", "工厂信息"), columns, facts=True)


def entered_table(checklist: Checklist) -> Table:
    return Table(
        ENTERED,
        Text("Further figures", "补充数据"),
        tuple(figure(given.key, given.label, given.unit) for given in checklist.inputs),
        facts=True,
        hint=Text("Attach the evidence for these figures.", "请上传这些数据的证明材料。"),
    )


def _output(checklist: Checklist) -> tuple[Column, ...]:
    if checklist.per:
        hint = Text("Or give it by model under “Capacity”.", "也可在“产能”表中按机型填写。")
        hint = hint if "capacity_per_m2" in checklist.indicators else NO_TEXT
        return (
            Column("output", OUTPUT, Kind.NUMBER, unit=checklist.per, positive=True, hint=hint),
        )
    return (
        Column("output", OUTPUT, Kind.NUMBER, unit_from="output_unit", positive=True),
        Column("output_unit", Text("Unit of product", "产量单位"), Kind.UNIT),
    )
