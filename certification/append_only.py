"""A migration step that makes the database itself refuse to update or delete a table's rows.

SQLite drops a table's triggers when a migration rebuilds the table, so such a migration must
apply this step again. Released migrations call this: change it only in ways that suit them.
"""

from typing import Any

from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_REFUSE = """
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';
END $$
"""


def append_only(table: str) -> migrations.RunPython:
    def lift(apps: Any, editor: BaseDatabaseSchemaEditor) -> None:
        on = f" ON {table}" if editor.connection.vendor == "postgresql" else ""
        for verb in ("update", "delete"):
            editor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{verb}{on}")

    def impose(apps: Any, editor: BaseDatabaseSchemaEditor) -> None:
        lift(apps, editor)
        action = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
        if editor.connection.vendor == "postgresql":
            editor.execute(_REFUSE)
            action = "EXECUTE FUNCTION refuse_change()"
        for verb in ("update", "delete"):
            trigger = f"{table}_no_{verb} BEFORE {verb.upper()} ON {table}"
            editor.execute(f"CREATE TRIGGER {trigger} FOR EACH ROW {action}")

    return migrations.RunPython(impose, lift)
