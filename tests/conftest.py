from django.db import connection

pytest_plugins = ["tests.support.cases", "tests.support.site", "tests.support.browser"]


def pytest_collection_modifyitems(config, items):
    """The PostgreSQL pass repeats the database and worker tests, and adds those that need it."""
    chosen = {item for item in items if _belongs_to_this_pass(item)}
    config.hook.pytest_deselected(items=[item for item in items if item not in chosen])
    items[:] = [item for item in items if item in chosen]


def _belongs_to_this_pass(item):
    if connection.vendor == "sqlite":
        return not item.get_closest_marker("services")
    if item.get_closest_marker("services") or item.get_closest_marker("both_passes"):
        return True
    fixtures = set(item.fixturenames)
    uses_database = item.get_closest_marker("django_db") or {"db", "transactional_db"} & fixtures
    return bool(uses_database) and "browser" not in fixtures
