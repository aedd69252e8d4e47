"""Made-up green-factory audits at every step."""

from collections.abc import Callable, Mapping

from certification.accounts.models import User
from certification.cases import evidence
from certification.cases.demo import Demo
from certification.cases.driver import Driver
from certification.cases.models import Case, Status
from certification.figures import plain
from certification.sheets import stored
from certification.sheets.book import Book, Row
from certification.sheets.layout import Side
from factories import demo_data, versions
from factories.checklists import shipped
from factories.engine.checklist import VETO, Item
from factories.tables.facts import FACTORY
from factories.tables.scores import CALCULATED, EXTRAS, MET, RECORD, SCORES

KEY = "green_factory"
_HALF = 40


def fill(demo: Demo) -> None:
    driver = demo.company(
        "factory", "示例塑料机械有限公司（虚构）", "Example Plastics Machinery Ltd (made up)"
    )
    publish_values(demo.admin)
    driver.advance(self_assessed(driver, "一厂区"), Status.ISSUED, score_all(driver))
    driver.advance(self_assessed(driver, "二厂区"), Status.EVALUATION, _score_half(driver))
    driver.advance(self_assessed(driver, "三厂区"), Status.REVIEW, score_all(driver))
    driver.advance(self_assessed(driver, "四厂区"), Status.REFUSED, score_all(driver))
    driver.advance(self_assessed(driver, "五厂区"), Status.RETURNED)
    driver.advance(self_assessed(driver, "六厂区"), Status.SUBMITTED)
    self_assessed(driver, "七厂区", rows=_HALF)
    _national_draft(driver, demo.admin)


def publish_values(admin: User) -> None:
    data = shipped(KEY)
    source = {"source": demo_data.MADE_UP}
    for row in (row for section in data["sections"] for row in section["rows"]):
        if found := demo_data.THRESHOLDS.get(row["number"]):
            row["thresholds"] = [threshold | source for threshold in found]
    for process in data["processes"]:
        if value := demo_data.PROCESS_VALUES.get(process["name"][1]):
            process |= {"value": value, **source}
    _publish(admin, data)


def self_assessed(driver: Driver, name: str, rows: int | None = None) -> Case:
    """A draft with all its data, and its first `rows` rows assessed."""
    case = driver.open(KEY, name)
    tables = {
        **demo_data.TABLES,
        FACTORY: [{"name": f"示例塑料机械有限公司{name}", **demo_data.FACTORY}],
    }
    if versions.version_of(case).number == versions.SHIPPED:
        own = {"value_unit": "kg/t", "source": demo_data.MADE_UP}
        tables["missing_processes"] = [
            row | own | {"value": demo_data.PROCESS_VALUES[row["name"]]}
            for row in tables["missing_processes"]
        ]
    _load(driver, case, tables | _scores(case, "applicant", rows))
    return case


def audit_in_evaluation(driver: Driver, name: str) -> Case:
    return driver.advance(self_assessed(driver, name), Status.EVALUATION)


def score_all(driver: Driver) -> Callable[[Case], None]:
    def score(case: Case) -> None:
        rest = {
            EXTRAS["auditor"].key: demo_data.TABLES["self_extras"],
            RECORD.key: [demo_data.RECORD],
        }
        _load(driver, case, _scores(case, "auditor") | rest)
        row = case.entries.get(table=SCORES["auditor"].key, name="2.7")
        content = "测点,照度（lx）\n总装工位 1,312\n总装工位 2,286\n（虚构的演示数据）\n".encode()
        evidence.attach(case, driver.auditor, "照度抽测记录.csv", content, entry=row)

    return score


def _score_half(driver: Driver) -> Callable[[Case], None]:
    return lambda case: _load(driver, case, _scores(case, "auditor", _HALF))


def _scores(case: Case, side: Side, rows: int | None = None) -> dict[str, demo_data.Rows]:
    items = list(versions.version_of(case).checklist.items.values())
    short = demo_data.AUDITED if side == "auditor" else demo_data.SELF_ASSESSED
    return {SCORES[side].key: [_score(item, short) for item in items[:rows]]}


def _score(item: Item, short: Mapping[str, tuple[str, str, str]]) -> dict[str, str]:
    values = {"number": item.number, "score": MET if item.kind == VETO else plain(item.points)}
    if item.thresholds:
        values["score"] = CALCULATED
    elif item.indicator:
        values["benchmark"] = demo_data.MADE_UP
    elif item.number in short:
        values.update(zip(("score", "met", "note"), short[item.number], strict=True))
    return {key: value for key, value in values.items() if value}


def _national_draft(driver: Driver, admin: User) -> None:
    data = shipped("green_factory_gbt36132") | {"pass_mark": "75", "per": "万元"}
    _publish(admin, data)
    driver.open(data["key"], "配件厂")


def _publish(admin: User, data: dict[str, object]) -> None:
    key = str(data["key"])
    versions.current_number(key)
    draft = versions.start_draft(versions.published(key)[0], admin)
    versions.save_draft(draft, admin, data, draft.revision)
    versions.publish(draft, admin, "设置了虚构的数值，仅用于演示。", draft.revision)


def _load(driver: Driver, case: Case, tables: Mapping[str, demo_data.Rows]) -> None:
    layout = case.scheme.layout
    rows = (
        Row(key, stored.load_values(layout.tables[key], values))
        for key, found in tables.items()
        for values in found
    )
    driver.load(case, Book(rows))
