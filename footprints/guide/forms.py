"""A question as a form, and the form for the picture and the evidence."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from certification.cases import file_types
from certification.cases.forms.columns import ColumnsForm, field_name
from certification.cases.models import Evidence
from certification.pages.forms import Form
from certification.sheets import stored
from certification.sheets.book import Row
from certification.sheets.layout import Column, Kind, Need, Table
from certification.text import Text, listed
from footprints.guide.draft import Draft
from footprints.guide.questions.base import Answers, Question


class QuestionForm(ColumnsForm):
    def __init__(
        self, question: Question, draft: Draft, start: Answers, data: Mapping[str, Any] | None
    ) -> None:
        initial = {field_name(key): text for key, text in stored.dump_values(start).items()}
        table = Table(question.key, question.title, tuple(question.fields(draft)))
        super().__init__(table, question.shown_when, data, initial)
        self.question, self.draft, self.answers = question, draft, Row("")
        for column in table.columns:
            suggested = [choice.key for choice in column.choices if column.kind is Kind.TEXT]
            self._add_column(column, _field(column), suggested)

    def clean(self) -> dict[str, Any]:
        self.answers.values, errors = self._parsed(lambda column: column.need is not Need.OPTIONAL)
        self._refuse(errors or self.question.check(self.draft, self.answers))
        return self.cleaned_data


def _field(column: Column) -> forms.Field:
    widget: forms.Widget = forms.TextInput()
    if column.kind is Kind.PROSE:
        widget = forms.Textarea({"rows": 2})
    elif column.kind is Kind.CHOICE:
        widget = forms.Select(
            choices=[(choice.key, str(choice.label)) for choice in column.choices]
        )
    label = str(column.heading)
    return forms.CharField(
        label=label if column.need is Need.OPTIONAL or column.kind is Kind.CHOICE else f"{label} *",
        help_text=str(column.hint),
        required=False,
        widget=widget,
    )


class _Files(forms.FileInput):
    allow_multiple_selected = True


class PapersForm(Form):
    picture = forms.FileField(required=False, widget=forms.FileInput({"accept": "image/*"}))
    papers = forms.Field(required=False, widget=_Files)
    again = forms.BooleanField(required=False, initial=True)

    labels = {
        "picture": Text("A picture of the product", "产品图片"),
        "papers": Text("Energy bills and production reports", "能源账单、生产报表"),
    }
    hints = {
        "picture": Text("For the report: PNG, JPEG or WebP.", "用于报告：PNG、JPEG 或 WebP。"),
        "papers": Text(
            "What the auditor will hold the plant's figures against. Up to {n} MB each: {types}.",
            "供审核员核对全厂数据。可多选，每个不超过 {n} MB：{types}。",
        ).format(n=file_types.MAX_MEGABYTES, types=file_types.ENDINGS),
    }

    def __init__(self, data: Any, files: Any, earlier: Sequence[Evidence]) -> None:
        super().__init__(data, files)
        self.earlier = earlier
        if earlier:
            text = Text(
                "Use those of case {case} again: {names}", "沿用项目 {case} 的材料：{names}"
            )
            names = listed(item.name for item in earlier)
            self.fields["again"].label = str(text.format(case=earlier[0].case.number, names=names))
        else:
            del self.fields["again"]
