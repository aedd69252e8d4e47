"""Services that are slow, frozen or strict, and machines that are set up oddly."""

import json
import threading
import time
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from django.core import mail
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import RequestFactory
from django.urls import reverse
from django.utils import timezone

from certification import rules
from certification.accounts import invitations
from certification.accounts.models import Invitation
from certification.cases.models import Case
from certification.jobs import queue, running
from certification.jobs.messenger import Messenger
from certification.jobs.models import Job
from config.buckets import BucketStorage
from config.proxy import client_address
from config.storage import StoreError
from tests.support.cases import EXAMPLES
from tests.support.forms import client_of
from tests.support.processes import on_fresh_instance, run
from tests.support.services import free_port

_KEYS = {"bucket_name": "files", "access_key": "a", "secret_key": "b", "region_name": "cn"}


@pytest.fixture
def refusing_store():
    """A mock on loopback that notes each request, and takes files but shows none."""
    seen = []

    class Handler(BaseHTTPRequestHandler):
        def do_PUT(self):
            seen.append((self.path, self.headers, self.rfile.read(5)))
            self.answer(200)

        def do_HEAD(self):
            self.answer(403)

        def answer(self, status):
            self.send_response(status)
            self.send_header("Content-Length", "0")
            self.end_headers()

        def log_message(self, *args):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", seen
        server.shutdown()


def test_a_file_goes_to_the_bucket_plain_and_a_refusal_is_an_oserror(refusing_store):
    url, seen = refusing_store
    store = BucketStorage(endpoint_url=url, **_KEYS)
    store.save("a.txt", ContentFile(b"plain"))
    ((path, headers, body),) = seen
    assert (path, body) == ("/files/a.txt", b"plain")
    assert [
        name for name in headers if "checksum" in name.lower() or "trailer" in name.lower()
    ] == []
    with pytest.raises(OSError, match="403"):
        store.open("a.txt")
    virtual = BucketStorage("virtual", endpoint_url="https://store.example", **_KEYS)
    assert virtual.url("a.txt").startswith("https://files.store.example/a.txt")


def test_a_store_that_refuses_gives_a_page_that_says_so(refusing_store, people, settings):
    options = {"endpoint_url": refusing_store[0], "file_overwrite": False, **_KEYS}
    bucket = {"BACKEND": "config.buckets.BucketStorage", "OPTIONS": options}
    settings.STORAGES = settings.STORAGES | {"default": bucket}
    case = people.driver.open("washer", "洗衣机")
    file = SimpleUploadedFile("a.txt", b"a")
    response = client_of(people.owner).post(
        reverse("cases:evidence", args=[case.pk]), {"file": file}
    )
    assert (response.status_code, case.evidence.count()) == (503, 0)
    assert "file store" in response.text


def test_email_is_tried_for_a_day_shown_while_it_fails_and_never_stored_in_clear(people, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    link = invitations.send(Invitation(email="new@example.com", role="auditor"), people.admin)
    job, waited = Job.objects.get(), timedelta()
    assert link.split("/")[-2] not in json.dumps(job.payload)
    while job.state == "queued":
        waited += job.due - timezone.now()
        Job.objects.update(due=timezone.now())
        running.run(job.pk)
        job.refresh_from_db()
    assert timedelta(hours=23) < waited < timedelta(hours=26)

    admin = client_of(people.admin)
    assert reverse("notices:failures") in admin.get("/").text
    assert "new@example.com" in admin.get(reverse("notices:failures")).text
    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    admin.post(reverse("notices:failures"))
    queue.run_pending()
    assert link in mail.outbox[0].body
    assert "body" not in Job.objects.get().payload


def test_a_frozen_broker_holds_up_no_sender():
    thawed, delivered = threading.Event(), []
    messenger = Messenger(lambda job_id: thawed.wait() and delivered.append(job_id))
    for job_id in range(50):
        messenger.send(job_id)
    assert delivered == []
    thawed.set()
    while len(delivered) < 50:
        time.sleep(0.01)
    assert delivered == list(range(50))


def test_a_request_that_runs_on_is_stopped(people, settings, monkeypatch):
    def for_ever(*args, **kwargs):
        while True:
            time.sleep(0.01)

    settings.REQUEST_SECONDS = 0.2
    monkeypatch.setattr("certification.notices.views.paged", for_ever)
    response = client_of(people.owner).get(reverse("notices:list"))
    assert (response.status_code, "took too long" in response.text) == (503, True)


def test_a_fault_on_a_case_of_older_rules_gets_the_same_answer(people, monkeypatch):
    def unreachable(*args, **kwargs):
        assert rules.in_force() == "1"
        raise StoreError

    case = people.driver.open("hood", "吸油烟机")
    Case.objects.update(status="cancelled", rule_version="1")
    monkeypatch.setattr("certification.cases.access.open_case", unreachable)
    assert client_of(people.owner).get(case.get_absolute_url()).status_code == 503
    assert rules.in_force() == rules.CURRENT


@pytest.mark.parametrize(
    ("header", "address"),
    [
        ("198.51.100.9, 192.0.2.1:4711", "192.0.2.1"),
        ("[2001:db8::1]:4711", "2001:db8::1"),
        ("2001:db8::1", "2001:db8::1"),
        ("[nonsense", "127.0.0.1"),
    ],
)
def test_a_forwarded_address_may_have_a_port(header, address):
    assert client_address(RequestFactory().get("/", headers={"x-forwarded-for": header})) == address


def test_the_database_is_in_the_data_folder_whatever_that_is_called(tmp_path):
    folder = tmp_path / "a+b #1%41"
    assert "empty" in run(on_fresh_instance(folder), "backup", tmp_path / "b.zip").stderr
    assert [path.parent for path in tmp_path.rglob("*.sqlite3")] == [folder]


def test_json_stays_whole_on_an_ascii_console(tmp_path):
    plain = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    file = EXAMPLES / "range-hood.xlsx"
    done = run(on_fresh_instance(tmp_path, **plain), "footprint", file, "--json")
    assert (done.returncode, done.stdout.isascii()) == (0, True), done.stderr
    assert "因子" in json.dumps(json.loads(done.stdout), ensure_ascii=False)
