import json
import zipfile

import boto3
import pytest
from django.core.management import call_command
from django.db import connection
from django.urls import reverse
from moto.server import ThreadedMotoServer

from certification import locking
from certification.documents.models import StoredFile
from certification.webhooks import sending
from certification.webhooks.models import Receiver
from tests.api.support import Api
from tests.pact.test_pages import browsing
from tests.studies.support import printer_case
from tests.suppliers.support import supply
from tests.support import services
from tests.support.processes import on_fresh_instance, run

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def backup(driver, settings, tmp_path, blank_pages):
    settings.MEDIA_ROOT = tmp_path / "files"
    case = printer_case(driver)
    supply(case, driver.applicant, value="8.4")
    driver.advance(case, "issued")
    Api(driver.applicant).call("post", "/products", {"name": "另一产品"}, "key")
    browsing(driver.applicant).post(
        reverse("pact:sharing", args=[case.pk]), {"newcomer": "示例商场"}
    )
    address = locking.lock("https://robot.example/key")
    sending.send_trial(Receiver.objects.create(kind="wecom", locked_url=address, active=False))
    call_command("backup", tmp_path / "first.zip")
    return tmp_path / "first.zip"


@pytest.fixture
def bucket(monkeypatch):
    """An S3 mock on loopback."""
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    url = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    keys = {"aws_access_key_id": "test", "aws_secret_access_key": "test"}
    boto3.client("s3", "us-east-1", endpoint_url=url, **keys).create_bucket(Bucket="files")
    names = {"BUCKET": "files", "ENDPOINT": url, "ACCESS_KEY": "test", "SECRET_KEY": "test"}
    yield {f"CARBONSEAL_S3_{name}": value for name, value in names.items()}
    server.stop()


def contents(path):
    with zipfile.ZipFile(path) as archive:
        return {
            name: [json.loads(line) for line in archive.open(name)]
            if name.startswith("tables/")
            else archive.read(name)
            for name in archive.namelist()
            if name != "manifest.json"
        }


def restore_and_back_up(source, environment, target):
    for arguments in (("restore", source), ("backup", target)):
        done = run(environment, *arguments)
        assert done.returncode == 0, done.stderr
    return target


@pytest.mark.services
def test_a_backup_goes_to_sqlite_and_on_to_postgresql_and_s3_unchanged(backup, bucket, tmp_path):
    environment = on_fresh_instance(tmp_path / "restored")
    again = restore_and_back_up(backup, environment, tmp_path / "again.zip")
    assert contents(again) == contents(backup)
    assert len(contents(backup)["tables/cases.Entry.jsonl"]) > 50
    (tmp_path / "report.pdf").write_bytes(StoredFile.objects.first().read())
    assert run(environment, "verify", tmp_path / "report.pdf").returncode == 0
    assert "ok   key" in run(environment, "doctor", "--wait", 0).stdout
    kept = {name.split("/")[1].partition(".")[0] for name, rows in contents(again).items() if rows}
    assert {"api", "pact", "suppliers", "webhooks"} <= kept
    show = "from certification.webhooks.models import Receiver; print(Receiver.objects.get().host)"
    assert "robot.example" in run(environment, "shell", "-c", show).stdout
    assert "no tables" in run(environment, "restore", backup).stderr

    with connection.cursor() as cursor:
        cursor.execute("CREATE DATABASE moved")
    moved = on_fresh_instance(
        tmp_path / "b", DATABASE_URL=services.postgresql.url("moved"), **bucket
    )
    assert contents(restore_and_back_up(again, moved, tmp_path / "b.zip")) == contents(backup)
    assert not (tmp_path / "b" / "files").exists()
    # A new row needs the sequences to have moved past the restored ones.
    assert "No worker answered" in run(moved, "doctor", "--wait", 0).stdout


@pytest.mark.first_pass
def test_a_backup_that_was_cut_short_or_edited_is_refused(backup, tmp_path):
    cut, edited = tmp_path / "cut.zip", tmp_path / "edited.zip"
    cut.write_bytes(backup.read_bytes()[:-1000])
    assert "not a whole backup" in run(on_fresh_instance(tmp_path / "a"), "restore", cut).stderr
    with zipfile.ZipFile(backup) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            target.writestr(name, data.replace(b"Test owner", b"Else") if "Event" in name else data)
    done = run(on_fresh_instance(tmp_path / "a"), "restore", edited)
    assert done.returncode == 1
    assert "trail event 1 is altered" in done.stderr


@pytest.mark.first_pass
def test_a_passphrase_keeps_the_secret_out_of_a_backup(settings, monkeypatch, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    monkeypatch.setenv("CARBONSEAL_BACKUP_PASSPHRASE", "a made-up phrase")
    call_command("backup", locked := tmp_path / "locked.zip")
    assert settings.SECRET_KEY not in zipfile.ZipFile(locked).read("manifest.json").decode()
    assert "PASSPHRASE" in run(on_fresh_instance(tmp_path / "a"), "restore", locked).stderr
    knowing = on_fresh_instance(tmp_path / "b", CARBONSEAL_BACKUP_PASSPHRASE="a made-up phrase")
    assert run(knowing, "restore", locked).returncode == 0
    assert (tmp_path / "b" / "secret-key").read_text() == settings.SECRET_KEY
