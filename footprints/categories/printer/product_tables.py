"""The product (5.1), its functional unit (5.2) and the system boundary (5.3.1)."""

import re
from itertools import combinations

from certification.sheets.layout import Choice, Column, Kind, Need, Table
from certification.text import Text, listed
from footprints.engine.boundary_words import stages_named
from footprints.engine.inventory import (
    DISTRIBUTION,
    END_OF_LIFE,
    MATERIALS,
    PRODUCTION,
    STAGES,
    USE,
)
from footprints.engine.tables import FACTOR_NAMES, IDENTITY, choices, prose

STAGE_NAMES = {
    MATERIALS: Text("Raw materials", "原材料获取"),
    PRODUCTION: Text("Production", "生产"),
    DISTRIBUTION: Text("Distribution", "运输（交付）"),
    USE: Text("Use", "使用"),
    END_OF_LIFE: Text("End of life", "生命末期"),
}
_STAGE_ALIASES = {
    MATERIALS: ("原材料", "原料获取", "Raw material acquisition"),
    PRODUCTION: ("制造", "产品制造", "生产制造", "Manufacturing"),
    DISTRIBUTION: ("运输", "交付", "分销", "运输交付", "Delivery"),
    USE: ("产品使用",),
    END_OF_LIFE: ("生命周期末期", "报废", "End-of-life"),
}

BY_OUTPUT, BY_MASS, BY_VALUE = "output", "mass", "value"
BASES = {
    BY_OUTPUT: Text("Output", "产量"),
    BY_MASS: Text("Mass", "质量"),
    BY_VALUE: Text("Economic value", "经济价值"),
}
TECHNOLOGIES = {
    "laser": Text("Laser", "激光"),
    "inkjet": Text("Inkjet", "喷墨"),
    "dot_matrix": Text("Dot matrix", "串行击打式点阵"),
    "thermal": Text("Thermal", "热打印"),
    "other": Text("Other", "其他"),
}
_TECHNOLOGY_WORDS = {
    "laser": "激光|静电成像|电子照相|laser|(?<![a-z])led",
    "inkjet": "喷墨|ink-?jet",
    "dot_matrix": "击打|点阵|针式|dot-?matrix|impact",
    "thermal": "热(敏|转印|升华|打印|技术|$)|thermal",
    "other": "^其[他它]",
}


def stage_choices(*stages: str) -> tuple[Choice, ...]:
    def label(name: Text) -> Text:
        return Text(name.en, f"{name.zh}阶段")

    return tuple(Choice(s, label(STAGE_NAMES[s]), _STAGE_ALIASES[s]) for s in stages or STAGES)


def _technology(text: str) -> str | None:
    found = [key for key, words in _TECHNOLOGY_WORDS.items() if re.search(words, text)]
    return found[0] if len(found) == 1 and not re.search("[非不]|non|not", text) else None


def _boundary(stages: tuple[str, ...], label: Text | None = None, *aliases: str) -> Choice:
    return Choice("+".join(stages), label or listed(STAGE_NAMES[s] for s in stages), aliases)


_BOUNDARIES = (
    _boundary(STAGES, Text("Whole life cycle", "全生命周期")),
    _boundary(
        STAGES[:2],
        Text("Partial: raw materials and production", "部分：原材料获取、生产"),
        *("部分", "部分生命周期", "部分碳足迹", "产品部分碳足迹", "Partial"),
    ),
    *(_boundary((*STAGES[:2], *more)) for n in (1, 2) for more in combinations(STAGES[2:], n)),
)

ALLOCATION = Column(
    "allocation",
    Text("Allocation basis", "分配方法"),
    Kind.CHOICE,
    aliases=("分配依据", "分配基准"),
    choices=choices(
        BASES,
        output=("数量", "台数", "件数", "按产量", "按数量", "产量分配", "Count"),
        mass=("重量", "按质量", "质量分配"),
        value=("价值", "产值", "按价值", "经济分配", "Value"),
    ),
    hint=Text("For shared lines; by output if blank.", "用于共用的行；留空则按产量分配。"),
)
ALLOCATION_REASON = Column(
    "allocation_reason",
    Text("Reason for the basis", "分配理由"),
    aliases=("分配原因",),
    hint=Text("Needed for mass or value.", "按质量或经济价值分配时需要填写。"),
)


