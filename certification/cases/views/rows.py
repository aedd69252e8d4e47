"""One row: its form for whoever may change it, and its values for everyone else."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from certification.accounts.models import User
from certification.cases import access, entries, findings, places, table_display
from certification.cases.errors import ConflictError
from certification.cases.forms.rows import RowForm
from certification.cases.models import Case, Entry
from certification.cases.views.sheets import asked_group, find_table
from certification.pages.forms import amended, posted
from certification.sheets.layout import Table
from certification.text import Text

_SAVED = Text("Saved.", "已保存。")
_DELETED = Text("The row is deleted. The trail keeps its values.", "该行已删除，原值保留在记录中。")
_CHANGED = Text(
    "Someone else changed this while you were typing, so yours is not saved yet. Their values are "
    "shown below the form. Save again to replace them.",
    "您填写期间他人修改了此内容，您的内容尚未保存。对方的值显示在表单下方，再次保存将覆盖对方的值。",
)
_GONE = Text(
    "Someone else deleted this row, so yours is not saved yet. Save again to add it as a new row.",
    "该行已被他人删除，您的内容尚未保存。再次保存将作为新行添加。",
)
_NOT_DELETED = Text(
    "Someone else changed this row, so it is not deleted.", "该行已被他人修改，未删除。"
)
_LOCKED = Text(
    "This is not saved: you cannot change it at the step that the case has reached.",
    "未保存：在项目当前所处的环节，您不能修改此内容。",
)


def new_entry(request: HttpRequest, case_id: int, key: str) -> HttpResponse:
    """Also the form of a facts table, whose one row may or may not exist yet."""
    case, user = access.open_case(request, case_id)
    table = find_table(case, key)
    group = asked_group(request, case, case.scheme.layout.sheet_of[key])
    entry = case.entries.filter(table=key, group=group).first() if table.facts else None
    return _row_page(request, case, user, table, group, entry)


def entry_page(request: HttpRequest, case_id: int, entry_id: int) -> HttpResponse:
    case, user = access.open_case(request, case_id)
    entry = get_object_or_404(case.entries, pk=entry_id)
    return _row_page(
        request, case, user, case.scheme.layout.tables[entry.table], entry.group, entry
    )


def _row_page(
    request: HttpRequest, case: Case, user: User, table: Table, group: str, entry: Entry | None
) -> HttpResponse:
    editable = access.editing_side(case, user) == table.side
    editable = editable and table.key not in case.scheme.own_tables
    form = RowForm(case, table, entry, posted(request))
    back, conflict, status = places.sheet_url(case, table.key, group), False, 200
    action = places.url("entry_new", case, table.key, group=group)
    if form.is_bound and not editable:
        form.add_error(None, str(_LOCKED))
        status = 403
    elif form.is_valid():
        try:
            _save(case, user, form, group)
        except ConflictError as error:
            entry, conflict = error.current, True
            now = (
                {"version": entry.version, "entry": entry.pk}
                if entry
                else {"version": 0, "entry": ""}
            )
            form = RowForm(case, table, entry, amended(request, **now))
            form.add_error(None, str(_CHANGED if entry else _GONE))
        else:
            messages.success(request, str(_SAVED))
            return redirect(action if "another" in request.POST else back)
    context = {
        "case": case,
        "table": table,
        "group": group,
        "entry": entry,
        "form": form if editable or form.is_bound else None,
        "action": action,
        "conflict": conflict,
        "cells": table_display.cells_of(table, entry),
        "files": entry.evidence.filter(removed=False) if entry else [],
        "may_attach": access.editing_side(case, user),
        "may_raise": findings.may_raise(case, user),
        "back": back,
    }
    return render(request, "cases/entry.html", context, status=status)


def _save(case: Case, user: User, form: RowForm, group: str) -> None:
    seen = form.cleaned_data
    entries.save_entry(
        case,
        user,
        form.table.key,
        form.values,
        group=group,
        entry_id=seen["entry"],
        version=seen["version"],
    )


@require_POST
def delete_entry(request: HttpRequest, case_id: int, entry_id: int) -> HttpResponse:
    case, user = access.open_case(request, case_id)
    entry = get_object_or_404(case.entries, pk=entry_id)
    access.require(not find_table(case, entry.table).facts)
    version = request.POST.get("version", "")
    try:
        notes = entries.delete_entry(case, user, entry, int(version) if version.isdecimal() else 0)
    except ConflictError:
        messages.error(request, str(_NOT_DELETED))
        return redirect("cases:entry", case.pk, entry.pk)
    messages.success(request, str(_DELETED))
    for note in notes:
        messages.warning(request, str(note))
    return redirect(places.sheet_url(case, entry.table, entry.group))
