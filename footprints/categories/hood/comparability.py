"""What two hoods' studies must share before their results are compared (6.3, 9.3 i)."""

from certification.figures import plain
from certification.text import Text, listed, verbatim
from footprints.categories.hood.inventory import details_of
from footprints.engine.inventory import END_OF_LIFE, WASTE
from footprints.engine.study import Study

_UNIT = Text("one hood for {years} years", "1 台，使用 {years} 年")
_COUNTED, _LEFT_OUT = Text("counted", "计入"), Text("left out", "不计入")
_MEASURED, _MODELLED = Text("laboratory", "实验室实测"), Text("formula (C.1)", "公式（C.1）")


def comparison_terms(study: Study) -> dict[str, tuple[Text, Text]]:
    details = details_of(study)
    terms = {
        "type": (
            Text("Exhaust type", "排放形式"),
            verbatim(study.product.text("exhaust").removesuffix("式")),
        ),
        "unit": (
            Text("Functional unit", "功能单位"),
            _UNIT.format(years=plain(details.scope.lifetime)),
        ),
        "inbound": (
            Text("Transport to the factory", "原材料与零部件运输"),
            _LEFT_OUT if details.scope.preset else _COUNTED,
        ),
    }
    if details.use:
        source = _MEASURED if details.use.measured else _MODELLED
        terms["use"] = Text("Daily electricity from", "日耗电量的来源"), source
    if END_OF_LIFE in study.inventory.boundary:
        treated = (f for f in study.flows if f.stage == END_OF_LIFE and f.kind == WASTE)
        ways = sorted({verbatim(flow.process) for flow in treated}, key=lambda way: way.zh)
        terms["end_of_life"] = Text("End-of-life scenario", "生命末期情景"), listed(ways)
    return terms
