"""A PostgreSQL and a Redis of the tests' own, on free loopback ports."""

import atexit
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return found


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class PostgreSQL:
    def create(self):
        initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        self.programs = Path(initdb).resolve().parent
        self.folder, self.port = tempfile.mkdtemp(prefix="carbonseal-postgresql-"), free_port()
        self.user = "postgres" if os.geteuid() == 0 else None  # It refuses to run as root.
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "-N")
        atexit.register(shutil.rmtree, self.folder, ignore_errors=True)
        atexit.register(self.crash)
        self.start()

    def url(self, database="postgres"):
        return f"postgres://postgres@127.0.0.1:{self.port}/{database}"

    def start(self):
        # Tests kill the server but not the machine, so the disk need not be waited for.
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder} -F -N 200"
        self._run("pg_ctl", "start", "-w", "-l", f"{self.folder}/log", "-o", options)

    def crash(self):
        self._run("pg_ctl", "stop", "-m", "immediate")

    def _run(self, program, *arguments):
        command = [self.programs / program, "-D", self.folder, *arguments]
        subprocess.run(command, user=self.user, cwd="/", check=True, stdout=subprocess.DEVNULL)


class Redis:
    def create(self):
        self.port = free_port()
        atexit.register(self.crash)
        self.start()

    def start(self):
        """Always empty: it saves nothing."""
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        wait_until(lambda: listens(self.port))

    def crash(self):
        self.process.kill()
        self.process.wait()


postgresql, redis = PostgreSQL(), Redis()


def start():
    """Returns the environment that points the product at them."""
    postgresql.create()
    redis.create()
    return {
        "DATABASE_URL": postgresql.url(),
        "CARBONSEAL_BROKER_URL": f"redis://127.0.0.1:{redis.port}/0",
    }
