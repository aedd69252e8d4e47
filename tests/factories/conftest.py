import pytest

from factories import demo
from tests.factories.workbook import Workbook


@pytest.fixture
def book():
    return Workbook.sample()


@pytest.fixture
def draft(driver):
    return demo.self_assessed(driver, "一厂区")


@pytest.fixture
def audit(driver):
    """In evaluation, on the shipped checklist, with nothing scored by the auditor."""
    return demo.audit_in_evaluation(driver, "一厂区")
