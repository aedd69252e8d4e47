"""The flows behind any figure on the results page."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from certification.sheets.names import normal
from certification.text import Text, verbatim
from footprints.engine.factor import ZERO
from footprints.engine.gases import BIOGENIC_CH4, gas_label
from footprints.engine.inventory import CREDIT, KINDS, Flow
from footprints.engine.study import Study
from footprints.studies import wording


@dataclass(frozen=True)
class Line:
    number: int  # of the flow in its study
    flow: Flow
    kgco2e: Decimal  # the part of it that was asked for


class Selection:
    """By a query's `stage`, `kind`, `process`, `factor`, `gas`, `apart` and `q`."""

    def __init__(self, study: Study, query: Mapping[str, str]) -> None:
        self.study = study
        self.query = {key: query.get(key, "").strip() for key in (*_TESTS, "gas", "apart")}
        asked = self.query
        tests = [(test, asked[key]) for key, test in _TESTS.items() if asked[key]]
        parts = (
            Line(number, flow, part)
            for number, flow in enumerate(study.flows, start=1)
            if all(test(flow, value) for test, value in tests)
            and (part := _part(flow, asked["gas"], asked["apart"])) is not None
        )
        self.lines = sorted(parts, key=lambda line: -abs(line.kgco2e))
        self.total = sum((line.kgco2e for line in self.lines), ZERO)

    @property
    def narrowed_to(self) -> list[Text]:
        """The filters that the page's form has no field for."""
        asked = self.query
        labels = [f.name for f in self.study.amounts if f.key == asked["factor"]]
        labels += [label for key, label, _ in wording.apart(self.study) if key == asked["apart"]]
        labels += [gas_label(asked["gas"]), verbatim(asked["process"])]
        return [label for label in labels if label]


def _mentions(flow: Flow, words: str) -> bool:
    texts = (flow.item, flow.process, flow.factor.name, KINDS[flow.kind])
    return any(normal(words) in normal(str(text)) for text in texts)


_TESTS: dict[str, Callable[[Flow, str], bool]] = {
    "stage": lambda flow, stage: flow.stage == stage,
    "kind": lambda flow, kind: flow.kind == kind,
    "process": lambda flow, name: name in verbatim(flow.process).to_json().values(),
    "factor": lambda flow, key: flow.factor.key == key,
    "q": _mentions,
}


def _part(flow: Flow, gas: str, apart: str) -> Decimal | None:
    if apart == "biogenic":
        return flow.biogenic or None
    if apart == "biogenic_methane":
        gas = BIOGENIC_CH4
    elif apart and not {"credit": flow.kind == CREDIT, "aircraft": flow.aircraft}.get(apart):
        return None
    return flow.gases.get(gas) if gas else flow.kgco2e
