from collections.abc import Mapping
from typing import Any

from django import forms

from certification.pages.forms import Form
from certification.sheets import stored
from certification.sheets.layout import Need
from certification.sheets.values import parse_record
from certification.text import Text
from factories.administration.parts import NEEDED, Part, Record

_SPARE_LINES = 3


class DraftForm(Form):
    revision = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=2**30)


class PublishForm(DraftForm):
    note = forms.CharField(widget=forms.Textarea, max_length=2000)

    labels = {"note": Text("What has changed, and why", "修改内容及理由")}


class PartForm(DraftForm):
    """A part's records, one line of fields each. A line left empty is dropped."""

    def __init__(self, part: Part, revision: int, data: Mapping[str, Any] | None) -> None:
        self.part = part
        self.records: list[Record] = []
        self.count = 1 if part.single else len(part.records) + _SPARE_LINES
        initial = {
            f"{k}-{i}": v for i, record in enumerate(part.records) for k, v in record.items()
        }
        super().__init__(data, initial={**initial, "revision": revision})
        for index in range(self.count):
            for column in part.table.columns:
                self.fields[f"{column.key}-{index}"] = forms.CharField(
                    label=str(column.heading),
                    help_text=str(column.hint) if index == 0 else "",
                    required=False,
                )

    def lines(self) -> list[list[forms.BoundField]]:
        keys = self.part.table.by_key
        return [[self[f"{key}-{index}"] for key in keys] for index in range(self.count)]

    def clean(self) -> dict[str, Any]:
        table = self.part.table
        for index in range(self.count):
            typed = {key: self.cleaned_data.get(f"{key}-{index}", "") for key in table.by_key}
            values, errors = parse_record(table, typed)
            if values or errors:
                needed = (c.key for c in table.columns if c.need is Need.RESULT)
                errors = {key: NEEDED for key in needed if key not in values} | errors
            record = stored.dump_values(values)
            if not errors and (record or table.facts):
                errors = self.part.check(record, self.records)
                self.records.append(record)
            for key, message in errors.items():
                self.add_error(f"{key}-{index}", str(message))
        return self.cleaned_data
