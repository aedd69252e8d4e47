"""An instance of the first release upgrades, and so does its backup."""

import json
import lzma
import zipfile
from pathlib import Path

import pytest
from django.db import connection

from tests.support import services
from tests.support.processes import on_fresh_instance, run

KEPT = Path(__file__).with_name("kept")


def succeeds(environment, *arguments):
    done = run(environment, *arguments)
    assert done.returncode == 0, done.stderr[-4000:]


def call(environment, *names):
    code = "; ".join(["from tests.release import carry_on", *(f"carry_on.{n}()" for n in names)])
    succeeds(environment, "shell", "--no-imports", "-c", code)


@pytest.mark.second_pass
def test_its_data_folder_upgrades_and_its_open_cases_are_issued(tmp_path):
    database = lzma.decompress((KEPT / "database-1.sqlite3.xz").read_bytes())
    (tmp_path / "carbonseal.sqlite3").write_bytes(database)
    with zipfile.ZipFile(KEPT / "backup-1.zip") as backup:
        backup.extractall(tmp_path, [n for n in backup.namelist() if n.startswith("files/")])
        (tmp_path / "secret-key").write_text(json.loads(backup.read("manifest.json"))["secret"])
    environment = on_fresh_instance(tmp_path)
    for _ in range(2):
        succeeds(environment, "prepare")
    call(environment, "check_accounts", "check_cases", "check_pages", "take_open_cases_to_issue")


@pytest.mark.services
@pytest.mark.django_db(transaction=True)
def test_its_backup_is_restored_to_postgresql(tmp_path):
    with connection.cursor() as cursor:
        cursor.execute("CREATE DATABASE first_release")
    environment = on_fresh_instance(tmp_path, DATABASE_URL=services.postgresql.url("first_release"))
    succeeds(environment, "restore", KEPT / "backup-1.zip")
    call(environment, "check_accounts", "check_cases")
