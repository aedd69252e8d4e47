import os
import signal
import socket
import subprocess
import threading
from argparse import ArgumentParser
from contextlib import suppress
from http.client import HTTPConnection
from typing import Any

from django.conf import settings
from django.core.management import CommandError, call_command
from django.core.management.base import BaseCommand
from django.db import connection

from certification.text import Text
from config.operations.instance import both, require_pango
from config.operations.processes import child_environment, web_command, worker_command

_HOST = "127.0.0.1"
_USUAL_PORTS = range(8000, 8020)
_GRACE_SECONDS = 12
_RUNNING = Text("carbonseal is running; Ctrl-C stops it", "碳印已启动，按 Ctrl-C 停止")
_TAKEN = Text("Port {port} is not free.", "端口 {port} 不可用。")
_DIED = Text("The server or the worker stopped; see above.", "网页服务或后台进程已退出，原因见上。")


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
        try:
            call_command("demo" if options["demo"] else "prepare")
        except KeyboardInterrupt:
            return
        connection.close()

        stopping = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, lambda *_: stopping.set())
        children = [
            _spawn(web_command(f"fd://{listener.fileno()}", 2), listener.fileno()),
            _spawn(worker_command(2)),
        ]
        listener.close()
        try:
            _wait_for_answer(port)
            self.stdout.write(f"{both(_RUNNING)}\n\n    {address}\n\n")
            self.stdout.flush()
            while not stopping.wait(0.5):
                if any(child.poll() is not None for child in children):
                    raise CommandError(both(_DIED))
        finally:
            _stop(children)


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
