"""An applicant's own factors, which nobody else sees until it puts one in a study."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from certification.accounts.access import signed_in
from certification.accounts.models import APPLICANT
from certification.pages.paging import paged
from certification.sheets import stored
from certification.sheets.book import Row
from certification.text import Text
from footprints.engine.gases import GwpTable
from footprints.engine.tables import FACTORS
from footprints.factors import versions
from footprints.factors.forms import OwnFactorForm
from footprints.factors.models import OwnFactor

_SAVED = Text(
    "Saved. Studies that have a copy keep theirs.", "已保存。已引用该因子的研究不受影响。"
)


def _theirs(request: HttpRequest) -> QuerySet[OwnFactor]:
    return OwnFactor.objects.filter(organisation=signed_in(request, APPLICANT).organisation_id)


@require_safe
def own_list(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").replace("\0", "")
    page = paged(request, _theirs(request).filter(name__icontains=query))
    return render(request, "factors/own.html", {"page": page, "query": query})


def own_form(request: HttpRequest, factor_id: int | None = None) -> HttpResponse:
    theirs = _theirs(request)
    factor = OwnFactor(organisation_id=signed_in(request).organisation_id, values={})
    if factor_id is not None:
        factor = get_object_or_404(theirs, pk=factor_id)
    others = [
        Row(FACTORS.key, stored.load_values(FACTORS, f.values)) for f in theirs if f != factor
    ]
    tables = versions.library(versions.current_number()).gwp.values()
    gases = GwpTable("", {gas: gwp for table in tables for gas, gwp in table["values"].items()})
    form = OwnFactorForm(request.POST or None, factor.values, others, gases)
    if form.is_valid():
        factor.values = form.stored_values()
        factor.name = factor.values["name"]
        factor.save()
        messages.success(request, str(_SAVED))
        return redirect("factors:own")
    return render(request, "factors/own_form.html", {"form": form, "factor": factor})


@require_POST
def own_delete(request: HttpRequest, factor_id: int) -> HttpResponse:
    get_object_or_404(_theirs(request), pk=factor_id).delete()
    return redirect("factors:own")
