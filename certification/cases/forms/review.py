"""Forms for evidence, uploads and findings."""

from datetime import date

from django import forms
from django.utils import timezone

from certification.cases import file_types
from certification.cases.models.review import GRADES
from certification.pages.forms import DateInput, Form, options
from certification.sheets.limits import MAX_BYTES
from certification.text import Text

_FILE = Text("File", "文件")


class UploadForm(Form):
    file = forms.FileField()

    labels = {"file": _FILE}
    hints = {
        "file": Text(
            "Excel (xlsx, xls), ods, CSV or TSV, up to {n} MB. A preview comes before saving.",
            "Excel（xlsx、xls）、ods、CSV 或 TSV，不超过 {n} MB。保存前会先显示预览。",
        ).format(n=MAX_BYTES // 2**20)
    }


class EvidenceForm(Form):
    file = forms.FileField()
    description = forms.CharField(max_length=300, required=False)

    labels = {"file": _FILE, "description": Text("What it shows", "说明")}
    hints = {
        "file": Text("Up to {n} MB: {types}.", "不超过 {n} MB：{types}。").format(
            n=file_types.MAX_MEGABYTES, types=file_types.ENDINGS
        )
    }


class FindingForm(Form):
    grade = forms.ChoiceField(choices=options(GRADES), widget=forms.RadioSelect)
    subject = forms.CharField(max_length=300)
    description = forms.CharField(widget=forms.Textarea, max_length=5000)
    due = forms.DateField(widget=DateInput)

    labels = {
        "grade": Text("Grade", "等级"),
        "subject": Text("Concerns", "涉及对象"),
        "description": Text("What was found, against which requirement", "事实描述及依据的要求"),
        "due": Text("Answer due", "答复期限"),
    }
    hints = {
        "grade": Text(
            "A major finding blocks issue until it is closed.", "严重不符合关闭前不能签发。"
        )
    }

    def clean_due(self) -> date:
        due: date = self.cleaned_data["due"]
        if due < timezone.localdate():
            raise forms.ValidationError(str(Text("That day is past.", "期限不能早于今天。")))
        return due


class AnswerForm(Form):
    cause = forms.CharField(widget=forms.Textarea, max_length=5000)
    correction = forms.CharField(widget=forms.Textarea, max_length=5000)
    file = forms.FileField(required=False)

    labels = {
        "cause": Text("Cause", "原因分析"),
        "correction": Text("Correction", "纠正措施"),
        "file": Text("Evidence", "证据"),
    }
    hints = EvidenceForm.hints


class VerdictForm(Form):
    verdict = forms.CharField(widget=forms.Textarea, max_length=5000)

    labels = {"verdict": Text("Auditor's remark", "验证意见")}
