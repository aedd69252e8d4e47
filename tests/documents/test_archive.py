import hashlib
import io
import json
import zipfile

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from certification.cases import evidence
from certification.cases.models import Status
from certification.documents import appeals, standing
from tests.documents.support import document_of, pdf_of, weighed

pytestmark = pytest.mark.usefixtures("blank_pages")


def exported(client, user, case):
    client.force_login(user)
    data = b"".join(client.get(reverse("documents:archive", args=[case.pk])))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_an_assessor_can_check_the_whole_case_from_the_archive(driver, people, client, tmp_path):
    case = weighed(driver, Status.DRAFT)
    kept = evidence.attach(case, people.owner, "../称重 记录.txt", b"2 kg")
    dropped = evidence.attach(case, people.owner, "old.txt", b"3 kg")
    evidence.remove(dropped, people.owner)
    driver.advance(case, Status.ISSUED)
    standing.take(case, people.reviewer, "suspend", "暂停理由")
    appeals.lodge(case, people.owner, "申诉理由")

    files = exported(client, people.admin, case)
    sums = dict(line.split("  ")[::-1] for line in files.pop("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    assert files[f"evidence/{kept.number}-.._称重_记录.txt"] == b"2 kg"
    assert files[f"evidence/withdrawn/{dropped.number}-old.txt"] == b"3 kg"
    assert files[f"documents/{document_of(case)}.pdf"] == pdf_of(case)
    assert b"BEGIN CERTIFICATE" in files["documents/signers.pem"]
    about = json.loads(files["case.json"])
    assert about["issue"]["changes"][0]["reason"] == "暂停理由"
    assert about["appeals"][0]["grounds"] == "申诉理由"
    assert all(p["declared_at"] for p in about["participants"] if p["part"] != "entered")
    head = ""
    for event in json.loads(files["trail.json"]):  # as the README says to
        stated = event.pop("digest")
        text = head + json.dumps(event, sort_keys=True, separators=(",", ":"))
        head = hashlib.sha256(text.encode()).hexdigest()
        assert stated == head
    case.refresh_from_db()
    assert head == case.trail_head


def test_a_refused_case_exports_too_and_a_lost_file_is_named(driver, people, client):
    case = weighed(driver, Status.DRAFT)
    item = evidence.attach(case, people.owner, "lost.txt", b"2 kg")
    driver.advance(case, Status.REFUSED)
    default_storage.delete(item.file.name)
    files = exported(client, people.admin, case)
    assert json.loads(files["calculation.json"])["summary"] == {"kgco2e": "6"}
    assert f"哈希不符： evidence/{item.number}-lost.txt" in files["README.txt"].decode()
