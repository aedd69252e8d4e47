"""The administrator's page for signing keys and the timestamp server."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from certification.accounts.access import signed_in
from certification.accounts.models import ADMIN, Body
from certification.cases.access import administrators
from certification.documents import keys
from certification.documents.errors import DocumentError
from certification.documents.forms import KeyFileForm, NewKeyForm, TimestampForm
from certification.documents.models import SigningOptions
from certification.notices.send import notify
from certification.pages.forms import Form
from certification.schemes import Json
from certification.text import Text

_NEW_KEY = Text("Documents are now signed with the key {key}.", "此后的文件将使用密钥 {key} 签名。")


def _upload(values: Json) -> Text:
    key = keys.import_pkcs12(values["file"], values["password"])
    return _NEW_KEY.format(key=key.fingerprint[:16])


def _generate(values: Json) -> Text:
    key = keys.generate(Body.current().name or keys.DEFAULT_NAME)
    return _NEW_KEY.format(key=key.fingerprint[:16])


def _set_timestamps(values: Json) -> Text:
    from certification.documents import signing  # pyHanko is slow to load

    if url := values["url"]:
        signing.try_timestamp_server(url)
    SigningOptions.objects.update_or_create(pk=1, defaults={"timestamp_url": url})
    if not url:
        return Text("Signatures now carry no timestamp.", "此后的签名不再加时间戳。")
    text = Text("Signatures now carry a timestamp from {url}.", "此后的签名将加盖 {url} 的时间戳。")
    return text.format(url=signing.without_login(url))


_ACTIONS = {"upload": _upload, "generate": _generate, "timestamps": _set_timestamps}


def keys_page(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, ADMIN)
    forms: dict[str, Form] = {
        "upload": KeyFileForm(),
        "generate": NewKeyForm(),
        "timestamps": TimestampForm(initial={"url": SigningOptions.current().timestamp_url}),
    }
    if (name := request.POST.get("action", "")) in forms:
        form = forms[name] = type(forms[name])(request.POST, request.FILES)
        if form.is_valid():
            try:
                done = _ACTIONS[name](form.cleaned_data)
            except DocumentError as error:
                form.add_error(None, str(error.message))
            else:
                told = Text("{done} ({name})", "{done}（{name}）").format(done=done, name=user.name)
                notify(administrators(), told, request.path)
                messages.success(request, str(done))
                return redirect(request.path)
    context = {"obstacle": keys.obstacle(), "keys": keys.all_keys(), "forms": forms}
    return render(request, "documents/keys.html", context)
