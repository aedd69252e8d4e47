"""The product as people install it: in a clean environment, run outside the checkout."""

import json
import re
import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.support.cases import EXAMPLES
from tests.support.processes import Running, on_fresh_instance, run
from tests.support.services import free_port, wait_until
from tests.support.web import fetch

ROOT = EXAMPLES.parent
pytestmark = pytest.mark.second_pass


def call(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, **options)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a repository of its own, so that uncommitted work is tested too."""
    folder = tmp_path_factory.mktemp("repository")
    listing = ("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    for name in call(*listing, cwd=ROOT, capture_output=True, text=True).stdout.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    who = ("-c", "user.name=test", "-c", "user.email=test@example.com")
    for step in (("init", "-q"), ("add", "."), ("commit", "-qm", "Test")):
        call("git", *who, *step, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    call(sys.executable, "-m", "venv", "--without-pip", folder)
    return folder / "bin"


def pip(programs, *arguments):
    call(sys.executable, "-m", "pip", "--python", programs / "python", *arguments)


def install(programs, source):
    pip(programs, "uninstall", "-qy", "carbonseal")
    pip(programs, "install", "-q", "--no-compile", "-c", ROOT / "requirements.txt", source)
    return [programs / "carbonseal"]


def assert_serves(carbonseal, environment, folder):
    port = free_port()
    with Running(
        folder / "log", environment, "start", "--port", port, program=carbonseal
    ) as started:
        wait_until(lambda: "Ctrl-C" in started.log.read_text() or started.process.poll(), 600)
        for path, words in (("/sign-in/", "登录"), ("/api/v1/docs", "API 参考")):
            page = fetch(port, path, headers={"Accept-Language": "zh-CN"})[1].decode()
            assert words in page
            for asset in re.findall(r'"(/static/[^"]+)"', page):
                assert fetch(port, asset)[0] == 200
        assert run(environment, "doctor", "--wait", 120, program=carbonseal).returncode == 0


def assert_issues(carbonseal, environment, folder):
    script = ONE_REPORT.format(path=str(folder / "report.pdf"))
    assert run(environment, "shell", "-c", script, program=carbonseal).returncode == 0
    assert_verifies(carbonseal, environment, folder / "report.pdf")


def assert_verifies(carbonseal, environment, report):
    answer = json.loads(run(environment, "verify", report, "--json", program=carbonseal).stdout)
    assert (answer["intact"], answer["trusted"], answer["recomputed"]) == (True, True, True)


def assert_calculates(carbonseal, folder):
    arguments = ("footprint", EXAMPLES / "printer-laser.xlsx", "--json", "--pdf", folder / "a.pdf")
    done = run(on_fresh_instance(folder / "unused"), *arguments, program=carbonseal)
    assert float(json.loads(done.stdout)["total_kgco2e"]) == pytest.approx(187.331214, rel=1e-6)
    assert (folder / "a.pdf").read_bytes().startswith(b"%PDF")
    assert not list((folder / "unused").glob("*.sqlite3"))


def test_a_wheel_holds_every_file_and_serves_issues_and_verifies(repository, programs, tmp_path):
    pip(programs, "wheel", "-q", "--no-deps", "-w", tmp_path, repository)
    wheel, environment = next(tmp_path.glob("*.whl")), on_fresh_instance(tmp_path / "data")
    packed = set(zipfile.ZipFile(wheel).namelist())
    for folder in ("config", "certification", "footprints", "factories", "templates", "static"):
        inside = "config/" if folder in ("templates", "static") else ""
        files = (path for path in (repository / folder).rglob("*") if path.is_file())
        assert {f"{inside}{path.relative_to(repository)}" for path in files} <= packed
    carbonseal = install(programs, wheel)
    assert_calculates(carbonseal, tmp_path)
    assert_issues(carbonseal, environment, tmp_path)
    assert_serves(carbonseal, environment, tmp_path)


ONE_REPORT = """
from pathlib import Path
from django.core.management import call_command
from certification.cases.demo import Demo
from certification.documents.models import Document
from footprints.interpretation.demo import hood_case
call_command("prepare")
driver = Demo().company("hood", "示例")
driver.advance(hood_case(driver, "H-1", 2025), "issued")
Path({path!r}).write_bytes(Document.objects.get(kind="report").stored.read())
"""


def test_a_git_address_issues_a_report_and_verifies_it(repository, programs, tmp_path):
    carbonseal = install(programs, f"git+file://{repository}")
    assert_calculates(carbonseal, tmp_path)
    assert_issues(carbonseal, on_fresh_instance(tmp_path / "data"), tmp_path)
