"""The product's settings on a throwaway data directory, which child processes inherit."""

import atexit
import os
import shutil
import tempfile

os.environ["CARBONSEAL_DATA_DIR"] = _scratch = tempfile.mkdtemp(prefix="carbonseal-test-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
# Playwright runs an event loop in the tests' thread, which Django takes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that the worker sees the tests' database.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
