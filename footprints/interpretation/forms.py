from django import forms

from certification.pages.forms import Form
from certification.sheets.values import parse_record
from footprints.interpretation.tables import CONCLUSIONS, PASSAGES


class PassagesForm(Form):
    labels = PASSAGES

    conclusions = forms.CharField(widget=forms.Textarea, required=False)
    limitations = forms.CharField(widget=forms.Textarea, required=False)
    advice = forms.CharField(widget=forms.Textarea, required=False)
    version = forms.IntegerField(widget=forms.HiddenInput, min_value=0)

    def clean(self) -> None:
        """As a workbook's cells would be read, line breaks and limits included."""
        raws = {key: self.cleaned_data.get(key) for key in PASSAGES}
        typed, errors = parse_record(CONCLUSIONS, raws)
        self.cleaned_data["passages"] = typed
        for key, message in errors.items():
            self.add_error(key, str(message))
