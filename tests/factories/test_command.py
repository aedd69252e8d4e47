import json
import subprocess
from io import StringIO

import pytest
from django.core.management import call_command

from tests.support.cases import EXAMPLES

EXPECTED = json.loads((EXAMPLES / "expected.json").read_text(encoding="utf-8"))


def audit(*arguments):
    output, status = StringIO(), 0
    try:
        call_command("audit", *map(str, arguments), stdout=output)
    except SystemExit as stop:
        status = stop.code
    return status, output.getvalue()


@pytest.mark.parametrize("name", [name for name in EXPECTED if "factory" in name])
def test_samples_give_the_expected_results_without_a_database(name):
    status, output = audit(EXAMPLES / name, "--json")
    found, expected = json.loads(output), EXPECTED[name]
    assert status == 0
    assert found["passed"] is expected["passed"]
    assert float(found["score"]) == pytest.approx(expected["score"], rel=1e-9)
    indicators = {key: float(found["indicators"][key]) for key in expected["indicators"]}
    assert indicators == pytest.approx(expected["indicators"], rel=1e-9)
    assert [problem["level"] for problem in found["problems"]] == ["warning"]  # no benchmarks


def test_an_unscored_row_is_an_error_on_its_cell_and_there_is_no_result(book, tmp_path):
    path = tmp_path / "audit.xlsx"
    path.write_bytes(book.score("2.3", "").data())
    status, output = audit(path, "--json")
    found = json.loads(output)
    assert status == 2
    assert list(found) == ["problems"]
    errors = [(p["sheet"], p["cell"]) for p in found["problems"] if p["level"] == "error"]
    assert errors == [("评分表", "F14")]


def test_the_table_says_why_an_audit_failed():
    status, output = audit(EXAMPLES / "factory-mandatory-unmet.xlsx", "--lang", "en")
    assert status == 0
    for words in ("Not passed", "Mandatory rows not met: 2.1.", "88.65", "10,229.66 tCO2e"):
        assert words in output


def test_a_draft_report_is_written_without_a_database(book, tmp_path):
    source, draft = tmp_path / "audit.xlsx", tmp_path / "draft.pdf"
    book.score("2.1", 0, note="未见节能设计").fact("产品使用阶段电量", 1000, "MWh")
    source.write_bytes(book.data())
    assert audit(source, "--pdf", draft)[0] == 0
    text = subprocess.run(["pdftotext", draft, "-"], capture_output=True, text=True).stdout
    for words in ("不合格", "未见节能设计", "单位锁模力综合能耗", "530.60", "不计入合计", "草稿"):
        assert words in text
