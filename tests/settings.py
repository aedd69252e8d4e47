"""The product's settings on a throwaway data directory, which child processes inherit."""

import atexit
import os
import shutil
import tempfile

from tests.support import services

_INSTALLATION = tuple(
    f"CARBONSEAL_{x}" for x in ("BASE", "BROKER", "EMAIL", "FILES", "S3", "SECRET")
)
os.environ["CARBONSEAL_DATA_DIR"] = _scratch = tempfile.mkdtemp(prefix="carbonseal-test-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
# Playwright runs an event loop in the tests' thread, which Django takes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

for _name in list(os.environ):  # Tests never touch an installation that this shell points at.
    if _name == "DATABASE_URL" or _name.startswith(_INSTALLATION):
        del os.environ[_name]
if os.environ.get("CARBONSEAL_TEST_ON") == "postgresql":
    os.environ |= services.start()

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
DATABASES["default"]["CONN_MAX_AGE"] = 0  # The test server's threads would each leave one open.
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that the worker sees the tests' database.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    # Tests kill processes but not the machine, so the disk need not be waited for.
    DATABASES["default"]["OPTIONS"]["init_command"] = (
        "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
    )
