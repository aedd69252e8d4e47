"""From a figure on the results page down to its lines, and from a line to its working."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from certification.accounts.models import User
from certification.cases import access
from certification.cases.calculation import calculate_case
from certification.cases.models import Case
from certification.pages.downloads import download
from certification.pages.paging import paged
from certification.sheets.writer import write_csv
from certification.text import Text
from footprints.engine.inventory import DATA_TYPES, KINDS
from footprints.engine.study import Study
from footprints.factors import own, versions
from footprints.studies import updating
from footprints.studies.inventory_table import inventory_table
from footprints.studies.report import Report
from footprints.studies.scheme import FootprintScheme
from footprints.studies.selection import Selection

_MOVED = Text(
    "The data have changed since that page was shown. Choose the line again.",
    "该页面打开后数据已有变更，请重新选择清单行。",
)
_UPDATED = Text("The study now uses version {n} of the library.", "本研究已改用因子库第 {n} 版。")
_COPIED = Text("“{name}” is now in the study's factor table.", "“{name}”已加入本研究的次级数据表。")
_PRESENT = Text(
    "The study's factor table has “{name}” already, so nothing was copied.",
    "本研究的次级数据表中已有“{name}”，未复制。",
)
_KEPT = Text("Factors added to your own: {n}.", "已将 {n} 个因子保存为企业自有因子。")


def _open(request: HttpRequest, case_id: int) -> tuple[Case, User]:
    case, user = access.open_case(request, case_id)
    if not isinstance(case.scheme, FootprintScheme):
        raise Http404
    return case, user


def _study(case: Case) -> Study | None:
    study: Study | None = calculate_case(case).outcome.result
    return study


@require_safe
def lines(request: HttpRequest, case_id: int) -> HttpResponse:
    case, _ = _open(request, case_id)
    if (study := _study(case)) is None:
        return redirect("cases:results", case.pk)
    selection = Selection(study, {key: request.GET.get(key, "") for key in request.GET})
    context = {"case": case, "study": study, "report": Report(study), "selection": selection}
    return render(
        request, "studies/lines.html", context | {"page": paged(request, selection.lines)}
    )


@require_safe
def line(request: HttpRequest, case_id: int, number: int) -> HttpResponse:
    case, _ = _open(request, case_id)
    if (study := _study(case)) is None:
        return redirect("cases:results", case.pk)
    # Lines are numbered by position, which an edit can shift.
    if request.GET.get("revision", str(case.revision)) != str(case.revision):
        messages.warning(request, str(_MOVED))
        return redirect("studies:lines", case.pk)
    if not 1 <= number <= len(study.flows):
        raise Http404
    flow = study.flows[number - 1]
    context = {
        "case": case,
        "study": study,
        "flow": flow,
        "working": flow.explain(),
        "stage": study.category.stage_names[flow.stage],
        "kind": KINDS[flow.kind],
        "data": DATA_TYPES[flow.data],
        "share": study.share(flow.kgco2e),
    }
    return render(request, "studies/line.html", context)


@require_safe
def inventory_file(request: HttpRequest, case_id: int) -> HttpResponseBase:
    case, _ = _open(request, case_id)
    if (study := _study(case)) is None:
        return redirect("cases:results", case.pk)
    return download(write_csv(inventory_table(study)), f"{case.number}-inventory.csv", "text/csv")


@require_safe
def factors(request: HttpRequest, case_id: int) -> HttpResponse:
    case, user = _open(request, case_id)
    calculation = calculate_case(case)
    study, editing = calculation.outcome.result, access.editing_side(case, user) == "applicant"
    context = {
        "case": case,
        "study": study,
        "version": calculation.reference["library"],
        "page": paged(request, Report(study).factors if study else []),
        "offer": updating.offer(case, calculation),
        "editing": editing,
        "own_names": own.names(case.organisation) if editing else [],
        "has_factors": bool(calculation.book.rows("factors")),
    }
    return render(request, "studies/factors.html", context)


@require_POST
def update_library(request: HttpRequest, case_id: int, number: int) -> HttpResponse:
    case, user = _open(request, case_id)
    access.require(access.editing_side(case, user) == "applicant")
    if any(version.number == number for version in versions.newer_than(case)):
        updating.take(case, user, number)
        messages.success(request, str(_UPDATED.format(n=number)))
    return redirect("studies:factors", case.pk)


@require_POST
def copy_own_factor(request: HttpRequest, case_id: int) -> HttpResponse:
    case, user = _open(request, case_id)
    access.require(access.editing_side(case, user) == "applicant")
    name = request.POST.get("name", "")
    if name not in own.names(case.organisation):
        raise Http404
    if own.copy_into(case, user, name):
        messages.success(request, str(_COPIED.format(name=name)))
    else:
        messages.warning(request, str(_PRESENT.format(name=name)))
    return redirect("studies:factors", case.pk)


@require_POST
def keep_factors(request: HttpRequest, case_id: int) -> HttpResponse:
    case, user = _open(request, case_id)
    access.require(access.is_member(case, user))
    messages.success(request, str(_KEPT.format(n=own.keep_from(case))))
    return redirect("studies:factors", case.pk)
