"""The grid's page, and the request with which its script saves."""

import json
from collections.abc import Sequence

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from certification.accounts.models import User
from certification.cases import access, places
from certification.cases.calculation import calculate_case
from certification.cases.forms.columns import COMMON_UNITS
from certification.cases.models import Case, Entry
from certification.cases.views.sheets import asked_group, find_table
from certification.grid.saving import Edit, Refusal, save_edits, shown
from certification.pages.paging import paged
from certification.schemes import Json
from certification.sheets import stored
from certification.sheets.layout import Column, Kind, Need, Table
from certification.sheets.problems import IMPLAUSIBLE
from certification.text import Text

_ROWS_A_PAGE = 100
_MOST_EDITS = 2000

_SAVED = Text("Saved.", "已保存。")
_REFUSED = Text(
    "Nothing is saved yet. Look at the marked rows ({n}), then save again.",
    "尚未保存。请查看标出的 {n} 行，然后再次保存。",
)
_LOCKED = Text(
    "This is not saved: you cannot change it at the step that the case has reached.",
    "未保存：在项目当前所处的环节，您不能修改此内容。",
)
_UNREADABLE = Text(
    "The changes could not be read. Save at most {n} rows at a time.",
    "无法读取所作的修改。每次最多可保存 {n} 行。",
).format(n=_MOST_EDITS)


def grid(request: HttpRequest, case_id: int, key: str) -> HttpResponse:
    case, user = access.open_case(request, case_id)
    table = find_table(case, key)
    if table.facts:
        raise Http404
    group = asked_group(request, case, case.scheme.layout.sheet_of[key])
    if request.method == "POST":
        return _save(request, case, user, table, group)
    access.require(access.editing_side(case, user) == table.side)
    rows = case.entries.filter(table=key, group=group)
    newest = rows.aggregate(newest=Max("pk"))["newest"] or 0
    page = paged(request, rows, _ROWS_A_PAGE)
    used = {name for entry in page for name in entry.values}
    context = {
        "case": case,
        "table": table,
        "group": group,
        "page": page,
        "back": places.sheet_url(case, key, group),
        "grid": {
            "columns": [_column(case, column, column.key in used) for column in table.columns],
            "rows": _rows(case, table, list(page)),
            "first": page.start_index() or 1,
            "newest": newest,
            "most": _MOST_EDITS,
        },
    }
    return render(request, "grid/table.html", context)


def _column(case: Case, column: Column, used: bool) -> Json:
    if column.suggest:
        offered = list(case.scheme.suggestions(case, column.suggest))
    elif column.kind is Kind.FLAG:
        offered = [str(stored.YES), str(stored.NO)]
    else:
        units = COMMON_UNITS if column.kind is Kind.UNIT else ()
        offered = [str(c.label) for c in column.choices] or list(units)
    spellings = (column.label, column.heading)
    return {
        "key": column.key,
        "heading": str(column.heading),
        "hint": str(column.hint),
        "names": [*(name for text in spellings for name in (text.en, text.zh)), *column.aliases],
        "needed": column.need is Need.RESULT,
        "numeric": column.kind in (Kind.NUMBER, Kind.SHARE),
        "extra": not (column.brief or used or column.need is Need.RESULT),
        "offered": offered,
    }


def _rows(case: Case, table: Table, rows: Sequence[Entry]) -> list[Json]:
    found: dict[str, Json] = {str(entry.pk): _row(table, entry) | {"notes": []} for entry in rows}
    for problem in calculate_case(case).outcome.problems:
        # The other warnings are for the auditor, and would bury these.
        if problem.row_id in found and (problem.blocks != "issue" or problem.kind == IMPLAUSIBLE):
            note = {"key": problem.column, "level": problem.level, "text": str(problem.message)}
            found[problem.row_id]["notes"].append(note)
    return list(found.values())


def _row(table: Table, entry: Entry) -> Json:
    return {"id": entry.pk, "version": entry.version, "cells": shown(table, entry)}


def _save(request: HttpRequest, case: Case, user: User, table: Table, group: str) -> HttpResponse:
    notes: list[Text] = []
    try:
        access.require(access.editing_side(case, user) == table.side)
        if (sent := _read(request.body, table)) is None:
            return JsonResponse({"message": str(_UNREADABLE)}, status=400)
        refusals = save_edits(case, user, table, group, *sent, notes.append)
    except PermissionDenied:
        return JsonResponse({"message": str(_LOCKED)}, status=403)
    if not refusals:
        messages.success(request, str(_SAVED))
        for note in notes:
            messages.warning(request, str(note))
        return JsonResponse({"saved": True})
    rows = {index: _refusal(table, refusal) for index, refusal in refusals.items()}
    return JsonResponse({"message": str(_REFUSED.format(n=len(rows))), "rows": rows}, status=422)


def _refusal(table: Table, refusal: Refusal) -> Json:
    return {
        "cells": {key: str(message) for key, message in refusal.cells.items()},
        "message": str(refusal.message or ""),
        "current": refusal.current and _row(table, refusal.current),
        "gone": refusal.gone,
    }


def _read(body: bytes, table: Table) -> tuple[list[Edit], int] | None:
    try:
        sent = json.loads(body)
        edits = [
            Edit(
                {table.by_key[key].key: _text(text) for key, text in row["cells"].items()},
                int(row["id"]) if row.get("id") else None,
                int(row.get("version") or 0),
                bool(row.get("delete")),
            )
            for row in sent["rows"]
        ]
        newest = int(sent["newest"])
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        return None
    ids = [edit.entry_id for edit in edits if edit.entry_id]
    return (edits, newest) if len(edits) <= _MOST_EDITS and len(ids) == len(set(ids)) else None


def _text(text: str) -> str:
    """What no database can store is refused (half a surrogate pair) or dropped (NUL)."""
    return text.encode().decode().replace("\0", "").strip()
