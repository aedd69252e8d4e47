"""The form for one row of any table, made from the table's columns."""

from collections.abc import Mapping
from typing import Any

from django import forms

from certification.cases.forms.columns import COMMON_UNITS, ColumnsForm
from certification.cases.forms.columns import field_name as field_name
from certification.cases.models import Case, Entry
from certification.pages.forms import Form
from certification.sheets import stored
from certification.sheets.book import Value
from certification.sheets.layout import Column, Kind, Need, Table
from certification.text import Text

_EXAMPLES = {
    Kind.DATE: Text("For example 2026-03-02.", "例如 2026-03-02。"),
    Kind.PERIOD: Text("For example 2025-01-01 ~ 2025-12-31.", "例如 2025-01-01 ~ 2025-12-31。"),
}
_BLANK = Text("Fill in at least one field.", "请至少填写一项。")


class RowForm(ColumnsForm):
    has_own_version = True
    version = forms.IntegerField(widget=forms.HiddenInput, min_value=0)
    # In the form rather than its address, so what was typed survives the row's deletion.
    entry = forms.IntegerField(widget=forms.HiddenInput, required=False, max_value=2**62)

    def __init__(
        self, case: Case, table: Table, entry: Entry | None, data: Mapping[str, Any] | None = None
    ) -> None:
        self.values: dict[str, Value] = {}
        saved = entry.values if entry else {}
        initial = {field_name(key): value for key, value in saved.items()}
        initial |= {"version": entry.version, "entry": entry.pk} if entry else {"version": 0}
        super().__init__(table, case.scheme.conditions(table), data, initial)
        for column in table.columns:
            self._add_column(column, _field(column), _suggested(case, column))

    def clean(self) -> dict[str, Any]:
        # A record may be filled in over days; a line is entered whole.
        self.values, errors = self._parsed(lambda c: c.need is Need.RESULT and not self.table.facts)
        self._refuse(errors)
        if not (self.values or errors or self.table.facts):
            self.add_error(None, str(_BLANK))
        return self.cleaned_data


def _field(column: Column) -> forms.Field:
    widget: forms.Widget = forms.TextInput()
    if column.kind is Kind.PROSE:
        widget = forms.Textarea({"rows": 3})
    elif column.kind is Kind.CHOICE:
        widget = forms.Select(choices=[("", "—"), *((c.key, str(c.label)) for c in column.choices)])
    elif column.kind is Kind.FLAG:
        widget = forms.Select(choices=[("", "—"), ("yes", str(stored.YES)), ("no", str(stored.NO))])
    label = str(column.heading)
    return forms.CharField(
        label=label if column.need is Need.OPTIONAL else f"{label} *",
        help_text=str(column.hint or _EXAMPLES.get(column.kind) or ""),
        required=False,
        widget=widget,
    )


def _suggested(case: Case, column: Column) -> list[str]:
    if column.suggest:
        return list(case.scheme.suggestions(case, column.suggest))
    if column.kind is Kind.TEXT:
        return [str(choice.label) for choice in column.choices]
    return list(COMMON_UNITS) if column.kind is Kind.UNIT else []


class GroupForm(Form):
    name = forms.CharField(max_length=31)  # Excel's limit for the name of a sheet

    labels = {"name": Text("Name of the new sheet", "新表名称")}

    def __init__(self, taken: list[str], data: Mapping[str, Any] | None = None) -> None:
        super().__init__(data)
        self.taken = {name.casefold() for name in taken}

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if name.casefold() in self.taken:
            raise forms.ValidationError(str(Text("That name is taken.", "该名称已被使用。")))
        if set(name) & set("[]:*?/\\'"):
            text = Text(
                "A sheet's name cannot hold [ ] : * ? / \\ '", "表名不能包含 [ ] : * ? / \\ '"
            )
            raise forms.ValidationError(str(text))
        return name
