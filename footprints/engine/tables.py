"""The tables that every category shares, and its `columns` by the same names.

A category's first table is the facts table `product`, and starts with `IDENTITY`.
"""

from decimal import Decimal

from certification.sheets.layout import Choice, Column, Kind, Need, Sheet, Table
from certification.text import Text
from footprints.engine.columns import (
    AMOUNT,
    DATA_TYPE,
    DENSITY,
    DISTANCE,
    FACTOR,
    FACTOR_NAMES,
    GAS_NAMES,
    IDENTITY,
    INSTRUMENT,
    MADE_OF,
    QUALITY,
    SOURCE,
    SUPPLIER,
    SUPPLY,
    TRANSPORT_NAMES,
    TRANSPORT_QUALITY,
    UNIT,
    VERIFIED,
    choices,
    factor_column,
    prose,
)

__all__ = [
    "AMOUNT",
    "DATA_TYPE",
    "DENSITY",
    "DISTANCE",
    "FACTOR",
    "FACTORS",
    "FACTOR_NAMES",
    "GAS_NAMES",
    "GWP_TABLES",
    "IDENTITY",
    "INSTRUMENT",
    "MADE_OF",
    "PRODUCER",
    "QUALITY",
    "SOURCE",
    "SUPPLIER",
    "SUPPLY",
    "TRANSPORT_NAMES",
    "TRANSPORT_QUALITY",
    "UNIT",
    "VERIFIED",
    "alone",
    "choices",
    "cutoff_table",
    "factor_column",
    "goal_table",
    "prose",
]

GWP_TABLES = {
    "cesa_1360": Text("T/CESA 1360-2024 Table C.3", "T/CESA 1360-2024 表C.3"),
    "cnlic_0177": Text("T/CNLIC 0177-2024 Table D.1", "T/CNLIC 0177-2024 表D.1"),
}


def alone(table: Table, *aliases: str) -> Sheet:
    """A sheet that holds just this table."""
    return Sheet(table.key, table.title, (table,), aliases=aliases)


FACTORS = Table(
    "factors",
    Text("Secondary data", "次级数据收集表"),
    (
        Column(
            "name",
            Text("Factor name", "次级数据名称"),
            need=Need.RESULT,
            aliases=("因子名称", "名称", "Name"),
            carry="name",
        ),
        Column(
            "gas", Text("Greenhouse gas", "温室气体"), aliases=("气体", "Gas"), suggest=GAS_NAMES
        ),
        Column(
            "value",
            Text("Factor value", "因子值"),
            Kind.NUMBER,
            Need.RESULT,
            unit_from="unit",
            aliases=("数值", "Value"),
            minimum=None,
        ),
        Column(
            "unit",
            Text("Factor unit", "因子单位"),
            Kind.UNIT,
            Need.RESULT,
            aliases=("单位", "Unit"),
            hint=Text("Such as kgCO2e/kg or kgCO2e/(t·km).", "如 kgCO2e/kg、kgCO2e/(t·km)。"),
        ),
        SOURCE,
        Column("time", Text("Year", "时间代表性"), aliases=("年份", "Time")),
        Column("region", Text("Region", "地理代表性"), aliases=("地区",)),
        Column("technology", Text("Technology", "技术代表性"), brief=False),
        DENSITY,
        *QUALITY,
        VERIFIED,
        Column(
            "primary_share",
            Text("Share of primary data", "初级数据占比"),
            Kind.SHARE,
            hint=Text(
                "Of a supplier's figure, where it is known. PACT files pass it on.",
                "供应商数值中初级数据所占的比例，已知时填写，用于 PACT 文件。",
            ),
            maximum=Decimal(100),
            brief=False,
        ),
        Column(
            "licensed",
            Text("Under licence", "是否为授权数据"),
            Kind.FLAG,
            hint=Text("Its figure then stays out of exports.", "选“是”后，导出文件中不含其数值。"),
            brief=False,
        ),
        Column("provenance", Text("Provenance", "溯源信息"), Kind.PROSE, brief=False),
    ),
    hint=Text(
        "One row for each name and gas; a name's rows add up. "
        "A name that is not here is looked up in the library.",
        "每个名称的每种气体填一行，同名各行相加。此处没有的名称将在因子库中查找。",
    ),
    optional=True,
)

_OMISSION_KINDS = {
    "material": Text("Material or part", "原辅料或部件"),
    "transport": Text("Transport or storage", "运输或储存"),
    "waste": Text("Waste or emission", "废弃物或排放"),
    "process": Text("Unit process", "单元过程"),
    "energy": Text("Energy", "能源"),
    "infrastructure": Text("Buildings, equipment, staff facilities", "基础设施、设备与生活设施"),
}


def cutoff_table(stages: tuple[Choice, ...], *more: Column) -> Table:
    columns = (
        Column("name", Text("Item left out", "忽略项目"), need=Need.RESULT, aliases=("项目",)),
        Column("stage", Text("Stage", "所属阶段"), Kind.CHOICE, choices=stages),
        Column(
            "kind",
            Text("Kind", "类别"),
            Kind.CHOICE,
            choices=choices(_OMISSION_KINDS, material=("原辅料", "材料"), energy=("能源输入",)),
        ),
        Column(
            "estimate",
            Text("Estimated footprint", "估算碳足迹"),
            Kind.NUMBER,
            unit="kgCO2e",
            aliases=("估算排放量", "估算值"),
            hint=Text("For one product.", "按每台产品计。"),
        ),
        *more,
        Column("reason", Text("Basis of the estimate", "估算依据"), need=Need.SUBMISSION),
    )
    hint = Text("Whatever the inventory leaves out.", "列出清单中未计入的项目；没有则无需填写。")
    return Table("cutoff", Text("Cut-off", "取舍项"), columns, hint=hint, optional=True)


PRODUCER = Table(
    "producer",
    Text("Producer", "生产者信息"),
    (
        Column("address", Text("Address", "地址"), need=Need.SUBMISSION),
        Column(
            "legal_representative", Text("Legal representative", "法定代表人"), need=Need.SUBMISSION
        ),
        Column("contact_person", Text("Contact person", "授权人（联系人）"), need=Need.SUBMISSION),
        Column("phone", Text("Telephone", "联系电话"), need=Need.SUBMISSION),
        prose("profile", Text("Company profile", "企业概况"), Need.SUBMISSION),
    ),
    facts=True,
)


def goal_table(*more: Column, audience: Need = Need.OPTIONAL) -> Table:
    columns = (
        prose(
            "goal",
            Text("Goal of the study", "量化目的"),
            Need.SUBMISSION,
            Text("Why it is made, and how it will be used.", "开展量化的原因及结果的预期用途。"),
        ),
        Column("audience", Text("Intended audience", "目标受众"), need=audience),
        *more,
        Column(
            "gwp_table",
            Text("GWP table", "GWP 参考值表"),
            Kind.CHOICE,
            choices=choices(GWP_TABLES),
            hint=Text("Leave it blank for the standard's own.", "留空则采用所依据标准的参考值。"),
        ),
    )
    return Table("goal", Text("Goal and scope", "目的与范围"), columns, facts=True)
