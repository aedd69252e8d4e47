"""The parts of a checklist that the body sets, each as a small table of records."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from certification.schemes import Json
from certification.sheets import units
from certification.sheets.layout import Column, Kind, Need, Table
from certification.sheets.names import normal
from certification.text import Text
from factories.checklists import shipped
from factories.engine.checklist import PER_VALUE, Checklist, Item, load_checklist
from factories.engine.formulas import definitions
from factories.engine.measures import OUTPUT, RATE, Definition, ratio_unit

Record = dict[str, str]
Errors = dict[str, Text]
SETTINGS, PROCESSES = "settings", "processes"

_SOURCE = Text("Source", "来源")
NEEDED = Text("Fill this in.", "请填写此项。")
_TWICE = Text("This one is listed already.", "该项已经列出。")
SET_PER = Text(
    "First set what intensities are divided by, under “Pass mark and basis”.",
    "请先在“合格线与计算口径”中规定强度指标的分母。",
)
_PER_IN_USE = Text(
    "Thresholds are set per the present unit. Remove them before you change it.",
    "已有阈值按现有单位规定，请先删除这些阈值再修改。",
)
_BEYOND = {
    "higher": Text("The leading value must be above the baseline.", "引领值应高于基准值。"),
    "lower": Text("The leading value must be below the baseline.", "引领值应低于基准值。"),
}


@dataclass(frozen=True)
class Part:
    table: Table
    records: list[Record]
    single: bool  # one record, not a list
    check: Callable[[Record, list[Record]], Errors]  # one record, given those before it
    store: Callable[[list[Record]], None]  # into the data that the part was found in


def find_part(data: Json, name: str) -> Part | None:
    checklist = load_checklist(data)
    if name == SETTINGS and open_settings(checklist):
        return _settings(data, checklist)
    if name == PROCESSES and checklist.machinery:
        return _processes(data)
    item = checklist.items.get(name)
    return _thresholds(data, checklist, item) if item and item.indicator else None


def open_settings(checklist: Checklist) -> list[str]:
    """What the standard leaves to the body."""
    return [key for key in ("pass_mark", "per") if key not in shipped(checklist.key)]


def lacks_basis(checklist: Checklist, name: str) -> bool:
    """An intensity's threshold has no unit until the body says what it is per."""
    item = checklist.items.get(name)
    return item is not None and _is_intensity(checklist, item) and not checklist.per


def threshold_unit(checklist: Checklist, definition: Definition, unit: str = "") -> Text:
    per = checklist.per if definition.per == OUTPUT else definition.per
    return ratio_unit(unit or definition.unit, per)


def _as_text(record: Mapping[str, object]) -> Record:
    return {key: str(value) for key, value in record.items()}


def _is_intensity(checklist: Checklist, item: Item) -> bool:
    return bool(item.indicator) and definitions(checklist)[item.indicator].per == OUTPUT


def _settings(data: Json, checklist: Checklist) -> Part:
    keys = open_settings(checklist)
    per_hint = Text(
        "A unit of product such as 台 or t, or 万元 for each 10,000 yuan of output value. "
        "Left blank, each factory's own unit is used, and intensities can have no thresholds.",
        "填写产品单位（如 台、t），按产值计的填“万元”。"
        "留空则采用各工厂自己的产量单位，且不能为强度指标设阈值。",
    )
    columns = {
        "pass_mark": Column(
            "pass_mark",
            Text("Pass mark", "合格分数线"),
            Kind.NUMBER,
            positive=True,
            maximum=Decimal(100),
        ),
        "per": Column(
            "per", Text("Intensities are per", "强度指标的分母"), Kind.UNIT, hint=per_hint
        ),
    }

    def check(record: Record, before: list[Record]) -> Errors:
        per = record.get("per", "") if "per" in keys else checklist.per
        has_value = any(figure.key == "output_value" for figure in checklist.inputs)
        if units.convertible(per, PER_VALUE) and not (per == PER_VALUE and has_value):
            return {"per": Text("Use a unit of product, or 万元.", "请填写产品单位或“万元”。")}
        in_use = any(i.thresholds and _is_intensity(checklist, i) for i in checklist.items.values())
        return {"per": _PER_IN_USE} if in_use and per != checklist.per else {}

    def store(records: list[Record]) -> None:
        for key in keys:
            data.pop(key, None)
        data.update(*records)

    title = Text("Pass mark and basis", "合格线与计算口径")
    record = _as_text({key: data[key] for key in keys if key in data})
    return Part(
        Table(SETTINGS, title, tuple(columns[k] for k in keys), facts=True),
        [record],
        True,
        check,
        store,
    )


