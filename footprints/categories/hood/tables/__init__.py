"""The hood's workbook, sheet by sheet."""

from certification.sheets.layout import Sheet, Table
from certification.text import Text
from footprints.categories.hood.tables import inventory, product, use
from footprints.engine.tables import FACTORS, PRODUCER, alone


def _sheet(table: Table, en: str, zh: str, *aliases: str) -> Sheet:
    return Sheet(table.key, Text(en, zh), (table,), aliases=aliases)


SHEETS = (
    alone(product.PRODUCT),
    alone(PRODUCER),
    alone(product.GOAL),
    _sheet(inventory.MATERIALS, "B.1 Raw materials", "B.1 原材料", "原材料"),
    _sheet(inventory.PARTS, "B.2 Bought parts", "B.2 外购零部件", "外购零部件"),
    _sheet(inventory.RESOURCES, "B.3 Energy and resources", "B.3 能源资源", "能源资源"),
    _sheet(inventory.WASTE, "B.4 Waste", "B.4 废弃物", "废弃物"),
    _sheet(inventory.OUTPUTS, "Allocation", "分配"),
    _sheet(inventory.DISTRIBUTION, "B.5 Distribution", "B.5 分销", "分销"),
    _sheet(use.USE, "Use stage", "使用阶段"),
    _sheet(use.SMART_RUNS, "Smart coefficient", "智能系数"),
    _sheet(inventory.END_OF_LIFE, "End of life", "生命末期"),
    _sheet(FACTORS, "Emission factors", "排放因子"),
    alone(product.CUTOFF),
    _sheet(product.SECONDARY_REASONS, "Site data", "现场数据说明"),
)
TABLES = {table.key: table for sheet in SHEETS for table in sheet.tables}
