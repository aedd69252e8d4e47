"""What every form that is made from a table's columns does alike."""

import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from django import forms

from certification.pages.forms import Form
from certification.sheets.book import Value
from certification.sheets.layout import Column, Table
from certification.sheets.values import parse_record
from certification.text import Text

# By column, the choices of other columns under which it is asked.
Conditions = Mapping[str, Mapping[str, Sequence[str]]]

COMMON_UNITS = ("kg", "g", "t", "kWh", "MWh", "MJ", "GJ", "m3", "L", "m2", "件", "台")
NEEDED = Text("Fill this in.", "请填写此项。")


def field_name(key: str) -> str:
    """Prefixed, so that no column can collide with the form's own fields."""
    return f"f_{key}"


class ColumnsForm(Form):
    def __init__(
        self,
        table: Table,
        conditions: Conditions,
        data: Mapping[str, Any] | None,
        initial: dict[str, Any],
    ) -> None:
        super().__init__(data, initial=initial)
        self.table, self.conditions = table, conditions
        self.suggestions: dict[str, list[str]] = {}

    def _add_column(self, column: Column, field: forms.Field, suggested: list[str]) -> None:
        self.fields[field_name(column.key)] = field
        if suggested:
            self.suggestions[f"names-{column.key}"] = suggested
            field.widget.attrs |= {"list": f"names-{column.key}", "autocomplete": "off"}
        if rules := self.conditions.get(column.key):
            shown_when = {field_name(key): keys for key, keys in rules.items()}
            field.widget.attrs["data-shown-when"] = json.dumps(shown_when)

    def _parsed(self, needed: Callable[[Column], bool]) -> tuple[dict[str, Value], dict[str, Text]]:
        """The values and errors of the fields that were shown."""
        typed = {key: self.cleaned_data.get(field_name(key), "") for key in self.table.by_key}
        asked = {
            key: raw
            for key, raw in typed.items()
            if all(typed[on] in keys for on, keys in self.conditions.get(key, {}).items())
        }
        values, errors = parse_record(self.table, asked)
        for key in asked:
            if key not in values and needed(self.table.by_key[key]):
                errors.setdefault(key, NEEDED)
        return values, errors

    def _refuse(self, errors: Mapping[str, Text]) -> None:
        for key, message in errors.items():
            self.add_error(field_name(key), str(message))