def _processes(data: Json) -> Part:
    english = {process["name"][1]: process["name"][0] for process in data["processes"]}
    columns = (
        Column("name", Text("Process", "工序"), need=Need.RESULT),
        Column("value", Text("Reference value (kgCO2)", "参考值（kgCO2）"), Kind.NUMBER),
        Column("unit", Text("For each", "加工量单位"), Kind.UNIT, Need.RESULT),
        Column("source", _SOURCE),
    )

    def check(record: Record, before: list[Record]) -> Errors:
        if _repeats(record, before, "name"):
            return {"name": _TWICE}
        if "/" in record["unit"]:
            return {
                "unit": Text(
                    "Give the unit of the amount alone, such as t.", "请只填加工量的单位，如 t。"
                )
            }
        return {"source": NEEDED} if "value" in record and "source" not in record else {}

    def store(records: list[Record]) -> None:
        data["processes"] = [
            r | {"name": [english.get(r["name"], r["name"]), r["name"]]} for r in records
        ]

    records = [_as_text(process | {"name": process["name"][1]}) for process in data["processes"]]
    title = Text("Table C.1: missing processes", "表 C.1 缺项工序参考值")
    return Part(Table(PROCESSES, title, columns), records, False, check, store)


def _thresholds(data: Json, checklist: Checklist, item: Item) -> Part:
    row = next(r for s in data["sections"] for r in s["rows"] if r["number"] == item.number)
    definition = definitions(checklist)[item.indicator]

    def check(record: Record, before: list[Record]) -> Errors:
        if "/" in record.get("unit", ""):
            return {
                "unit": Text(
                    "Give the unit of the amount alone, such as kg.", "请只填数量的单位，如 kg。"
                )
            }
        if "leading" in record:
            gap = Decimal(record["leading"]) - Decimal(record["value"])
            if not (gap > 0 if item.better == "higher" else gap < 0):
                return {"leading": _BEYOND[item.better]}
        return {"item": _TWICE} if _repeats(record, before, "item") else {}

    def store(records: list[Record]) -> None:
        row["thresholds"] = records

    title = Text("{n} {title}", "{n} {title}").format(n=item.number, title=definition.title)
    table = Table(
        item.number, title, _threshold_columns(checklist, item, definition), hint=item.criterion
    )
    records = [_as_text(threshold) for threshold in row.get("thresholds", ())]
    return Part(table, records, not definition.itemised, check, store)


def _threshold_columns(
    checklist: Checklist, item: Item, definition: Definition
) -> tuple[Column, ...]:
    is_rate, unit = definition.unit == RATE, threshold_unit(checklist, definition)

    def number(key: str, label: Text) -> Column:
        if is_rate:
            return Column(key, label, Kind.NUMBER, Need.RESULT, RATE, maximum=Decimal(100))
        if definition.key == "plot_ratio":  # which the standard prints in per cent
            hint = Text("A ratio, such as 0.8.", "填写比值，如 0.8。")
            return Column(key, label, Kind.NUMBER, Need.RESULT, hint=hint, maximum=Decimal(10))
        label = Text("{x} ({u})", "{x}（{u}）").format(x=label, u=unit) if unit else label
        return Column(key, label, Kind.NUMBER, Need.RESULT)

    columns = [number("value", Text("Threshold", "阈值"))]
    if checklist.linear:
        columns = [
            number("value", Text("Baseline", "基准值")),
            number("leading", Text("Leading value", "引领值")),
        ]
    if definition.itemised:
        hint = Text("Blank for all the others.", "留空表示适用于其余各项。")
        columns.insert(0, Column("item", Text("Material or pollutant", "物料或污染物"), hint=hint))
    if definition.itemised and not is_rate:
        per = Text("For each {x}.", "按每{x}计。").format(x=ratio_unit(checklist.per, ""))
        columns.append(Column("unit", Text("Unit", "单位"), Kind.UNIT, Need.RESULT, hint=per))
    return (*columns, Column("source", _SOURCE, need=Need.RESULT))


def _repeats(record: Record, before: list[Record], key: str) -> bool:
    return any(
        normal(other.get(key, "")) == normal(record.get(key, ""))
        and units.convertible(other.get("unit", "kg"), record.get("unit", "kg"))
        for other in before
    )
