"""A fixed cast for tests, and a driver that takes cases through the workflow as them."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from certification.accounts.models import Body, Organisation, User
from certification.cases.driver import Driver
from certification.documents import rendering
from certification.schemes import all_schemes

EXAMPLES = Path(__file__).parents[2] / "examples"
PASSWORD = "a test passphrase"


@dataclass
class People:
    owner: User
    teammate: User
    outsider: User  # of another applicant
    auditor: User
    other_auditor: User  # qualified, but not assigned
    reviewer: User
    other_reviewer: User
    admin: User

    @property
    def driver(self):
        return Driver(self.owner, self.auditor, self.reviewer, self.admin)


def make_user(login, role, organisation=None):
    user = User(
        email=f"{login}@example.com",
        name=f"Test {login}",
        role=role,
        organisation=organisation,
        schemes=[] if organisation else [scheme.key for scheme in all_schemes()],
    )
    user.set_password(PASSWORD)
    user.save()
    return user


def make_people():
    Body.objects.update_or_create(
        pk=1, defaults={"name": "示例认证中心", "name_en": "Example Certification Centre"}
    )
    ours = Organisation.objects.create(
        name="示例制造有限公司",
        name_en="Example Manufacturing Ltd",
        address="示例市示例路 8 号",
        legal_representative="示例法定代表人",
        contact_person="示例联系人",
        phone="000-00000000",
        profile="虚构的企业。",
    )
    theirs = Organisation.objects.create(name="另一示例公司")
    return People(
        make_user("owner", "applicant", ours),
        make_user("teammate", "applicant", ours),
        make_user("outsider", "applicant", theirs),
        make_user("auditor", "auditor"),
        make_user("other-auditor", "auditor"),
        make_user("reviewer", "reviewer"),
        make_user("other-reviewer", "reviewer"),
        make_user("admin", "admin"),
    )


@pytest.fixture
def people(db):
    return make_people()


@pytest.fixture
def driver(people):
    return people.driver


@pytest.fixture
def blank_pages(monkeypatch):
    """Real PDFs, embedded files and signatures, without the time that laying out text takes."""

    def title_only(snapshot, calculation, spec):
        return f"<title>{snapshot['case']['number']} {spec.kind}</title>"

    monkeypatch.setattr(rendering, "render_html", title_only)
