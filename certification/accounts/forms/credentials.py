"""Signing in, passwords and codes."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from certification.accounts.models import User
from certification.accounts.people import RefusedError
from certification.pages.forms import Form, Worded
from certification.text import Text

EMAIL = Text("Email", "电子邮箱")
PASSWORD = Text("Password", "密码")


def _password_field(autocomplete: str) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(strip=False, max_length=200, widget=widget)


class SignInForm(Worded, AuthenticationForm):
    labels = {"username": EMAIL, "password": PASSWORD}

    def get_invalid_login_error(self) -> ValidationError:
        return RefusedError(
            Text(
                "The email or password is wrong, or the account is deactivated.",
                "电子邮箱或密码不正确，或账户已停用。",
            )
        )


class CodeForm(Form):
    code = forms.CharField(
        max_length=20,
        widget=forms.TextInput({"autocomplete": "one-time-code", "autofocus": True}),
    )
    labels = {"code": Text("Code", "验证码")}

    def reject(self) -> None:
        wrong = Text(
            "The code is wrong or already used. Wait for the app's next code and try again.",
            "验证码不正确或已使用，请等待应用显示下一个验证码后重试。",
        )
        self.add_error("code", str(wrong))


class ForgottenForm(Form):
    email = forms.EmailField()
    labels = {"email": EMAIL}


class NewPasswordForm(Form):
    password = _password_field("new-password")
    password_again = _password_field("new-password")
    labels = {
        "password": Text("New password", "新密码"),
        "password_again": Text("Password again", "确认密码"),
    }
    hints = {
        "password": Text(
            "At least 10 characters; not only digits, and not a common password.",
            "至少 10 个字符，不能全是数字，也不能是常见密码。",
        )
    }

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        validate_password(password)
        return password

    def clean_password_again(self) -> str:
        again: str = self.cleaned_data["password_again"]
        if again != self.data.get("password"):
            raise RefusedError(Text("The two passwords differ.", "两次输入的密码不一致。"))
        return again


class CurrentPasswordForm(Form):
    current_password = _password_field("current-password")
    labels = {"current_password": Text("Current password", "当前密码")}

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean_current_password(self) -> str:
        password: str = self.cleaned_data["current_password"]
        if not self.user.check_password(password):
            raise RefusedError(Text("The password is wrong.", "密码不正确。"))
        return password


class ChangePasswordForm(CurrentPasswordForm, NewPasswordForm):
    field_order = ("current_password",)
    labels = CurrentPasswordForm.labels | NewPasswordForm.labels
