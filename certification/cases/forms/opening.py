from collections.abc import Mapping
from typing import Any

from django import forms
from django.conf import settings

from certification.accounts.models import Organisation, Product, Site
from certification.pages.forms import Form
from certification.schemes import Scheme
from certification.text import CHINESE, Text

_WORDS = {
    "product": {
        "existing": Text("A product you have registered", "已登记的产品"),
        "name": Text("Name of a new product", "新产品名称"),
        "detail": Text("Model", "产品型号"),
    },
    "site": {
        "existing": Text("A site you have registered", "已登记的场所"),
        "name": Text("Name of a new site", "新场所名称"),
        "detail": Text("Address", "地址"),
    },
}


class NewCaseForm(Form):
    existing: "forms.ModelChoiceField[Any]" = forms.ModelChoiceField(
        None, required=False, empty_label="—"
    )
    name = forms.CharField(max_length=200, required=False)
    detail = forms.CharField(max_length=100, required=False)
    language = forms.ChoiceField(choices=settings.LANGUAGES, initial=CHINESE)

    labels = {"language": Text("Language of the documents", "文件语言")}

    def __init__(
        self, organisation: Organisation, scheme: Scheme, data: Mapping[str, Any] | None = None
    ) -> None:
        super().__init__(data)
        self.organisation, self.kind = organisation, scheme.subject
        for name, label in _WORDS[self.kind].items():
            self.fields[name].label = str(label)
        known = (organisation.sites if self.kind == "site" else organisation.products).all()
        if known:
            self.fields["existing"].queryset = known  # type: ignore[attr-defined]
        else:
            del self.fields["existing"]

    def clean(self) -> dict[str, Any]:
        chosen, named = self.cleaned_data.get("existing"), self.cleaned_data.get("name")
        if chosen and named:
            text = Text(
                "Choose one or name a new one, not both.",
                "请选择已登记的一项或填写新名称，不要同时填写。",
            )
            self.add_error("name", str(text))
        elif not (chosen or named or self.errors):
            self.add_error("name", str(Text("Enter a name.", "请填写名称。")))
        return self.cleaned_data

    def subject(self) -> Product | Site:
        data, owner = self.cleaned_data, self.organisation
        subject: Product | Site | None = data.get("existing")
        if subject:
            return subject
        if self.kind == "site":
            site = {"name": data["name"], "address": data["detail"]}
            return owner.sites.filter(**site).first() or owner.sites.create(**site)
        product = {"name": data["name"], "model": data["detail"]}
        return owner.products.filter(**product).first() or owner.products.create(**product)
