"""A case's errors and warnings, and the auditor's answers to them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from certification.cases import access, findings
from certification.cases.calculation import calculate_case
from certification.cases.errors import RefusedError
from certification.pages.paging import paged
from certification.text import Text

_ANSWER_LENGTH = 5000


def problems(request: HttpRequest, case_id: int) -> HttpResponse:
    case, user = access.open_case(request, case_id)
    outcome = calculate_case(case).outcome
    typed = {
        name.removeprefix("answer-"): text[:_ANSWER_LENGTH].replace("\0", "").strip()
        for name in request.POST
        # An answer left as it was shown must not undo a colleague's newer one.
        if name.startswith("answer-")
        and (text := request.POST.get(name, "")) != request.POST.get(f"was-{name}")
    }
    if request.method == "POST":
        try:
            findings.answer_warnings(case, user, typed)
        except RefusedError as error:
            messages.error(request, str(error.message))
        else:
            messages.success(request, str(Text("The answers are saved.", "答复已保存。")))
            return redirect(request.get_full_path())
    saved = {answer.key: answer for answer in case.answers.select_related("by")}
    warnings = {warning.key: warning for warning in outcome.warnings}
    page = paged(request, [(w, saved.get(key), typed.get(key)) for key, w in warnings.items()])
    context = {
        "case": case,
        "errors": outcome.errors,
        "page": page,
        "waiting": len(warnings.keys() - saved.keys()),
        "may_answer": access.editing_side(case, user) == "auditor",
    }
    return render(request, "cases/problems.html", context)


def sheet_problems(request: HttpRequest, case_id: int, key: str) -> HttpResponse:
    """Fetched after the sheet's page, so that editing a row never waits for a calculation."""
    case, _ = access.open_case(request, case_id)
    tables = {table for table, sheet in case.scheme.layout.sheet_of.items() if sheet.key == key}
    group = request.GET.get("group")
    found = [
        error
        for error in calculate_case(case).outcome.errors
        if error.table in tables and (not group or error.group == group)
    ]
    return render(request, "cases/parts/sheet_problems.html", {"case": case, "problems": found})
