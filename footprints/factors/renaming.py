"""When a study's own factor is renamed, its lines follow it.

Otherwise they would quietly get a library factor of the old name.
"""

from collections.abc import Mapping
from typing import Any

from certification.accounts.models import User
from certification.cases import entries
from certification.cases.models import Case, Entry
from certification.sheets.names import normal
from certification.text import Text
from footprints.engine.tables import FACTORS
from footprints.factors.naming import lines_naming

_FOLLOWED = Text(
    "{count} row(s) followed the factor “{old}” to its new name “{new}”",
    "排放因子“{old}”更名为“{new}”，{count} 行随之更新",
)


def follow(case: Case, user: User, entry: Entry, old: Mapping[str, str], **_: Any) -> None:
    was, now = old.get("name", ""), entry.values.get("name", "")
    if entry.table != FACTORS.key or not (was and now) or normal(was) == normal(now):
        return
    others = case.entries.filter(table=FACTORS.key).exclude(pk=entry.pk)
    siblings = [row for row in others if normal(row.name) == normal(was)]
    joined = any(normal(row.name) == normal(now) for row in others)
    doubled = any(
        normal(row.values.get("gas", "")) == normal(old.get("gas", "")) for row in siblings
    )
    if siblings and (joined or doubled):
        return  # one row has moved to another factor, and the old one is still there
    changes = {row: {"name": now} for row in siblings}
    tables = case.scheme.layout.tables
    changes |= {row: dict.fromkeys(keys, now) for row, keys in lines_naming(case, was).items()}
    if not changes:
        return
    before = [entries.trail_row(row) for row in changes]
    for row, changed in changes.items():
        row.values = row.values | changed
        row.name = entries.row_name(tables[row.table], row.values)
        row.cells = {column: cell for column, cell in row.cells.items() if column not in changed}
        row.version, row.changed_by = row.version + 1, user
        row.save()
    after = [entries.trail_row(row) for row in changes]
    text = _FOLLOWED.format(count=len(changes), old=was, new=now)
    entries.finish_change(case, user, "entry.saved", text, {"rows": before}, {"rows": after})
