import pytest

from certification import schemes
from tests.cases.toy import Toy
from tests.support.cases import make_people


@pytest.fixture
def people(db, monkeypatch):
    monkeypatch.setitem(schemes._schemes, "toy", Toy())
    return make_people()


@pytest.fixture
def case(driver):
    """A draft that is ready to submit, with one part of 2 kg."""
    case = driver.open("toy", "测试产品", "T-1")
    driver.fill(case, "about", {"name": "测试产品", "address": "示例路 1 号"})
    driver.fill(case, "parts", {"name": "外壳", "mass": "2"})
    return case
