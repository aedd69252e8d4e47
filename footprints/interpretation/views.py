"""The pages that interpret a study."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from certification.accounts.models import User
from certification.cases import access, entries, opening
from certification.cases.calculation import calculate_case
from certification.cases.errors import ConflictError
from certification.cases.models import Case, Status
from certification.pages.forms import amended, posted
from certification.pages.paging import paged
from certification.schemes import Json
from certification.sheets.names import normal
from certification.text import Text, speaking
from footprints.categories import all_categories
from footprints.engine.study import Study
from footprints.interpretation import tracking
from footprints.interpretation.forms import PassagesForm
from footprints.interpretation.maths import passages
from footprints.interpretation.maths.analysis import analyse
from footprints.interpretation.maths.comparison import compare, profile_of
from footprints.interpretation.maths.naming import label_of
from footprints.interpretation.tables import CONCLUSIONS, PASSAGES

_OFFERED = 100
_SAVED = Text("The conclusions are saved.", "结论与建议已保存。")
_CONFLICT = Text(
    "Someone else saved this text meanwhile. Theirs is shown below; save again to replace it.",
    "其他人刚刚保存了这些文字，其内容显示在下方。再次保存将以您的内容为准。",
)


def _keys() -> list[str]:
    return [category.key for category in all_categories()]


def _open(request: HttpRequest, case_id: int) -> tuple[Case, User, Study | None]:
    case, user = access.open_case(request, case_id)
    if case.scheme_key not in _keys():
        raise Http404
    return case, user, calculate_case(case).outcome.result


def _page(
    request: HttpRequest, name: str, case: Case, study: Study | None, more: Json
) -> HttpResponse:
    context = {"case": case, "study": study, "analysis": study and analyse(study), **more}
    return render(request, f"interpretation/{name}.html", context)


@require_GET
def findings(request: HttpRequest, case_id: int) -> HttpResponse:
    case, user, study = _open(request, case_id)
    editable = access.editing_side(case, user) == "applicant"
    return _page(request, "findings", case, study, {"editable": editable})


@require_GET
def quality(request: HttpRequest, case_id: int) -> HttpResponse:
    case, _, study = _open(request, case_id)
    lines = analyse(study).quality.largest_first if study else []
    if wanted := normal(request.GET.get("q", "")):
        lines = [
            line
            for line in lines
            if wanted in normal(f"{label_of(line.flow)} {line.flow.factor.name}")
        ]
    return _page(request, "quality", case, study, {"page": paged(request, lines)})


@require_http_methods(["GET", "POST"])
def conclusions(request: HttpRequest, case_id: int) -> HttpResponse:
    case, user, study = _open(request, case_id)
    editable = access.editing_side(case, user) == "applicant"
    access.require(editable or request.method == "GET")
    entry = case.entries.filter(table=CONCLUSIONS.key).first()
    version = entry.version if entry else 0
    with speaking(case.language):
        wording = passages.wording(study) if study else {}
    form = PassagesForm(posted(request), initial={**wording, "version": version})
    conflict = False
    if study and form.is_valid():
        with speaking(case.language):
            values = passages.to_store(study, form.cleaned_data["passages"])
        try:
            seen = form.cleaned_data["version"]
            entries.save_entry(case, user, CONCLUSIONS.key, values, version=seen)
        except ConflictError:
            form, conflict = PassagesForm(amended(request, version=version)), True
            form.add_error(None, str(_CONFLICT))
        else:
            messages.success(request, str(_SAVED))
            return redirect(request.path)
    more = {
        "form": form if editable else None,
        "conflict": conflict,
        "passages": [(PASSAGES[key], text) for key, text in wording.items()],
        "stale": list(passages.check_passages(study)) if study else [],
    }
    return _page(request, "conclusions", case, study, more)


@require_GET
def comparison(request: HttpRequest, case_id: int) -> HttpResponse:
    case, user, study = _open(request, case_id)
    # An auditor may see two applicants' cases, but neither's data belongs on the other's page.
    cases = access.visible_cases(user).filter(organisation=case.organisation_id)
    cases = (
        cases.filter(scheme_key__in=_keys()).exclude(pk=case.pk).exclude(status=Status.CANCELLED)
    )
    found = analyse(study).tracking if study else None
    other = None
    if chosen := request.GET.get("with", ""):
        if not (
            chosen.isdecimal() and len(chosen) < 12 and (other := cases.filter(pk=chosen).first())
        ):
            raise Http404
        earlier = calculate_case(other).outcome.result
        found = None
        if study and earlier:
            tracked = other == tracking.baseline_case(case)
            found = compare(profile_of(earlier, other.number), profile_of(study), tracked)
    more = {
        "comparison": found,
        "other": other,
        "others": cases.order_by("-pk")[:_OFFERED],
        "page": paged(request, found.changed if found else []),
        "may_renew": case.status == Status.ISSUED and opening.may_renew(case, user),
    }
    return _page(request, "comparison", case, study, more)