def _number(key: str, label: Text, unit: str, *aliases: str) -> Column:
    return Column(key, label, Kind.NUMBER, Need.SUBMISSION, unit, aliases=aliases, positive=True)


def _described(key: str, en: str, zh: str) -> Column:
    return Column(key, Text(en, zh), need=Need.SUBMISSION)


PRODUCT = Table(
    "product",
    Text("Product", "产品信息"),
    (
        *IDENTITY,
        Column(
            "technology",
            Text("Printing technology", "打印技术"),
            Kind.CHOICE,
            Need.SUBMISSION,
            aliases=("打印方式",),
            choices=choices(TECHNOLOGIES),
            understand=_technology,
        ),
        _described("functions", "Functions", "产品功能"),
        _described("capacity", "Maximum printing capacity", "最大打印能力"),
        _described("resolution", "Resolution", "打印分辨率"),
        _number("speed", Text("Printing speed", "打印速度"), "页/min", "输出速度"),
        _number("net_mass", Text("Net mass", "净重"), "kg", "产品净重"),
        _number("gross_mass", Text("Gross mass", "毛重"), "kg", "产品毛重"),
        _described("efficiency_grade", "Energy-efficiency grade", "能效等级"),
        _number("lifetime", Text("Design life", "设计使用寿命"), "年", "预计使用期限", "使用寿命"),
        _described("purpose", "Intended use", "产品用途"),
        prose(
            "parts",
            Text("Parts and materials", "部件和材料（含包装）"),
            hint=Text("If blank, the report lists the inputs.", "留空则报告按原辅料输入列出。"),
        ),
        Column(
            "boundary",
            Text("System boundary", "系统边界"),
            Kind.CHOICE,
            Need.RESULT,
            choices=_BOUNDARIES,
            understand=lambda text: "+".join(stages_named(text) or ()),
        ),
        Column(
            "functional_unit",
            Text("Functional unit", "功能单位"),
            hint=Text(
                "For a whole life cycle: one product, what and how much it prints, "
                "its design life and its use.",
                "用于全生命周期：1 台产品，及其打印功能与数量、设计使用寿命和用途。",
            ),
        ),
        Column(
            "pages",
            Text("Pages printed in its life", "寿命期打印量"),
            Kind.NUMBER,
            unit="页",
            positive=True,
            hint=Text("Part of the functional unit.", "功能单位的组成部分。"),
        ),
        Column(
            "declared_unit",
            Text("Declared unit", "声明单位"),
            hint=Text(
                "For a partial footprint: one product.", "用于部分碳足迹，如“1台喷墨打印机”。"
            ),
        ),
        Column(
            "use_factor",
            Text("Electricity factor in use", "使用阶段电力因子"),
            suggest=FACTOR_NAMES,
            hint=Text("A factor's name.", "填写因子名称，如“全国电力平均碳足迹因子”。"),
        ),
        Column(
            "new_product",
            Text("In production for under a year", "投产不足一年"),
            Kind.FLAG,
            aliases=("新产品", "是否新产品"),
        ),
        ALLOCATION,
        ALLOCATION_REASON,
        Column(
            "other_supply", Text("Mains other than 220 V, 50 Hz", "非 220 V、50 Hz 供电"), Kind.FLAG
        ),
        Column("large_format", Text("Non-standard paper format", "非标准幅面"), Kind.FLAG),
        Column("port_powered", Text("Powered by a data port", "数据接口供电"), Kind.FLAG),
        Column(
            "front_end",
            Text("Has a digital front end", "带数字接收前端"),
            Kind.FLAG,
            aliases=("数字接收前端",),
        ),
        Column("pins", Text("Pins in the print head", "打印头针数"), Kind.NUMBER, positive=True),
    ),
    facts=True,
)
