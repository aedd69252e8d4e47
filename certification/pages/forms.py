"""Form bases that take labels and hints as bilingual `Text`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from django import forms
from django.db import models
from django.http import HttpRequest, QueryDict

from certification.text import Text

M = TypeVar("M", bound=models.Model)


class Worded(forms.BaseForm):
    labels: ClassVar[Mapping[str, Text]] = {}
    hints: ClassVar[Mapping[str, Text]] = {}
    # The server's messages are in the user's language and reach screen readers.
    use_required_attribute = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            if name in self.labels:
                field.label = str(self.labels[name])
            if name in self.hints:
                field.help_text = str(self.hints[name])
            if isinstance(field.widget, forms.Textarea):
                field.widget.attrs["rows"] = 3


class Form(Worded, forms.Form):
    pass


if TYPE_CHECKING:

    class ModelForm(Worded, forms.ModelForm[M]): ...

else:

    class ModelForm(Worded, forms.ModelForm, Generic[M]):
        pass


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def options(labels: Mapping[str, Text]) -> list[tuple[str, Any]]:
    """Choices for a field; each label turns into the current language when it is shown."""
    return list(labels.items())


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def amended(request: HttpRequest, **changes: object) -> QueryDict:
    """What was posted with some fields replaced, to show the form again."""
    data = request.POST.copy()
    for name, value in changes.items():
        data[name] = str(value)
    return data
