"""Where the standard is damaged or silent: what we decided, for the reports that rely on it."""

from certification.sheets.book import Book
from certification.text import Text
from footprints.categories.hood.scope import Scope
from footprints.categories.hood.use_stage import Consumption
from footprints.engine.inventory import DISTRIBUTION

_STAGES = Text(
    "Formulas (3) to (8) are illegible in our copy of the standard. Each stage is calculated "
    "from the data that 6.1.1 asks for, and the end of life earns no recycling credit.",
    "所用标准文本中公式（3）至（8）无法辨认，"
    "各阶段依据 6.1.1 要求收集的数据计算，生命末期不计回收收益。",
)
_DAILY = Text(
    "Formula (C.1) is rebuilt from its list of symbols, and has not been checked against a "
    "printed copy.",
    "公式（C.1）根据其符号说明重建，未与标准印刷本核对。",
)
_FUEL = Text(
    "Measured fuel is a row's total for the period, and replaces its tonne-kilometres.",
    "分销阶段的实测能源消耗量为该行在统计周期内的总量，代替其吨公里计算。",
)
_BIOGENIC = Text(
    "Biogenic CO2 stays out of the total; biogenic methane and aircraft emissions are in it.",
    "生物成因 CO2 不计入总量；生物成因甲烷和飞机运输的排放计入总量。",
)
_SITE_DATA = Text(
    "The 80 % rule of 5.4.1 is applied to the processes outside the use stage, largest first.",
    "5.4.1 的 80% 规则适用于使用阶段以外的过程，按贡献由大到小累计。",
)
_CUT_OFF = Text(
    "The cut-off limits are measured against raw materials and manufacturing with the estimates "
    "left out of them, and against the net mass.",
    "取舍限值的基数为原材料获取与产品制造阶段的排放量（含其中被排除项的估测值），质量基数为产品净重。",
)


def relied_on(book: Book, scope: Scope, use: Consumption | None) -> list[Text]:
    fuel = any(row.number("fuel") for row in book.rows("distribution"))
    applies = {
        _STAGES: True,
        _DAILY: use is not None and not use.measured,
        _FUEL: fuel and DISTRIBUTION in scope.stages,
        _BIOGENIC: True,
        _SITE_DATA: True,
        _CUT_OFF: bool(book.rows("cutoff")),
    }
    return [reading for reading, relied in applies.items() if relied]
