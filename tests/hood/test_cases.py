import io
import json

import pytest
from django.core.management import call_command

from certification.cases import evidence, readiness
from certification.cases.calculation import calculate_case
from footprints.interpretation.demo import hood_case
from tests.hood.books import EXAMPLES, near


def blockers(case):
    return [problem.column for problem in readiness.before_submission(case, calculate_case(case))]


def test_the_command_gives_the_samples_result():
    out = io.StringIO()
    call_command("footprint", str(EXAMPLES / "range-hood.xlsx"), "--json", stdout=out)
    answer = json.loads(out.getvalue())
    assert float(answer["total_kgco2e"]) == near(531.4544021)
    assert {problem["level"] for problem in answer["problems"]} == {"warning"}


@pytest.mark.parametrize("place", ["line", "table"])
def test_a_contract_claim_is_not_submitted_without_its_evidence(driver, place):
    case = hood_case(driver, "CXW-1", 2025)
    claim = {
        "name": "电",
        "amount": "1000",
        "unit": "kWh",
        "factor": "光伏发电",
        "supply": "contract",
    }
    entry = driver.fill(case, "resources", claim | {"instrument": "GEC-1"})
    assert blockers(case) == ["supply"]
    where = {"entry": entry} if place == "line" else {"table": "resources"}
    evidence.attach(case, driver.applicant, "绿证.csv", b"a,b\n1,2\n", **where)
    assert blockers(case) == []


def test_a_partial_footprint_is_not_submitted_without_its_statement(driver):
    case = hood_case(driver, "CXW-1", 2025)
    driver.fill(case, "product", {"boundary": "appendix_a"})
    assert "burden_shifting" in blockers(case)
    driver.fill(case, "goal", {"burden_shifting": "未发现重大的转移风险。"})
    assert "burden_shifting" not in blockers(case)
