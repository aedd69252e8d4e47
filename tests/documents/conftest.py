import pytest

from certification import schemes
from tests.documents.scheme import Weighing
from tests.documents.services import trust_services
from tests.documents.support import weighed
from tests.support.cases import make_people


@pytest.fixture(autouse=True)
def own_storage(request, settings, tmp_path):
    """Keys outlive a test's transaction. A real worker has to share the usual folder."""
    if "site" not in request.fixturenames:
        settings.MEDIA_ROOT = tmp_path / "files"


@pytest.fixture
def scheme(monkeypatch):
    scheme = Weighing()
    monkeypatch.setitem(schemes._schemes, scheme.key, scheme)
    return scheme


@pytest.fixture
def people(db, scheme):
    return make_people()


@pytest.fixture
def issued(driver, blank_pages):
    """2 kg at a factor of 3, with a report and a certificate."""
    return weighed(driver)


@pytest.fixture
def administrator(client, people):
    client.force_login(people.admin)
    return client


@pytest.fixture
def timestamp_server():
    with trust_services() as server:
        yield server
