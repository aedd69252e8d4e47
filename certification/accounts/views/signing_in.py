import time

import django_otp
from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from certification.accounts import setup, totp
from certification.accounts.forms.credentials import CodeForm, SignInForm
from certification.accounts.models import User
from certification.accounts.views.common import done, enter, form_page, next_url
from certification.pages.forms import posted
from certification.text import Text

# Someone who has given a password but no code yet is not signed in: only this remembers them.
_WAITING = "awaiting_code"
_SECONDS_FOR_CODE = 600


@login_not_required
@never_cache
@sensitive_post_parameters()
def sign_in(request: HttpRequest) -> HttpResponse:
    form = SignInForm(request, posted(request))
    if not form.is_valid():
        context = {"form": form, "next": next_url(request), "needs_set_up": setup.needed()}
        return render(request, "accounts/sign_in.html", context)
    user = form.get_user()
    if not totp.is_on(user):
        return enter(request, user, next_url(request))
    request.session.cycle_key()
    request.session[_WAITING] = {
        "user": user.pk,
        "password": user.get_session_auth_hash(),
        "until": time.time() + _SECONDS_FOR_CODE,
        "next": next_url(request),
    }
    return redirect("accounts:sign_in_code")


@login_not_required
@never_cache
def sign_in_code(request: HttpRequest) -> HttpResponse:
    user = _waiting_user(request)
    if user is None:
        return redirect("accounts:sign_in")
    form = CodeForm(posted(request))
    if form.is_valid():
        if device := totp.check(user, form.cleaned_data["code"]):
            response = enter(request, user, request.session.pop(_WAITING)["next"])
            django_otp.login(request, device)
            return response
        form.reject()
    intro = Text(
        "Enter the six digits in your authenticator app, or one of your recovery codes. "
        "If you have neither, an administrator can remove two-step sign-in for you.",
        "请输入身份验证器应用中的 6 位数字，或一个恢复码。"
        "两者都没有时，可请管理员为您解除两步验证。",
    )
    title = Text("Two-step sign-in", "两步验证")
    return form_page(request, form, title, Text("Sign in", "登录"), intro=intro)


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return done(request, Text("You have signed out.", "您已退出登录。"), "accounts:sign_in")


def _waiting_user(request: HttpRequest) -> User | None:
    waiting = request.session.get(_WAITING)
    if not waiting or waiting["until"] < time.time():
        return None
    user = User.objects.filter(pk=waiting["user"], is_active=True).first()
    return user if user and user.get_session_auth_hash() == waiting["password"] else None
