from typing import Any

from django import forms

from certification.accounts import seals
from certification.accounts.forms.organisations import ADDRESS, ENGLISH_NAME
from certification.accounts.models import Body
from certification.pages.forms import ModelForm
from certification.text import Text


class BodyForm(ModelForm[Body]):
    new_seal = forms.FileField(
        required=False, widget=forms.FileInput({"accept": "image/png,image/jpeg"})
    )
    remove_seal = forms.BooleanField(required=False)
    field_order = ("name", "name_en", "address", "contact", "new_seal", "remove_seal")
    labels = {
        "name": Text("Name", "机构名称"),
        "name_en": ENGLISH_NAME,
        "address": ADDRESS,
        "contact": Text("Telephone, email or website", "联系方式"),
        "new_seal": Text("Picture of the seal", "印章图片"),
        "remove_seal": Text("Remove the picture of the seal", "删除印章图片"),
        "require_totp": Text("Require two-step sign-in of all staff", "要求全体工作人员两步验证"),
    }
    hints = {
        "new_seal": Text(
            "PNG or JPEG under {size} MB, best with a clear background. "
            "Without one, a seal is drawn from the name.",
            "PNG 或 JPEG，小于 {size} MB，透明背景为佳。未上传时按机构名称绘制印章。",
        ).format(size=seals.LARGEST_MB),
        "require_totp": Text(
            "Staff with no authenticator app, you included, must set one up before they go on.",
            "尚未绑定身份验证器应用的工作人员（包括您本人）须先绑定才能继续使用。",
        ),
    }

    class Meta:
        model = Body
        fields = ("name", "name_en", "address", "contact", "require_totp")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.seal:
            del self.fields["remove_seal"]

    def clean_new_seal(self) -> bytes | None:
        file = self.cleaned_data["new_seal"]
        return seals.as_png(file, file.size) if file else None

    def save(self, commit: bool = True) -> Body:
        if self.cleaned_data["new_seal"] or self.cleaned_data.get("remove_seal"):
            self.instance.seal = self.cleaned_data["new_seal"] or b""
        return super().save(commit)
