import pytest

from certification.accounts.models import Body, Organisation
from tests.accounts.helpers import make_user


@pytest.fixture
def admin(db):
    Body.objects.create(pk=1, name="示例认证中心")
    return make_user("admin@example.org", "admin")


@pytest.fixture
def auditor(db):
    return make_user("auditor@example.org", "auditor")


@pytest.fixture
def owner(db):
    return make_user("owner@example.org", "applicant", Organisation.objects.create(name="示例甲"))


@pytest.fixture
def outsider(db):
    return make_user("other@example.org", "applicant", Organisation.objects.create(name="示例乙"))
