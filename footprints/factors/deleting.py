"""When a study's own factor is deleted, its lines may get the library's of that name. Say so."""

from collections.abc import Sequence
from typing import Any

from certification.cases.models import Case, Entry
from certification.sheets.names import normal
from certification.text import Text, listed
from footprints.engine import everyday
from footprints.engine.tables import FACTORS
from footprints.factors import versions
from footprints.factors.naming import lines_naming

_FROM_THE_LIBRARY = Text(
    "{count} row(s) used {names}. They now take the library's factor of that name, which "
    "changes the result.",
    "有 {count} 行原先使用{names}，现已改用因子库中的同名因子，结果随之改变。",
)
_QUOTED = Text("“{name}”", "“{name}”")


def note(case: Case, rows: Sequence[Entry], **_: Any) -> Text | None:
    """A line whose name is now unknown needs no note, since it has an error."""
    gone = {normal(row.name): row.name for row in rows if row.table == FACTORS.key and row.name}
    if not gone or FACTORS.key not in case.scheme.layout.tables:
        return None
    left = set(map(normal, case.entries.filter(table=FACTORS.key).values_list("name", flat=True)))
    library = versions.library_of(case)
    using = {
        name: lines
        for key, name in gone.items()
        if key not in left
        and (library.named(name) or library.named(everyday.plain_name(name) or ""))
        and (lines := lines_naming(case, name))
    }
    names = listed(_QUOTED.format(name=name) for name in using)
    count = len({row for lines in using.values() for row in lines})
    return _FROM_THE_LIBRARY.format(count=count, names=names) if using else None
