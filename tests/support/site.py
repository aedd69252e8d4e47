"""A real server and a real worker on the test's own database."""

from types import SimpleNamespace

import pytest
from django.db.backends.sqlite3.base import DatabaseWrapper

from tests.support.processes import Running, on_test_database


@pytest.fixture(autouse=True, scope="session")
def _flush_append_only_tables():
    """SQLite empties a table with DELETE, which the append-only triggers refuse."""
    flush = DatabaseWrapper.ops_class.execute_sql_flush

    def flush_without_triggers(self, statements):
        with self.connection.cursor() as cursor:
            found = cursor.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'")
            triggers = dict(found.fetchall())
        flush(self, [*(f"DROP TRIGGER {n}" for n in triggers), *statements, *triggers.values()])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseWrapper.ops_class, "execute_sql_flush", flush_without_triggers)
        yield


@pytest.fixture
def site(live_server, transactional_db, settings):
    settings.BASE_URL = live_server.url
    return SimpleNamespace(url=live_server.url)


@pytest.fixture
def site_worker(site, tmp_path):
    """For a test that waits for a job. It takes seconds to start."""
    environment = on_test_database(CARBONSEAL_BASE_URL=site.url)
    with Running(tmp_path / "worker.log", environment, "worker", "--processes", 1) as worker:
        yield
    print(worker.log.read_text())
