"""What the one-page declaration says. It is made to be passed on, so it names no material."""

from collections.abc import Sequence
from decimal import Decimal

from certification.pages.charts import shortened
from certification.schemes import DocumentSpec, Json
from certification.text import Text, listed
from footprints.engine.factor import GAS, LINE, ZERO
from footprints.engine.study import Study, totals_by

DECLARATION = DocumentSpec(
    "declaration",
    Text("Product carbon footprint declaration", "产品碳足迹声明"),
    "interpretation/declaration.html",
)
_NAMED = 3
_PARTS = Text("footprints of bought parts", "外购零部件的碳足迹数据")
_MORE = Text("{names} and {count} more", "{names}等，另有 {count} 项")


def declaration_context(study: Study) -> Json:
    names, boundary = study.category.stage_names, study.inventory.boundary
    years = [factor.year for factor in study.amounts if factor.year]
    return {
        "product": study.product.values,
        "producer": study.book.facts("producer").values,
        "stages": [(names[s], study.stages[s], study.share(study.stages[s])) for s in boundary],
        "left_out": _some([row.text("name") for row in study.book.rows("cutoff")]),
        "sources": _some(_sources(study)),
        "years": "–".join(map(str, sorted({min(years), max(years)}))) if years else "",
    }


def _sources(study: Study) -> list[str | Text]:
    """Of the background data, by how much of the result rests on each."""
    weights: dict[str | Text, Decimal] = {}
    for factor, kgco2e in totals_by(study.flows, lambda flow: flow.factor).items():
        source = _PARTS if factor.origin == LINE else factor.source
        if source and factor.origin != GAS:
            weights[source] = weights.get(source, ZERO) + abs(kgco2e)
    return sorted(weights, key=lambda source: -weights[source])


def _some(names: Sequence[str | Text]) -> Text:
    first = listed(name if isinstance(name, Text) else _cut(name) for name in names[:_NAMED])
    more = len(names) - _NAMED
    return _MORE.format(names=first, count=more) if more > 0 else first


def _cut(name: str) -> str:
    return shortened(name, width=180, size=10)
