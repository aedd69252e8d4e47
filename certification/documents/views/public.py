"""Pages for anyone: the register, a document's status, and the check of a file."""

from cryptography import x509
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from certification.accounts.models import Body
from certification.documents import certificates, keys, listings, lookup
from certification.documents.forms import RegisterForm, VerifyForm
from certification.documents.models import Document
from certification.documents.proof import witnesses
from certification.pages.downloads import download
from certification.pages.paging import paged
from certification.schemes import Json


@login_not_required
def register(request: HttpRequest) -> HttpResponse:
    form = RegisterForm(request.GET)
    form.is_valid()
    asked = [form.cleaned_data.get(name, "") for name in ("q", "scheme", "status")]
    found = lookup.register(*asked)
    context = {
        "form": form,
        "page": paged(request, found, export=True, endless=True, load_from=lookup.listed()),
        "void": lookup.void_numbers(asked[0]),
        "filtered": any(asked),
    }
    return render(request, "documents/register.html", context)


@login_not_required
@never_cache
def status(request: HttpRequest, token: str) -> HttpResponse:
    document = lookup.published().filter(token=token).first()
    if document is None:
        return render(request, "documents/unknown.html", status=404)
    context = {"verdict": lookup.check_stored(document), "form": VerifyForm(), **_record(document)}
    response = render(request, "documents/status.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response


@login_not_required
@never_cache
def verify(request: HttpRequest) -> HttpResponse:
    form = VerifyForm(request.POST, request.FILES) if request.method == "POST" else VerifyForm()
    context: Json = {"form": form, "keys": keys.all_keys(), "witnesses": witnesses.trusted()}
    if form.is_valid():
        check = lookup.check_upload(form.cleaned_data["file"])
        context |= {"check": check, "verdict": check.verdict, "form": VerifyForm()}
        context |= _record(check.document) if check.document else {}
    return render(request, "documents/verify.html", context)


@login_not_required
def signers(request: HttpRequest) -> HttpResponseBase:
    """For `verify --trust` and PDF readers, which could not know that a key is compromised."""
    sound = [key.certificate for key in keys.all_keys() if not key.compromised_from]
    return _pem_file(sound, "signers.pem")


@login_not_required
def timestamp_authorities(request: HttpRequest) -> HttpResponseBase:
    return _pem_file(witnesses.trusted(), "timestamps.pem")


def _pem_file(items: list[x509.Certificate], name: str) -> HttpResponseBase:
    if not items:
        raise Http404
    return download(certificates.as_pem(items), name, "application/x-pem-file")


def _record(document: Document) -> Json:
    return {
        "document": document,
        "issue": document.issue,
        "listing": listings.shown(document.issue),
        "issuer": Body.current(),
        "successor": lookup.successor(document),
    }
