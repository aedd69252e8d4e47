"""Run inside the first release's instance, once it is upgraded: everything opens and goes on."""

import base64
import json
import lzma
from pathlib import Path

from django.test import Client
from django.urls import reverse

from certification.accounts.models import User
from certification.cases import rule_changes, workflow
from certification.cases.calculation import calculate_case
from certification.cases.driver import Driver
from certification.cases.models import Case, Status, Upload
from certification.documents.snapshots import differences
from certification.jobs.models import Job
from certification.jobs.queue import run_pending
from config.operations.backups import faults
from footprints.bom.models import BomImport
from tests.accounts.helpers import app_code

FACTS = json.loads(
    lzma.decompress(Path(__file__).with_name("kept").joinpath("facts-1.json.xz").read_bytes())
)


def person(login):
    return User.objects.get(email=f"{login}@example.com")


def signed_in(login, code=""):
    client = Client(headers={"host": "127.0.0.1"})
    client.post("/sign-in/", {"username": f"{login}@example.com", "password": FACTS["password"]})
    if code:
        client.post("/sign-in/code/", {"code": code})
    assert client.get("/profile/").status_code == 200, login
    return client


def member_of(case):
    return case.organisation.members.get()


def check_accounts():
    signed_in("reviewer2", app_code(base64.b32encode(bytes.fromhex(FACTS["totp_key"]))))
    signed_in("reviewer2", FACTS["recovery_code"])
    token = FACTS["invitation"].split("/")[-2]
    assert token not in json.dumps(list(Job.objects.values_list("payload")))


def check_cases():
    for pk, then in FACTS["cases"].items():
        case = Case.objects.get(pk=pk)
        assert (case.status, case.entries.count()) == (then["status"], then["rows"]), case
        is_open = case.status in Status.OPEN
        assert case.rules == ("2" if is_open else "1"), case
        assert case.events.filter(action=rule_changes.MOVED).count() == is_open, case
        now = json.loads(json.dumps(calculate_case(case).outcome.summary))
        if not is_open:
            assert list(differences(then["summary"], now)) == [], case
        elif then["summary"]:
            assert now, case


def check_pages():
    clients = {
        login: signed_in(login) for login in ("printer", "hood", "copier", "washer", "factory")
    }
    for pk in FACTS["cases"]:
        case = Case.objects.get(pk=pk)
        is_open = case.status in Status.OPEN
        client = clients[member_of(case).email.partition("@")[0]]
        assert ("计算规则由第 1 版改为第 2 版" in client.get(f"/cases/{pk}/").text) == is_open, case
        if case.status in (Status.ISSUED, Status.REVIEW):
            for page in ("results/", "checks/", "trail/"):
                assert client.get(f"/cases/{pk}/{page}").status_code == 200, (case, page)
    upload, bill = Upload.objects.get(state=Upload.CHECKED), BomImport.objects.get()
    for url in (
        reverse("cases:preview", args=[upload.case_id, upload.pk]),
        reverse("bom:columns", args=[bill.case_id, bill.pk]),
    ):
        assert clients["printer"].get(url, follow=True).status_code == 200, url


def take_open_cases_to_issue():
    """Those in review are decided as they stand. One of each earlier step goes all the way."""
    for case in Case.objects.filter(status=Status.REVIEW):
        workflow.approve(case, person("reviewer"), rehearsed=True)
    for scheme, status in (("printer", "evaluation"), ("hood", "returned"), ("washer", "draft")):
        case = Case.objects.get(scheme_key=scheme, status=status)
        driver = Driver(member_of(case), person("auditor"), person("reviewer"), person("admin"))
        driver.advance(case, Status.ISSUING)
    issuing = list(Case.objects.filter(status=Status.ISSUING).values_list("pk", flat=True))
    assert len(issuing) == 9
    run_pending()
    assert not Job.objects.filter(state=Job.FAILED).values_list("error").first()
    assert Case.objects.filter(pk__in=issuing, status=Status.ISSUED).count() == 9
    assert faults() == []
