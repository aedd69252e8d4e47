"""What kind of data an amount or a factor is, as stated or as told from its source."""

import re
from functools import lru_cache

from certification.sheets.book import Row
from certification.sheets.names import normal
from footprints.engine.amounts import measures
from footprints.engine.factor import GAS, LIBRARY, SHEET, Factor
from footprints.engine.inventory import PRIMARY, SECONDARY, SITE, Flow

CONTRACT = "contract"  # in a row's `supply` column: electricity claimed by a contract instrument

_BORROWED = re.compile(
    r"估[计算]|文献|数据库|行业|假设|缺省|默认|经验|类比"
    r"|estimat|literature|database|industry|assum|default|proxy"
)
_RECORDED = re.compile(
    r"台账|台帐|bom|物料清单|计量|仪表|电表|报表|统计表|监测|检测|实测|称重|订单|发票|记录|现场|erp"
    r"|meter|ledger|invoice|measur|monitor|weigh|record|order|billofmaterials|site"
)
_FROM_SUPPLIER = re.compile(r"供应商|供方|实测|supplier|measured|(?<![a-z])epd(?![a-z])")
_ELECTRIC = re.compile(r"电|光伏|electric|grid|solar|power")
_ONE_GENERATOR = re.compile(
    r"光伏|光热|太阳能|风[力电]|水[力电]|核[能电]|生物质|燃煤|燃气|柴油|绿电|绿证|绿色电力|自发|直供"
    r"|solar|photovoltaic|wind|hydro|nuclear|biomass|coal|gas|diesel|green"
)


@lru_cache(maxsize=1024)
def _kind_of(source: str) -> str:
    words = normal(source)
    if _BORROWED.search(words):
        return SECONDARY
    return SITE if _RECORDED.search(words) else ""


def amount_kind(row: Row, otherwise: str = PRIMARY) -> str:
    """A key of DATA_TYPES. Nothing is taken for site data unless its source says so."""
    return row.text("data_type") or _kind_of(row.text("source")) or otherwise


def is_specific(factor: Factor) -> bool:
    """Whether it describes the actual process, as a supplier's own figure does."""
    if factor.origin in (GAS, LIBRARY):
        return factor.origin == GAS
    if factor.origin == SHEET and factor.row and (stated := factor.row.text("data_type")):
        return stated != SECONDARY
    return bool(_FROM_SUPPLIER.search(normal(f"{factor.name.zh}/{factor.source}")))


def is_electricity(item: str, factor: Factor) -> bool:
    named = _ELECTRIC.search(normal(f"{item}/{factor.name.zh}"))
    return bool(named) and measures(factor.unit, "kWh")


def under_contract(flow: Flow) -> bool:
    return flow.row.text("supply") == CONTRACT


def is_grid(factor: Factor) -> bool:
    """For an electricity factor: a mix, rather than one kind of generation."""
    return not _ONE_GENERATOR.search(normal(factor.name.zh))
