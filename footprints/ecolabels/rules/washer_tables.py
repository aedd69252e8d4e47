"""The table of washing-machine models."""

from decimal import Decimal

from certification.sheets.layout import Choice, Column, Kind, Need, Table
from certification.text import Text
from footprints.ecolabels.rules import tables

STANDARD = "HJ/T 308-2006"


def _type(key: str, english: str, chinese: str, *others: str) -> Choice:
    stem, endings = chinese.removesuffix("式"), ("", "洗衣机", "全自动", "全自动洗衣机")
    names = [name + ending for name in (stem, f"{stem}式") for ending in endings]
    names += [f"全自动{name}" for name in names]
    names += [n + end for n in (english, *others) for end in ("", " washer", " washing machine")]
    return Choice(key, Text(english, chinese), tuple(names))


_PER_CYCLE = Text("For a whole cycle, not per kilogram.", "一个工作周期的总量，不是每千克的量。")

MODELS = Table(
    "models",
    Text("Washing-machine models", "洗衣机型号"),
    (
        tables.MODEL,
        Column(
            "type",
            Text("Type", "类型"),
            Kind.CHOICE,
            Need.RESULT,
            aliases=("产品类型", "洗衣机类型", "洗涤方式", "类别"),
            choices=(
                _type("impeller", "Impeller", "波轮式", "pulsator"),
                _type("agitator", "Agitator", "搅拌式"),
                _type("twin_drive", "Twin-drive", "双驱动", "twin drive", "dual drive", "双动力"),
                _type("drum", "Drum", "滚筒式", "front-loading", "front loading", "front load"),
            ),
        ),
        Column(
            "capacity",
            Text("Rated capacity", "额定洗涤容量"),
            Kind.NUMBER,
            Need.RESULT,
            "kg",
            aliases=("额定容量", "洗涤容量", "容量", "capacity", "rated washing capacity"),
            maximum=Decimal(50),
            positive=True,
        ),
        Column(
            "energy",
            Text("Energy", "耗电量"),
            Kind.NUMBER,
            Need.RESULT,
            "kWh/cycle",
            aliases=("能耗", "用电量", "电耗", "energy consumption", "energy use", "electricity"),
            hint=_PER_CYCLE,
            maximum=Decimal(20),
            positive=True,
        ),
        Column(
            "water",
            Text("Water", "用水量"),
            Kind.NUMBER,
            Need.RESULT,
            "L/cycle",
            aliases=("耗水量", "水耗", "water consumption", "water use"),
            hint=_PER_CYCLE,
            maximum=Decimal(2000),
            positive=True,
        ),
        Column(
            "wash_ratio",
            Text("Wash ratio", "洗净比"),
            Kind.NUMBER,
            Need.RESULT,
            aliases=("washing ratio", "cleaning ratio"),
            hint=Text("A ratio, such as 1.03.", "填写比值，如 1.03。"),
            maximum=Decimal(2),
            positive=True,
        ),
        tables.REPORT_NUMBER,
    ),
    ignored=("序号", "备注"),
)
LAYOUT = tables.layout("washer", STANDARD, "308", MODELS)
