from collections.abc import Mapping

from django import template

from certification.text import Text
from footprints.factors import labels

register = template.Library()


@register.filter
def worded(value: str, column: str) -> Text:
    return labels.worded(column, value)


@register.filter
def column_label(column: str) -> Text:
    return labels.COLUMNS[column]


@register.filter
def provenance(values: Mapping[str, str]) -> list[tuple[Text, Text]]:
    """The filled columns, labelled."""
    filled = ((key, label) for key, label in labels.COLUMNS.items() if values.get(key))
    return [(label, labels.worded(key, values[key])) for key, label in filled]
