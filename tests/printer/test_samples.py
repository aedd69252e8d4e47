import json
from decimal import Decimal

import pytest
from django.core.management import call_command

from certification.schemes import get_scheme
from certification.sheets.reader import read_book
from certification.sheets.writer import write_book
from footprints.categories.printer.example import example
from tests.support.cases import EXAMPLES

EXPECTED = json.loads((EXAMPLES / "expected.json").read_text(encoding="utf-8"))
CLEAN = [name for name in EXPECTED if "printer" in name and "broken" not in name]


def run(capsys, name, *options):
    call_command("footprint", str(EXAMPLES / name), *options)
    return capsys.readouterr().out


@pytest.mark.parametrize("name", CLEAN)
def test_a_sample_gives_its_expected_result_without_a_database(capsys, name):
    found, expected = json.loads(run(capsys, name, "--json")), EXPECTED[name]
    assert float(found["total_kgco2e"]) == pytest.approx(expected["total_kgco2e"], rel=1e-8)
    assert {k: float(v) for k, v in found["stages"].items()} == pytest.approx(
        expected["stages"], rel=1e-8
    )
    assert {problem["level"] for problem in found["problems"]} == {"warning"}
    assert len(found["problems"]) < 15
    # One 0.25 kg board flies 1400 km at 0.0012 kgCO2e/(kg·km).
    assert (found["aircraft_kgco2e"], found["biogenic_kgco2e"]) == ("0.42", "0")


def test_the_broken_sample_reports_its_five_cells_and_no_result(capsys):
    with pytest.raises(SystemExit) as stop:
        run(capsys, "broken/printer-laser.xlsx", "--json")
    found = json.loads(capsys.readouterr().out)
    errors = sorted((p["sheet"], p["cell"]) for p in found["problems"] if p["level"] == "error")
    expected = EXPECTED["broken/printer-laser.xlsx"]["errors_at"]
    assert errors == sorted((place["sheet"], place["cell"]) for place in expected)
    assert (stop.value.code, list(found)) == (2, ["problems"])


def test_the_command_prints_stages_and_the_credit_on_its_own_line(capsys):
    lines = [line.split() for line in run(capsys, "printer-laser.xlsx").splitlines()]
    assert ["原材料获取", "61.8233", "33.0%"] in lines
    # 3.2 × 3.11 × 0.45 + 4 × 3.2 × 0.3 × 0.7 + 0.09 × 20.3 × 0.4
    assert ["回收环境收益（已计入总计）", "-7.8972"] in lines


def test_the_demo_study_survives_a_download_and_an_upload():
    scheme, book = get_scheme("printer"), example("打印机", "X", "示例")
    _, again = read_book(write_book(scheme.layout, book), [scheme.layout])
    first, second = (scheme.calculate(b, scheme.reference(b, None)).outcome for b in (book, again))
    assert first.errors == second.errors == []
    assert first.summary == second.summary


def test_every_flow_of_the_demo_study_has_a_working_and_they_add_up():
    scheme, book = get_scheme("printer"), example("打印机", "X", "示例")
    study = scheme.calculate(book, scheme.reference(book, None)).outcome.result
    for flow in study.flows:
        working = flow.explain()
        assert working.formula and working.clause and any(step.row for step in working.steps)
    assert abs(sum(study.gases.values()) - study.total) < Decimal("1e-20")
