"""The inputs of the carbon account (A.13 to A.26) and of energy use (A.11)."""

from decimal import Decimal

from certification.sheets.layout import Choice, Column, Kind, Need, Table
from certification.text import Text
from factories.tables.columns import NAME, UNIT, amount, figure

RANKS = (
    Choice(
        "a", Text("a) Production system records", "a) 生产系统记录"), ("生产系统记录", "系统记录")
    ),
    Choice("b", Text("b) Stock ledgers", "b) 购销存台账"), ("购销存台账", "台账")),
    Choice(
        "c",
        Text("c) Suppliers' invoices", "c) 供应商结算凭证"),
        ("供应商结算凭证", "结算凭证", "发票"),
    ),
)
STEAM, SATURATED, HOT_WATER, METERED = "steam", "saturated_steam", "hot_water", "metered"

_RANK = Column(
    "rank",
    Text("Source rank", "数据来源等级"),
    Kind.CHOICE,
    choices=RANKS,
    hint=Text(
        "Only if it differs from the factory's usual source (A.12.4).",
        "与工厂信息中的数据来源等级不同时填写（A.12.4）。",
    ),
    brief=False,
)
_DEFAULT = Text("Leave blank to use the library's value.", "留空则采用因子库缺省值。")


def _with_unit(key: str, label: Text, examples: str, hint: Text) -> tuple[Column, Column]:
    unit_label = Text("{x} unit", "{x}单位").format(x=label)
    like = Text("For example {x}.", "如 {x}。").format(x=examples)
    return (
        Column(
            key, label, Kind.NUMBER, unit_from=f"{key}_unit", positive=True, hint=hint, brief=False
        ),
        Column(f"{key}_unit", unit_label, Kind.UNIT, hint=like, brief=False),
    )


FUELS = Table(
    "fuels",
    Text("Fossil fuels", "化石燃料"),
    (
        Column(
            "name",
            Text("Name", "名称"),
            need=Need.RESULT,
            aliases=("燃料", "燃料名称", "燃料品种"),
            suggest="fuels",
        ),
        UNIT,
        amount(Text("Amount used", "消耗量")),
        *_with_unit("ncv", Text("Net calorific value", "低位发热量"), "GJ/t, GJ/万Nm³", _DEFAULT),
        Column(
            "carbon",
            Text("Carbon content", "单位热值含碳量"),
            Kind.NUMBER,
            unit="tC/GJ",
            positive=True,
            maximum=Decimal("0.2"),
            hint=_DEFAULT,
        ),
        Column(
            "oxidation",
            Text("Oxidation rate", "碳氧化率"),
            Kind.SHARE,
            positive=True,
            maximum=Decimal(100),
            hint=_DEFAULT,
        ),
        *_with_unit(
            "coal", Text("Standard-coal coefficient", "折标准煤系数"), "kgce/kg, kgce/m³", _DEFAULT
        ),
        Column(
            "density",
            Text("Density", "密度"),
            Kind.NUMBER,
            unit="kg/L",
            positive=True,
            hint=Text(
                "Only where a volume has to become a mass, or the other way.",
                "仅在体积与质量需要互相换算时填写。",
            ),
            brief=False,
        ),
        _RANK,
    ),
    optional=True,
)

_GASES = {"CO2": "二氧化碳", "Ar": "氩气", "O2": "氧气", "N2": "氮气", "He": "氦气"}
SHIELDING = Table(
    "shielding_gas",
    Text("Shielding gas for welding", "焊接保护气"),
    (
        NAME,
        Column(
            "amount", Text("Net use", "净使用量"), Kind.NUMBER, Need.RESULT, unit="t", adds_up=True
        ),
        *(
            Column(gas.lower(), Text(gas, gas), Kind.SHARE, aliases=(zh,), maximum=Decimal(100))
            for gas, zh in _GASES.items()
        ),
        _RANK,
    ),
    hint=Text("Shares are by volume, and add up to 100 %.", "各组分为体积百分比，合计应为 100%。"),
    optional=True,
)


def _pressures(*marks: str) -> list[str]:
    """Headings that say, before or after the unit, which kind of pressure they hold."""
    shapes = ("({})", "/MPa({})", "/MPa{}", "(MPa{})", "(MPa,{})", "(MPa)({})", "(MPa({}))")
    names = ("压力", "蒸汽压力", "Pressure")
    return [name + shape.format(mark) for name in names for shape in shapes for mark in marks]


HEAT = Table(
    "heat",
    Text("Net purchased heat", "净购入热力"),
    (
        Column(
            "kind",
            Text("Kind", "类型"),
            Kind.CHOICE,
            Need.RESULT,
            choices=(
                Choice(STEAM, Text("Steam", "蒸汽"), ("过热蒸汽", "外购蒸汽", "蒸气")),
                Choice(SATURATED, Text("Saturated steam", "饱和蒸汽")),
                Choice(HOT_WATER, Text("Hot water", "热水"), ("外购热水",)),
                Choice(METERED, Text("Metered heat", "按热量计量"), ("热力", "外购热力")),
            ),
        ),
        Column("mass", Text("Mass", "质量"), Kind.NUMBER, unit="t", adds_up=True),
        figure(
            "enthalpy",
            Text("Enthalpy", "焓值"),
            "kJ/kg",
            "比焓",
            "热焓",
            hint=Text(
                "Leave blank to find it from pressure and temperature.", "留空则按压力和温度求得。"
            ),
        ),
        figure("temperature", Text("Temperature", "温度"), "℃"),
        figure(
            "pressure",
            Text("Absolute pressure", "绝对压力"),
            "MPa",
            "压力",
            "蒸汽压力",
            "绝压",
            *_pressures("a", "abs", "绝压", "绝对压力"),
        ),
        figure(
            "gauge",
            Text("Gauge pressure", "表压"),
            "MPa",
            "表压力",
            *_pressures("g", "gauge", "表压"),
        ),
        Column("heat", Text("Heat", "热量"), Kind.NUMBER, unit="GJ", adds_up=True),
        _RANK,
    ),
    optional=True,
)
HEAT_FIELDS = {
    "mass": (STEAM, SATURATED, HOT_WATER),
    "temperature": (STEAM, SATURATED, HOT_WATER),
    "enthalpy": (STEAM, SATURATED),
    "pressure": (STEAM, SATURATED),
    "gauge": (STEAM, SATURATED),
    "heat": (METERED,),
}

MISSING_PROCESSES = Table(
    "missing_processes",
    Text("Missing processes", "缺项工序"),
    (
        Column("name", Text("Process", "工序"), need=Need.RESULT, suggest="processes"),
        amount(Text("Amount processed", "加工量")),
        UNIT,
        Column(
            "value",
            Text("Reference value", "参考值"),
            Kind.NUMBER,
            unit_from="value_unit",
            hint=Text(
                "Only where the certification body has set none in Table C.1.",
                "认证机构未在表 C.1 中规定时填写。",
            ),
        ),
        Column("value_unit", Text("Reference value unit", "参考值单位"), Kind.UNIT),
        Column("source", Text("Source of the value", "参考值来源")),
        _RANK,
    ),
    hint=Text(
        "Processes inside the boundary that the factory does not run, such as bought castings.",
        "核算边界内但不在本厂进行的工序，如外购铸件的铸造。",
    ),
    optional=True,
)
