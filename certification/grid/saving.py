"""Many rows of one table changed at once: all of them or none, as one event in the trail."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from certification.accounts.models import User
from certification.cases import entries
from certification.cases.forms.columns import NEEDED, Conditions
from certification.cases.models import Case, Entry
from certification.sheets import stored
from certification.sheets.layout import Need, Table
from certification.sheets.values import parse_record
from certification.text import Text

_BATCH = 500

_NOT_ASKED = Text(
    "This does not apply with what the row says under “{label}”.",
    "按本行“{label}”的内容，此项不适用。",
)
_THEIRS = Text("Someone else has just entered “{value}”.", "他人刚填入了“{value}”。")
_CLEARED = Text("Someone else has just left this blank.", "他人刚保存的此项为空。")
_CHANGED = Text(
    "Someone else changed this row meanwhile. Their values are shown now, but for the cells "
    "that you typed. Save again to go ahead.",
    "您编辑期间他人修改了此行。除您填写的单元格外，已显示对方的值。再次保存即可确认。",
)
_GONE = Text(
    "Someone else deleted this row. Save again to add it as a new one.",
    "此行已被他人删除。再次保存将作为新行添加。",
)
_SAVED = Text("Edited “{table}” as a grid", "以表格方式编辑了“{table}”")


@dataclass(frozen=True)
class Edit:
    cells: Mapping[str, str]  # only those typed in
    entry_id: int | None = None
    version: int = 0
    delete: bool = False


@dataclass
class Refusal:
    """Why one edit cannot be saved."""

    cells: dict[str, Text] = field(default_factory=dict)
    message: Text | None = None
    current: Entry | None = None  # the row as someone else left it
    gone: bool = False


@transaction.atomic
def save_edits(
    case: Case,
    user: User,
    table: Table,
    group: str,
    edits: Sequence[Edit],
    newest: int = 0,
    tell: Callable[[Text], object] = lambda note: None,
) -> dict[int, Refusal]:
    """The refusals by the edit's index; if there is any, nothing is saved.

    `newest` is the highest row id that the user knew of. A new row that they have saved since is
    not added again, so a request whose answer was lost can be repeated. `tell` is given whatever
    else the user should know has changed.
    """
    entries.begin_change(case, user, table.side)
    rows = {entry.pk: entry for entry in case.entries.filter(table=table.key, group=group)}
    sent_before = [e.values for e in rows.values() if e.pk > newest and e.changed_by_id == user.pk]
    conditions = case.scheme.conditions(table)
    refusals: dict[int, Refusal] = {}
    changes: list[tuple[Entry | None, dict[str, str] | None]] = []
    for index, edit in enumerate(edits):
        entry = rows.get(edit.entry_id or 0)
        if edit.entry_id and entry is None:
            if not edit.delete:
                refusals[index] = Refusal(message=_GONE, gone=True)
            continue
        values, errors = _merged(table, conditions, entry.values if entry else {}, edit.cells)
        if edit.delete or not (values or errors):
            wanted = None
        elif errors:
            refusals[index] = Refusal(errors)
            continue
        else:
            wanted = values
        if wanted == (entry.values if entry else None):
            continue
        if entry and entry.version != edit.version:
            refusals[index] = _conflict(table, entry, edit, values)
        elif not entry and wanted in sent_before:
            sent_before.remove(wanted)
        else:
            changes.append((entry, wanted))
    if changes and not refusals:
        _write(case, user, table, group, changes)
        gone = [entry for entry, values in changes if entry and values is None]
        for note in entries.after_deleting(case, user, gone):
            tell(note)
    return refusals


def shown(table: Table, entry: Entry) -> dict[str, str]:
    values = stored.load_values(table, entry.values)
    return {column.key: stored.show(column, values.get(column.key)) for column in table.columns}


def _merged(
    table: Table, conditions: Conditions, old: Mapping[str, str], typed: Mapping[str, str]
) -> tuple[dict[str, str], dict[str, Text]]:
    parsed, errors = parse_record(table, {**old, **typed})
    # What was stored is not read again: the parser's rules may have changed since.
    kept = {key: value for key, value in old.items() if key not in typed}
    values = stored.dump_values(parsed) | kept
    errors = {key: message for key, message in errors.items() if key not in kept}
    if not (values or errors):
        return {}, {}
    for column in table.columns:
        rules = conditions.get(column.key, {})
        unmet = [on for on, keys in rules.items() if values.get(on) not in keys]
        if unmet and column.key in values:
            errors[column.key] = _NOT_ASKED.format(label=table.by_key[unmet[0]].label)
        elif not unmet and column.need is Need.RESULT and column.key not in values:
            errors.setdefault(column.key, NEEDED)
    return values, errors


def _conflict(table: Table, entry: Entry, edit: Edit, values: Mapping[str, str]) -> Refusal:
    theirs = shown(table, entry)
    cells = {
        key: _THEIRS.format(value=theirs[key]) if theirs[key] else _CLEARED
        for key in edit.cells
        if values.get(key) != entry.values.get(key)
    }
    return Refusal(cells, _CHANGED, entry)


def _write(
    case: Case,
    user: User,
    table: Table,
    group: str,
    changes: Sequence[tuple[Entry | None, dict[str, str] | None]],
) -> None:
    before = [entries.trail_row(entry) for entry, _ in changes if entry]
    position = case.entries.aggregate(last=Max("position"))["last"] or 0
    earlier = [(entry, entry.name, entry.values) for entry, values in changes if entry and values]
    written, deleted = [], []
    for entry, values in changes:
        if values is None:
            deleted += [entry.pk] if entry else []
            continue
        if entry:
            # A value typed over no longer comes from its cell.
            old = entry.values
            entry.cells = {k: c for k, c in entry.cells.items() if old.get(k) == values.get(k)}
            entry.version += 1
        else:
            position += 1
            entry = Entry(case=case, table=table.key, group=group, position=position)
        entry.values, entry.name = values, entries.row_name(table, values)
        entry.changed_by, entry.changed_at = user, timezone.now()
        written.append(entry)
    for start in range(0, len(deleted), _BATCH):
        Entry.objects.filter(pk__in=deleted[start : start + _BATCH]).delete()
    fields = ("values", "name", "cells", "version", "changed_by", "changed_at")
    Entry.objects.bulk_update([entry for entry in written if entry.pk], fields, _BATCH)
    Entry.objects.bulk_create([entry for entry in written if not entry.pk], _BATCH)
    after = [entries.trail_row(entry) for entry in written]
    text = _SAVED.format(table=table.title)
    entries.finish_change(case, user, "entry.saved", text, {"rows": before}, {"rows": after})
    for entry, name, values in earlier:
        if entry.name != name:
            entries.renamed.send(Entry, case=case, user=user, entry=entry, old=values)
