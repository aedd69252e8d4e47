"""A person's own account."""

from base64 import b32encode

import django_otp
import segno
from django.contrib import auth, messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import mark_safe
from django.views.decorators.cache import never_cache

from certification.accounts import people, totp
from certification.accounts.access import signed_in
from certification.accounts.forms.credentials import CodeForm, CurrentPasswordForm
from certification.accounts.forms.people import ProfileForm
from certification.accounts.views.common import (
    SAVED,
    done,
    form_page,
    in_language,
    next_url,
)
from certification.pages.forms import posted
from certification.text import Text, speaking


def profile(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = ProfileForm(posted(request), initial={"name": user.name, "language": user.language})
    if form.is_valid():
        people.update(user, user, **form.cleaned_data)
        language = form.cleaned_data["language"]
        with speaking(language):
            return in_language(done(request, SAVED, "accounts:profile"), language)
    context = {
        "form": form,
        "schemes": people.scheme_titles(user.schemes),
        "totp_on": totp.is_on(user),
        "history": user.history.select_related("actor")[:10],
    }
    return render(request, "accounts/profile.html", context)


@never_cache
def totp_set_up(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    onward = next_url(request, reverse("accounts:profile"))
    if totp.is_on(user):
        if getattr(user, "otp_device", None):
            return redirect(onward)
        # The app was set up from another session; this one has never shown a code.
        auth.logout(request)
        messages.info(request, str(Text("Sign in again, with a code.", "请使用验证码重新登录。")))
        return redirect_to_login(onward)
    device = totp.unconfirmed_device(user)
    form = CodeForm(posted(request))
    if form.is_valid():
        if codes := totp.turn_on(user, device, form.cleaned_data["code"]):
            django_otp.login(request, device)
            return render(request, "accounts/recovery_codes.html", {"codes": codes, "next": onward})
        form.reject()
    context = {
        "form": form,
        "qr_code": mark_safe(segno.make(device.config_url).svg_inline(scale=4, light="#fff")),
        "key": b32encode(device.bin_key).decode(),
        "required": totp.is_required(user),
    }
    return render(request, "accounts/totp_set_up.html", context)


def totp_remove(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = CurrentPasswordForm(user, posted(request))
    if form.is_valid():
        totp.turn_off(user, user)
        return done(
            request, Text("Two-step sign-in is off.", "两步验证已解除。"), "accounts:profile"
        )
    intro = Text(
        "Your app's codes and your recovery codes will stop working. "
        "If the body requires two-step sign-in, you will set it up again straight away.",
        "现有应用的验证码和恢复码将失效。如机构要求两步验证，您须随即重新绑定。",
    )
    title = Text("Remove two-step sign-in", "解除两步验证")
    return form_page(request, form, title, title, intro=intro, back=reverse("accounts:profile"))
