"""The real web server, and signed-in people who talk plain HTTP to it."""

import json
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode

from django.test import Client

from tests.support.processes import Running, on_test_database
from tests.support.services import free_port, listens, wait_until

_CSRF = "c" * 32


@contextmanager
def web_server(folder):
    port = free_port()
    with Running(folder / "web.log", on_test_database(), "web", "--bind", f"127.0.0.1:{port}"):
        wait_until(lambda: listens(port))
        yield port


def fetch(port, path, body=None, headers=None):
    """The status and the body."""
    connection = HTTPConnection("127.0.0.1", port, timeout=120)
    try:
        connection.request("GET" if body is None else "POST", path, body, headers or {})
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


class Visitor:
    def __init__(self, port, user):
        client = Client()
        client.force_login(user)
        self.port, self.user = port, user
        cookies = f"sessionid={client.cookies['sessionid'].value}; csrftoken={_CSRF}"
        self.headers = {"Cookie": cookies, "X-CSRFToken": _CSRF}

    def post(self, path, **fields):
        kind = {"Content-Type": "application/x-www-form-urlencoded"}
        return fetch(self.port, path, urlencode(fields), self.headers | kind)[0]

    def post_json(self, path, data):
        kind = {"Content-Type": "application/json"}
        return fetch(self.port, path, json.dumps(data), self.headers | kind)
