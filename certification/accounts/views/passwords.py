from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.cache import never_cache

from certification.accounts import passwords
from certification.accounts.access import signed_in
from certification.accounts.forms.credentials import (
    ChangePasswordForm,
    ForgottenForm,
    NewPasswordForm,
)
from certification.accounts.views.common import dead_link, done, form_page
from certification.pages.forms import posted
from certification.text import Text

_RESET = Text("Reset your password", "重置密码")


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    form = ForgottenForm(posted(request))
    if form.is_valid():
        passwords.ask_for_reset(form.cleaned_data["email"])
        message = Text(
            "If that address has an account, your request is recorded. If no email arrives, "
            "ask the certification body's administrator for the link.",
            "如该邮箱已有账户，您的申请已记录。若未收到邮件，请向认证机构管理员索取重置链接。",
        )
        return done(request, message, "accounts:sign_in")
    intro = Text(
        "You will get a link to choose a new password, by email or from an administrator.",
        "您将通过邮件或从管理员处获得设置新密码的链接。",
    )
    button = Text("Ask for a link", "申请重置链接")
    return form_page(request, form, _RESET, button, intro=intro, back=reverse("accounts:sign_in"))


@login_not_required
@never_cache
def reset(request: HttpRequest, user_id: int, token: str) -> HttpResponse:
    user = passwords.find(user_id, token)
    if user is None:
        advice = Text(
            "The link was used or has expired. Ask for a new one from the sign-in page.",
            "该链接已使用或已过期，请在登录页重新申请。",
        )
        return dead_link(request, advice)
    form = NewPasswordForm(posted(request))
    if form.is_valid():
        passwords.change(user, form.cleaned_data["password"])
        # Not signed in here: a reset link must not get round the second step.
        message = Text("Sign in with your new password.", "请使用新密码登录。")
        return done(request, message, "accounts:sign_in")
    return form_page(request, form, _RESET, intro=user.email)


def change(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = ChangePasswordForm(user, posted(request))
    if form.is_valid():
        passwords.change(user, form.cleaned_data["password"])
        update_session_auth_hash(request, user)
        message = Text(
            "Your password is changed, and your other devices are signed out.",
            "密码已修改，其他设备上的登录已退出。",
        )
        return done(request, message, "accounts:profile")
    title = Text("Change your password", "修改密码")
    return form_page(request, form, title, back=reverse("accounts:profile"))
