"""The units we know, by dimension: symbol, size in the dimension's base unit, other spellings."""

from fractions import Fraction

_YEAR = 365 * 24

UNITS: dict[str, list[tuple[str, int | str | Fraction, str]]] = {
    "mass": [
        ("kg", 1, "千克 公斤 kgs kilo kilogram kilograms"),
        ("g", "1e-3", "克 公克 gram grams"),
        ("mg", "1e-6", "毫克"),
        ("μg", "1e-9", "ug 微克"),
        ("t", 1000, "吨 公吨 ton tons tonne tonnes metricton metrictons"),
        ("斤", "0.5", "市斤"),
        ("lb", "0.45359237", "lbs 磅"),
    ],
    "energy": [
        ("kWh", "3.6", "度 度电 千瓦时 千瓦小时"),
        ("Wh", "0.0036", "瓦时"),
        ("MWh", 3600, "兆瓦时"),
        ("GWh", 3_600_000, "吉瓦时"),
        ("J", "1e-6", "焦 焦耳"),
        ("kJ", "1e-3", "千焦 千焦耳"),
        ("MJ", 1, "兆焦 兆焦耳"),
        ("GJ", 1000, "吉焦 吉焦耳"),
        ("TJ", 1_000_000, "太焦"),
        ("kcal", "0.0041868", "千卡 大卡"),
    ],
    "volume": [
        ("m³", 1, "立方米 立方 方 立方公尺 cbm cubicmetre cubicmetres cubicmeter cubicmeters"),
        ("Nm³", 1, "标准立方米 标立方米 标立方 标方"),
        ("L", "1e-3", "升 公升 litre litres liter liters"),
        ("mL", "1e-6", "ml 毫升"),
        ("cm³", "1e-6", "立方厘米"),
        ("kL", 1, "千升"),
    ],
    "area": [
        ("m²", 1, "平方米 平米 平方 平方公尺 sqm"),
        ("cm²", "1e-4", "平方厘米"),
        ("mm²", "1e-6", "平方毫米"),
        ("km²", 1_000_000, "平方公里 平方千米"),
        ("hm²", 10_000, "ha 公顷"),
        ("亩", Fraction(2000, 3), ""),
    ],
    "length": [
        ("m", 1, "米 公尺 metre metres meter meters"),
        ("km", 1000, "千米 公里 kilometre kilometres kilometer kilometers"),
        ("cm", "1e-2", "厘米"),
        ("mm", "1e-3", "毫米"),
        ("海里", 1852, "nmi"),
        ("mi", "1609.344", "mile miles 英里"),
    ],
    "time": [
        ("h", 1, "小时 时 hr hrs hour hours"),
        ("工时", 1, ""),
        ("min", Fraction(1, 60), "分钟 分 mins minute minutes"),
        ("s", Fraction(1, 3600), "秒 sec second seconds"),
        ("天", 24, "d 日 day days"),
        ("周", 168, "week weeks wk 星期"),
        ("月", Fraction(_YEAR, 12), "个月 month months"),
        ("年", _YEAR, "a y yr yrs year years"),
    ],
    "power": [
        ("W", 1, "瓦 瓦特 watt watts"),
        ("mW", "1e-3", "毫瓦"),
        ("kW", 1000, "千瓦"),
        ("MW", 1_000_000, "兆瓦"),
    ],
    "pressure": [
        ("Pa", 1, "帕 帕斯卡"),
        ("hPa", 100, "百帕"),
        ("kPa", 1000, "千帕"),
        ("MPa", 1_000_000, "兆帕"),
        ("bar", 100_000, "巴"),
    ],
    "count": [
        ("件", 1, "item items item(s) piece pieces pc pcs ea each"),
        ("台", 1, "unit units"),
        ("套", 1, "set sets"),
        ("标准台", 1, "standardmachine standardmachines"),
        *((symbol, 1, "") for symbol in "个只支块片根条张颗枚"),
    ],
    "pages": [("页", 1, "page pages a4sheets")],
    "cycles": [("cycle", 1, "cycles 次 周期 工作周期 循环")],
    "temperature": [("℃", 1, "°C oC degC 摄氏度")],
    "money": [("元", 1, "yuan cny rmb")],
    "share": [("%", 1, "percent 百分比")],
}

# Spellings of a whole compound unit.
COMPOUNDS = {
    "t·km": "tkm t-km tonne-km ton-km 吨公里 吨千米",
    "kg·km": "kgkm kg-km 千克公里 千克千米 公斤公里",
    "页/min": "ppm cpm ipm 张/min 张/分 张/分钟",
}

# Letter case decides between milli and mega, so these are read only as spelt in UNITS.
CASE_MATTERS = {"mg", "ml", "mw"}
# Correct symbols that nobody here means: a slip of the shift key, a billion times too small.
DOUBTFUL = {"mWh", "mJ", "mPa", "Mm", "Mt", "MT", "mt"}

# What a mass can be a mass of.
SUBSTANCES = {
    "CO2e": "co2e co2eq co2-eq co2-e co2eq. co2-eq. co2当量 二氧化碳当量",
    "CO2": "co2 二氧化碳",
    "CH4": "ch4 甲烷",
    "N2O": "n2o 氧化亚氮",
    "SF6": "sf6 六氟化硫",
    "NF3": "nf3 三氟化氮",
    "C": "c 碳",
    "ce": "ce 标准煤 标煤",
}

# "104" and "103" are what copying from a document makes of 10⁴ and 10³.
MULTIPLES: dict[str, tuple[int | Fraction, str]] = {
    "万": (10**4, "万 10^4 104 10000"),
    "亿": (10**8, "亿 10^8"),
    "10³": (10**3, "千 10^3 103 1000"),
    "10⁶": (10**6, "百万 10^6"),
    "100": (100, "百 100"),
    "10⁻³": (Fraction(1, 1000), "10-3 10^-3"),
}
