"""Made-up figures for the demo and the load test, spelt as they are stored."""

Rows = list[dict[str, str]]
MADE_UP = "虚构的演示数值"


def _rows(keys: str, *lines: str) -> Rows:
    pairs = (zip(keys.split(), line.split("|"), strict=True) for line in lines)
    return [{key: value for key, value in pair if value} for pair in pairs]


FACTORY = {
    "address": "示例市示例工业园 8 号",
    "products": "注塑机",
    "period": "2025-01-01 ~ 2025-12-31",
    "land_area": "72000",
    "power": "5860000",
    "assembly_power": "1240000",
    "own_power": "910000",
    "waste_used": "1130",
    "waste_made": "1260",
    "waste_stock": "40",
    "wastewater_reused": "11500",
    "wastewater_discharged": "12800",
    "rank": "b",
    "power_rank": "a",
}
TABLES = {
    "buildings": _rows(
        "name kind floor_area height footprint",
        "机加工车间|building|14500|10.5|14500",
        "总装车间|building|18000|13|18000",
        "零件仓库|building|5200|7.5|5200",
        "研发楼一层|building|1600|4.5|1600",
        "研发楼二层|building|1600|3.8|0",
        "污水处理池|structure|520||520",
        "铸件堆场|open_air|||2100",
    ),
    "capacity": _rows(
        "name capacity hours output",
        "160 t 注塑机|2600|70|2180",
        "470 t 注塑机|1500|190|1320",
        "1300 t 注塑机|180|640|142",
    ),
    "materials": _rows(
        "name unit amount green", "铸件|t|15200|7300", "钢板|t|3900|1250", "涂料|kg|88000|71000"
    ),
    "pollutants": _rows(
        "name kind unit amount",
        "VOCs|pollutant|kg|4300",
        "COD|pollutant|kg|1650",
        "喷涂废气|waste_gas|t|79000",
        "生产废水|waste_water|t|24300",
    ),
    "fuels": _rows(
        "name unit amount coal coal_unit rank",
        "天然气|万Nm³|24.5|1.33|kgce/m³|c",
        "柴油|t|31|||",
    ),
    "shielding_gas": _rows("name amount co2 ar", "二氧化碳|11|100%|", "富氩混合气|62|18%|82%"),
    "heat": _rows("kind mass temperature pressure", "steam|1350|210|0.9", "hot_water|3600|70|"),
    "missing_processes": _rows("name amount unit", "铸造|9800|t", "氮化|260|t"),
    "self_extras": _rows(
        "name score data method", "单位产品取水量|1|水费单、产量台账|取水量 ÷ 合格产品产量"
    ),
}
RECORD = {
    "party": "third",
    "leader": "示例审核员",
    "dates": "2026-03-09 ~ 2026-03-11",
    "records": "yes",
    "interviews": "yes",
    "site_visit": "yes",
    "sampling": "yes",
    "gathering": "走访全部车间，抽查 3 个月的能源与固废台账（虚构）。",
    "advice": "优先回收生产余热，并对主要产品开展碳足迹核查（虚构）。",
}
# Row: score, whether a mandatory row is met, and the reason. Every other row has full marks.
SELF_ASSESSED = {
    "2.10": ("3", "", "仓库照明尚未分区控制。"),
    "3.10": ("0", "", "测量管理体系尚未认证。"),
    "4.11": ("na", "", "采购品均为标准件，无需另提环保要求。"),
    "5.4": ("12", "yes", "已核算两款机型的碳足迹，尚未核查。"),
}
AUDITED = SELF_ASSESSED | {
    "2.7": ("4", "yes", "抽测 12 处照度，1 处略低，已当场更换灯具。"),
    "2.16": ("3.5", "yes", "二级计量齐全，三级计量配备率偏低。"),
    "4.1": ("7", "yes", "空压机余热已回收，喷漆线余热尚未利用。"),
    "5.5": ("14", "yes", "已计算可回收利用率，改进措施尚在实施。"),
}
THRESHOLDS = {
    "7.1": [{"value": "0.8"}],
    "7.2": [{"value": "40"}],
    "7.3": [{"value": "0.05"}],
    "7.4": [{"value": "30"}],
    "7.5": _rows("item value unit", "VOCs|2.2|kg", "COD|0.9|kg"),
    "7.6": [{"value": "36", "unit": "t"}],
    "7.7": [{"value": "11", "unit": "t"}],
    "7.8": _rows("item value unit", "铸件|6.5|t", "钢板|1.8|t", "涂料|40|kg"),
    "7.9": [{"value": "80"}],
    "7.10": [{"value": "45"}],
    "7.11": [{"value": "0.65"}],
    "7.12": [{"value": "4800"}],
}
PROCESS_VALUES = {"铸造": "590", "氮化": "410"}

# A parts plant under GB/T 36132-2025.
NATIONAL_SETTINGS = {"pass_mark": "75", "per": "万元"}
NATIONAL_THRESHOLDS = {
    number: _rows("value leading unit", line)
    for number, line in {
        "2.1": "0.06|0.02|",
        "2.2": "260|90|",
        "2.3": "5|25|",
        "3.1": "0.5|0.3|t",
        "3.2": "2|0.8|",
        "3.3": "40|85|",
        "3.4": "65|95|",
        "4.2": "0.5|2|",
        "4.3": "0.2|0.05|kg",
        "6.1": "0.3|0.8|",
    }.items()
}
NATIONAL_FACTORY = {
    "address": "示例市示例工业园 9 号",
    "products": "机筒、螺杆",
    "period": "2025-01-01 ~ 2025-12-31",
    "land_area": "26000",
    "power": "3400000",
    "own_power": "880000",
    "waste_used": "910",
    "waste_made": "990",
    "waste_stock": "0",
    "rank": "a",
}
NATIONAL_TABLES = {
    "entered": [
        {
            "output_value": "21000",
            "renewable_tce": "108.2",
            "platform_functions": "6",
            "water_intake": "19000",
            "water_reused": "64000",
            "retrofit_investment": "960",
            "three_year_value": "57000",
        }
    ],
    "materials": _rows("name unit amount", "合金钢|t|6900"),
    "pollutants": _rows("name kind unit amount", "颗粒物|pollutant|kg|1400"),
    "fuels": _rows("name unit amount", "液化石油气|t|12"),
}
