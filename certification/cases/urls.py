from django.urls import URLPattern, URLResolver, include, path

from certification.cases.views import (
    checks,
    evidence,
    findings,
    history,
    home,
    overview,
    rows,
    sheets,
    steps,
    workbooks,
)

_one_case = [
    path("", overview.detail, name="detail"),
    path("results/", overview.results, name="results"),
    path("steps/<slug:key>/", steps.step_page, name="step"),
    path("checks/", checks.problems, name="problems"),
    path("sheets/<slug:key>/", sheets.sheet_page, name="sheet"),
    path("sheets/<slug:key>/checks/", checks.sheet_problems, name="sheet_problems"),
    path("sheets/<slug:key>/delete/", sheets.delete_group, name="group_delete"),
    path("tables/<slug:key>/", sheets.table_page, name="table"),
    path("tables/<slug:key>/form/", rows.new_entry, name="entry_new"),
    path("rows/<int:entry_id>/", rows.entry_page, name="entry"),
    path("rows/<int:entry_id>/delete/", rows.delete_entry, name="entry_delete"),
    path("workbook/", workbooks.workbook, name="workbook"),
    path("uploads/", workbooks.upload, name="upload"),
    path("uploads/<int:upload_id>/", workbooks.preview, name="preview"),
    path("uploads/<int:upload_id>/progress/", workbooks.progress, name="upload_progress"),
    path("uploads/<int:upload_id>/marked/", workbooks.marked, name="marked"),
    path("evidence/", evidence.evidence_page, name="evidence"),
    path("evidence/<int:evidence_id>/", evidence.evidence_file, name="evidence_file"),
    path("evidence/<int:evidence_id>/remove/", evidence.remove_evidence, name="evidence_remove"),
    path("findings/", findings.finding_list, name="findings"),
    path("findings/new/", findings.new_finding, name="finding_new"),
    path("findings/<int:finding_id>/", findings.finding_page, name="finding"),
    path("trail/", history.trail, name="trail"),
    path("trail/<int:sequence>/", history.event_page, name="event"),
    path("changes/", history.resubmission, name="changes"),
]
_cases: list[URLPattern | URLResolver] = [
    path("", home.case_list, name="list"),
    path("new/", overview.new_case, name="new"),
    path("<int:case_id>/", include(_one_case)),
]
urlpatterns = [path("", home.home, name="home"), path("cases/", include((_cases, "cases")))]
