"""The product's commands as real processes."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from django.db import connection

from tests.support import services

MANAGE = [sys.executable, str(Path(__file__).parents[2] / "manage.py")]


def on_test_database(**more):
    name = connection.settings_dict["NAME"]
    url = f"sqlite:///{name}" if connection.vendor == "sqlite" else services.postgresql.url(name)
    return os.environ | {"DJANGO_SETTINGS_MODULE": "config.settings", "DATABASE_URL": url} | more


def on_fresh_instance(folder, **more):
    """SQLite and the embedded broker, in `folder`."""
    ours = ("CARBONSEAL_", "DATABASE_URL", "DJANGO_")
    clean = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return clean | {"CARBONSEAL_DATA_DIR": str(folder)} | more


def run(environment, *arguments, program=MANAGE):
    command = [*program, *map(str, arguments)]
    return subprocess.run(command, env=environment, cwd="/", capture_output=True, text=True)


class Running:
    """A command in a process group of its own, so that its children can be ended with it."""

    def __init__(self, log, environment, *arguments, program=MANAGE):
        self.log = log
        with log.open("a") as out:
            self.process = subprocess.Popen(
                [*program, *map(str, arguments)],
                env=environment,
                cwd="/",
                stdout=out,
                stderr=out,
                start_new_session=True,
            )

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.kill()
        if error[0]:
            print(self.log.read_text()[-5000:])

    def signal(self, number):
        os.killpg(self.process.pid, number)

    def kill(self):
        with suppress(ProcessLookupError):
            self.signal(signal.SIGKILL)
        self.process.wait()
