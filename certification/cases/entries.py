"""Reading and changing a case's rows. Every change is checked, versioned and put in the trail."""

from collections.abc import Mapping, Sequence

from django.db import transaction
from django.db.models import Max
from django.dispatch import Signal

from certification.accounts.models import User
from certification.cases import access, trail
from certification.cases.errors import ConflictError
from certification.cases.models import Case, Entry, Participant
from certification.schemes import Json
from certification.sheets import stored
from certification.sheets.book import Book, Value
from certification.sheets.layout import Side, Table
from certification.text import Text

# Sent in the transaction that changes a row's name: `case`, `user`, `entry` and its `old` values.
renamed = Signal()
# The same for deleted rows: `case` and `rows`. A receiver may answer with a Text for the user.
deleted = Signal()

_ROW_FIELDS = ("id", "table", "group", "values", "sheet", "line", "cells")


def load_book(case: Case) -> Book:
    return stored.load_book(case.scheme.layout, case.entries.values(*_ROW_FIELDS))


def row_name(table: Table, values: Mapping[str, str]) -> str:
    return "" if table.facts else values.get(table.columns[0].key, "")


def trail_row(entry: Entry) -> Json:
    return {"id": entry.pk, "table": entry.table, "group": entry.group, "values": entry.values}


def begin_change(case: Case, user: User, side: Side) -> None:
    """Lock the case, and refuse anyone who may not change this side's data now."""
    case.lock()
    access.require(access.editing_side(case, user) == side)


def finish_change(
    case: Case, user: User, action: str, text: Text, before: Json | None, after: Json | None
) -> None:
    case.revision += 1
    case.save(update_fields=["revision"])
    if user.is_applicant:  # An auditor's part was recorded on assignment.
        Participant.objects.get_or_create(case=case, user=user, part=Participant.ENTERED)
    trail.record(case, user, action, text, before, after)


@transaction.atomic
def save_entry(
    case: Case,
    user: User,
    table_key: str,
    values: Mapping[str, Value],
    *,
    group: str = "",
    entry_id: int | None = None,
    version: int = 0,
    by_name: bool = False,
) -> Entry:
    """Add a row, or replace the values of one.

    The row is the one with `entry_id`, a facts table's only row, or with `by_name` the one whose
    first column is the same. `version` is the one the user saw: 0 if there was no row. Saving
    what is there already succeeds and changes nothing, so a request can be sent again.
    """
    table = case.scheme.layout.tables[table_key]
    begin_change(case, user, table.side)
    new = stored.dump_values(values)
    name = row_name(table, new)
    rows = case.entries.filter(table=table_key)
    entry = None
    if entry_id is not None:
        entry = rows.filter(pk=entry_id).first()
    elif table.facts or by_name:
        entry = rows.filter(group=group, name=name).first()
    if entry and entry.values == new:
        return entry
    if version != (entry.version if entry else 0):
        raise ConflictError(entry)

    before = {"rows": [trail_row(entry)] if entry else []}
    old = dict(entry.values) if entry and entry.name != name else None
    if entry:
        # A value typed over no longer comes from its cell.
        entry.cells = {k: c for k, c in entry.cells.items() if entry.values.get(k) == new.get(k)}
        entry.version += 1
    else:
        last = case.entries.aggregate(last=Max("position"))["last"] or 0
        entry = Entry(case=case, table=table_key, group=group, position=last + 1)
    entry.values, entry.name, entry.changed_by = new, name, user
    entry.save()
    text = Text("Saved “{table}”", "保存了“{table}”").format(table=table.title)
    finish_change(case, user, "entry.saved", text, before, {"rows": [trail_row(entry)]})
    if old:
        renamed.send(Entry, case=case, user=user, entry=entry, old=old)
    return entry


@transaction.atomic
def delete_entry(case: Case, user: User, entry: Entry, version: int) -> list[Text]:
    """Gives what else the user should know has changed."""
    table = case.scheme.layout.tables[entry.table]
    begin_change(case, user, table.side)
    current = case.entries.filter(pk=entry.pk).first()
    if current is None:
        return []
    if current.version != version:
        raise ConflictError(current)
    before = {"rows": [trail_row(current)]}
    current.delete()
    text = Text("Deleted a row of “{table}”", "删除了“{table}”中的一行").format(table=table.title)
    finish_change(case, user, "entry.deleted", text, before, {"rows": []})
    return after_deleting(case, user, [current])


def after_deleting(case: Case, user: User, rows: Sequence[Entry]) -> list[Text]:
    """What follows for other rows, which is also put in the trail."""
    answers: list[tuple[object, object]] = [*deleted.send(Entry, case=case, rows=rows)]
    notes = [note for _, note in answers if isinstance(note, Text)]
    for note in notes:
        trail.record(case, user, "entry.consequence", note)
    return notes


@transaction.atomic
def repin(case: Case, user: User, pinned: Json, text: Text, side: Side = "applicant") -> None:
    """Move the case to other versions of its factors, checklist or limits."""
    begin_change(case, user, side)
    before, case.pinned = case.pinned, pinned
    case.save(update_fields=["pinned"])
    finish_change(case, user, "case.repinned", text, before, pinned)
