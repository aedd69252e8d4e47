"""A real server and a real worker on the test's own database."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.db import connection
from django.db.backends.sqlite3.operations import DatabaseOperations

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True, scope="session")
def _flush_append_only_tables():
    """SQLite empties a table with DELETE, which the append-only triggers refuse."""
    flush = DatabaseOperations.execute_sql_flush

    def flush_without_triggers(self, statements):
        with self.connection.cursor() as cursor:
            found = cursor.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'")
            triggers = dict(found.fetchall())
        flush(self, [*(f"DROP TRIGGER {n}" for n in triggers), *statements, *triggers.values()])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseOperations, "execute_sql_flush", flush_without_triggers)
        yield


def database_url():
    name = connection.settings_dict["NAME"]
    if connection.vendor == "sqlite":
        return f"sqlite:///{name}"
    return f"{os.environ['DATABASE_URL'].rpartition('/')[0]}/{name}"


@pytest.fixture
def site(live_server, transactional_db, settings, tmp_path):
    settings.BASE_URL = live_server.url
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "config.settings",
        "DATABASE_URL": database_url(),
        "CARBONSEAL_BASE_URL": live_server.url,
    }
    command = [sys.executable, "-m", "celery", "-A", "config", "worker", "-B", "-c", "1"]
    log = tmp_path / "worker.log"
    with log.open("w") as out:
        worker = subprocess.Popen(
            command, cwd=ROOT, env=environment, stdout=out, stderr=out, start_new_session=True
        )
    yield SimpleNamespace(url=live_server.url)
    os.killpg(worker.pid, signal.SIGKILL)
    worker.wait()
    print(log.read_text())
