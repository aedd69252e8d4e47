"""The inputs of A.1 to A.10."""

from certification.sheets.layout import Choice, Column, Kind, Need, Table
from certification.text import Text
from factories.tables.columns import NAME, UNIT, amount

BUILDING, STRUCTURE, OPEN_AIR, BASEMENT = "building", "structure", "open_air", "basement"
POLLUTANT, WASTE_GAS, WASTE_WATER = "pollutant", "waste_gas", "waste_water"

_OPEN_AIR_AREAS = ("堆场", "操作场地", "作业场地", "作业区", "堆场及操作场地")
_OPEN_AIR_PLANT = ("装置", "设备", "生产装置", "生产设备", "生产装置或设备")

BUILDINGS = Table(
    "buildings",
    Text("Buildings, structures and open-air areas", "建筑物、构筑物和露天场地"),
    (
        NAME,
        Column(
            "kind",
            Text("Kind", "类型"),
            Kind.CHOICE,
            Need.RESULT,
            choices=(
                Choice(BUILDING, Text("Building", "建筑物"), ("建筑", "厂房")),
                Choice(STRUCTURE, Text("Structure", "构筑物")),
                Choice(
                    OPEN_AIR,
                    Text("Open-air area", "露天场地"),
                    (
                        "露天",
                        *(prefix + area for prefix in ("", "露天") for area in _OPEN_AIR_AREAS),
                        *(f"露天{plant}" for plant in _OPEN_AIR_PLANT),
                    ),
                ),
                Choice(BASEMENT, Text("Below ground", "地下建筑"), ("地下室", "地下")),
            ),
        ),
        Column("floor_area", Text("Floor area", "建筑面积"), Kind.NUMBER, unit="m²", adds_up=True),
        Column(
            "height",
            Text("Storey height", "层高"),
            Kind.NUMBER,
            unit="m",
            hint=Text(
                "A storey higher than 8 m counts twice.", "层高超过 8 m 的，该层面积加倍计算。"
            ),
        ),
        Column(
            "footprint",
            Text("Ground covered", "占地面积"),
            Kind.NUMBER,
            unit="m²",
            adds_up=True,
            hint=Text("0 for an upper storey.", "二层及以上填 0。"),
        ),
    ),
    hint=Text("One line for each storey.", "每层一行。"),
)

CAPACITY = Table(
    "capacity",
    Text("Capacity", "产能"),
    (
        Column(
            "name", Text("Product", "产品"), need=Need.RESULT, aliases=("产品名称", "机型", "型号")
        ),
        Column(
            "capacity",
            Text("Yearly capacity", "年可产出量"),
            Kind.NUMBER,
            Need.RESULT,
            unit="台",
            aliases=("年产能", "可产出量"),
            adds_up=True,
        ),
        Column(
            "hours",
            Text("Time quota", "工时定额"),
            Kind.NUMBER,
            Need.RESULT,
            unit="h",
            aliases=("时间定额",),
            positive=True,
        ),
        Column(
            "output",
            Text("Conforming output", "合格产品产量"),
            Kind.NUMBER,
            unit="台",
            aliases=("产量", "年产量", "实际产量", "合格产量", "合格品产量", "统计期产量"),
            adds_up=True,
            hint=Text(
                "Optional. Given for every model, it is converted to standard machines.",
                "选填。各机型均填写时，按工时定额折算为标准台。",
            ),
        ),
    ),
)

MATERIALS = Table(
    "materials",
    Text("Main raw materials", "主要原材料"),
    (
        NAME,
        UNIT,
        amount(Text("Total used", "总使用量"), "消耗量", "使用量"),
        Column(
            "green",
            Text("Green material used", "绿色物料使用量"),
            Kind.NUMBER,
            unit_from="unit",
            adds_up=True,
        ),
    ),
)

POLLUTANTS = Table(
    "pollutants",
    Text("Pollutants generated", "污染物产生量"),
    (
        NAME,
        Column(
            "kind",
            Text("Category", "类别"),
            Kind.CHOICE,
            Need.RESULT,
            choices=(
                Choice(POLLUTANT, Text("Main pollutant", "主要污染物"), ("污染物",)),
                Choice(WASTE_GAS, Text("Waste gas", "废气")),
                Choice(WASTE_WATER, Text("Waste water", "废水")),
            ),
        ),
        UNIT,
        amount(Text("Amount generated", "产生量")),
    ),
)
