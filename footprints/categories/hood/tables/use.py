"""The use stage (Appendix C) and the smart-coefficient test record (Appendix G)."""

from dataclasses import replace
from decimal import Decimal

from certification.sheets.layout import Column, Kind, Table
from certification.text import Text
from footprints.categories.hood.tables.columns import number
from footprints.engine.tables import QUALITY, SOURCE

_DAILY = (
    *("吸油烟机日耗电量", "日耗电量实测值", "Daily electricity"),
    *(
        origin + name
        for origin in (
            "",
            "实测",
            "实验室",
            *(f"实验室{how}" for how in ("实测", "测试", "测定", "测得的")),
        )
        for name in (
            "日耗电量",
            "每日耗电量",
            "日用电量",
            "日耗电量E_day",
            "日耗电量(E_day)",
            "E_day",
            "Eday",
        )
    ),
)

USE = Table(
    "use",
    Text("Use stage", "使用阶段数据"),
    (
        replace(
            number(
                "fan_power", Text("Fan's rated input power", "风机额定输入功率"), "W", "风机功率"
            ),
            positive=True,
        ),
        Column("has_lamp", Text("Has a lamp", "是否有照明功能"), Kind.FLAG, aliases=("照明功能",)),
        number("lamp_power", Text("Lamp power", "照明灯功率"), "W", "照明功率"),
        number("standby_power", Text("Standby power", "待机功率"), "W"),
        number("standby_time", Text("Time on standby each day", "待机状态时长"), "min", "待机时长"),
        number("off_power", Text("Off-mode power", "关机功率"), "W"),
        replace(
            number(
                "measured_day",
                Text("Daily electricity, from a laboratory", "实验室日耗电量"),
                "kWh",
                *_DAILY,
                hint=Text(
                    "If given, it replaces formula (C.1).", "填写后代替公式（C.1）的计算值。"
                ),
            ),
            positive=True,
        ),
        SOURCE,
        *QUALITY,
    ),
    facts=True,
    optional=True,
)


def _measured(key: str, label: Text, unit: str, *aliases: str) -> Column:
    return replace(number(key, label, unit, *aliases), positive=True)


SMART_RUNS = Table(
    "smart_runs",
    Text("Smart-coefficient test record", "智能系数测试记录"),
    (
        _measured("pressure", Text("Outlet static pressure", "出口静压"), "Pa"),
        _measured("smart_power", Text("Mean power in smart mode", "智能模式平均功率"), "W"),
        _measured(
            "base_power",
            Text("Mean power at top speed", "非智能模式平均功率"),
            "W",
            "最高挡平均功率",
        ),
        number("airflow", Text("Lowest airflow", "最低风量"), "m3/min"),
        replace(number("temperature", Text("Ambient temperature", "环境温度"), "℃"), minimum=None),
        Column("humidity", Text("Relative humidity", "相对湿度"), Kind.SHARE, maximum=Decimal(100)),
        number("air_pressure", Text("Atmospheric pressure", "大气压力"), "kPa"),
        number("particles", Text("Particle concentration", "颗粒物浓度"), "mg/m3"),
    ),
    hint=Text(
        "One run each at 100, 200 and 400 Pa. Leave it empty if there is no smart mode.",
        "100 Pa、200 Pa、400 Pa 各填一行；没有智能模式则无需填写。",
    ),
    optional=True,
)
