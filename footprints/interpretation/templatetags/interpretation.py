"""What the interpretation's templates need besides the analysis, on pages and in documents."""

from decimal import Decimal

from django import template
from django.utils.safestring import SafeString

from certification.pages.charts import shortened
from certification.pages.tags import NO_VALUE
from certification.sheets.book import Row, Share
from certification.sheets.stored import show
from certification.text import Text, listed
from footprints.engine.inventory import DATA_TYPES, Flow
from footprints.engine.study import Study
from footprints.interpretation import histogram, sankey
from footprints.interpretation.maths import drafts, naming
from footprints.interpretation.maths.analysis import Analysis
from footprints.interpretation.maths.comparison import Change, Comparison
from footprints.interpretation.maths.quality import INDICATORS
from footprints.interpretation.tables import CHANGES, REVIEW, SCENARIOS

register = template.Library()


@register.simple_tag
def flow_picture(analysis: Analysis) -> SafeString:
    return sankey.sankey(analysis.streams)


@register.simple_tag
def run_histogram(analysis: Analysis) -> SafeString:
    return histogram.histogram(analysis.distribution, analysis.study.total)


@register.simple_tag
def indicators() -> list[Text]:
    return list(INDICATORS.values())


@register.filter
def signed(value: Decimal, places: int = 2) -> str:
    return drafts.signed(value, places)


@register.filter
def signed_percent(fraction: Decimal | None) -> str:
    return NO_VALUE if fraction is None else f"{drafts.signed(fraction * 100, 1)}%"


@register.filter
def clipped(text: str | Text, characters: int) -> str:
    """At most as wide as so many Chinese characters."""
    return shortened(str(text), characters * 10, 10)


@register.filter
def line_name(flow: Flow) -> Text:
    return naming.label_of(flow)


@register.filter
def data_type(flow: Flow) -> Text:
    return DATA_TYPES[flow.data]


@register.filter
def stage_name(study: Study, stage: str) -> Text:
    return study.category.stage_names[stage]


@register.filter
def by_stage(comparison: Comparison, study: Study) -> list[Change]:
    names = study.category.stage_names
    return [comparison.added_up(names[stage], stage) for stage in study.inventory.boundary]


@register.filter
def what_changes(row: Row) -> Text:
    """One row of a scenario, in words."""
    pair = Text("{label}: {value}{unit}", "{label}：{value}{unit}")
    units = {"km": " km", "年": Text(" years", " 年")}
    parts = []
    for column in SCENARIOS.columns[2:]:
        if (value := row.values.get(column.key)) is None:
            continue
        words = f"{value.fraction:%}" if isinstance(value, Share) else show(column, value)
        label = CHANGES[row.text("change")] if column.key == "target" else column.label
        parts.append(pair.format(label=label, value=words, unit=units.get(column.unit, "")))
    return listed(parts)


@register.filter
def review_record(study: Study) -> list[tuple[Text, str]]:
    record = study.book.facts(REVIEW.key).values
    return [(c.label, show(c, record[c.key])) for c in REVIEW.columns if c.key in record]
