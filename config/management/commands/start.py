import os
import signal
import socket
import subprocess
import time
from argparse import ArgumentParser
from contextlib import suppress
from http.client import HTTPConnection
from typing import Any

from django.conf import settings
from django.core.management import CommandError, call_command
from django.core.management.base import BaseCommand
from django.db import connection, transaction

from certification.cases.demo import Demo
from certification.text import Text
from config.operations import demo
from config.operations.instance import both, prepare_instance, require_pango
from config.operations.processes import child_environment, web_command, worker_command

_HOST = "127.0.0.1"
_USUAL_PORTS = range(8000, 8020)
_GRACE_SECONDS = 12
_STOPS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_RUNNING = Text("carbonseal is running; Ctrl-C stops it", "碳印已启动，按 Ctrl-C 停止")
_ARRIVING = Text(
    "You can sign in now; the cases are still being made", "现在即可登录，演示项目仍在生成"
)
_READY = Text("The demo's cases are all there.", "演示项目已全部生成。")
_TAKEN = Text("Port {port} is not free.", "端口 {port} 不可用。")
_DIED = Text("The server or the worker stopped; see above.", "网页服务或后台进程已退出，原因见上。")


class _Stop(KeyboardInterrupt):
    """If the plain one passes through an `exec`, as in an import, Python exits by signal even
    though it was caught."""


def _interrupt(number: int, frame: object) -> None:
    raise _Stop


class Command(BaseCommand):
    help = "Set up what is missing, then run the web server and a worker on loopback."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="fill an empty instance first")
        parser.add_argument("--port", type=int, help="default: the first free one from 8000")

    def handle(self, *args: Any, **options: Any) -> None:
        require_pango()
        listener = _listen(options["port"])
        port = listener.getsockname()[1]
        address = f"http://{_HOST}:{port}"
        settings.BASE_URL = os.environ.setdefault("CARBONSEAL_BASE_URL", address).rstrip("/")
        children: list[subprocess.Popen[bytes]] = []
        for number in _STOPS:
            signal.signal(number, _interrupt)
        try:
            unfilled = self._prepare(options["demo"])
            children.append(_spawn(web_command(f"fd://{listener.fileno()}", 2), listener.fileno()))
            listener.close()
            _wait_for_answer(port)
            self._say(f"{both(_RUNNING)}\n\n    {address}\n\n")
            if unfilled:  # It runs its own jobs, in order, so the worker starts after it.
                self._say(f"{both(_ARRIVING)}…")
                demo.fill(unfilled)
                self._say(both(_READY))
            connection.close()
            children.append(_spawn(worker_command(2)))
            while all(child.poll() is None for child in children):
                time.sleep(0.5)
            raise CommandError(both(_DIED))
        except KeyboardInterrupt:
            return
        finally:
            for number in _STOPS:
                signal.signal(number, signal.SIG_IGN)
            _stop(children)

    def _prepare(self, with_demo: bool) -> Demo | None:
        """Returns the demo if its cases are still to be made."""
        if not with_demo:
            call_command("prepare")
            return None
        prepare_instance()
        with transaction.atomic():
            unfilled = demo.begin() if demo.is_needed() else None
        self._say(demo.sign_ins())
        return unfilled

    def _say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()


def _listen(port: int | None) -> socket.socket:
    for candidate in _USUAL_PORTS if port is None else [port]:
        with suppress(OSError, OverflowError):
            return socket.create_server((_HOST, candidate), backlog=1024)
    raise CommandError(both(_TAKEN.format(port=candidate)))


def _spawn(command: list[str], *descriptors: int) -> "subprocess.Popen[bytes]":
    return subprocess.Popen(command, env=child_environment(), pass_fds=descriptors)


def _wait_for_answer(port: int) -> None:
    probe = HTTPConnection(_HOST, port, timeout=120)
    try:
        probe.request("GET", "/health/live")
        probe.getresponse()
    except OSError as error:
        raise CommandError(both(_DIED)) from error
    finally:
        probe.close()


def _stop(children: "list[subprocess.Popen[bytes]]") -> None:
    """A job that is cut short is taken up again at the next start."""
    for child in children:
        child.terminate()
    for child in children:
        for insist in (signal.SIGQUIT, signal.SIGKILL):
            with suppress(subprocess.TimeoutExpired):
                child.wait(_GRACE_SECONDS)
            child.send_signal(insist)  # Does nothing once the child has ended.
        child.wait()
