import io
import json
from decimal import Decimal

import pytest
from django.core.management import call_command

from tests.ecolabels.helpers import HEADERS
from tests.support.cases import EXAMPLES

EXPECTED = json.loads((EXAMPLES / "expected.json").read_text("utf-8"))


def run(*arguments):
    out = io.StringIO()
    call_command("ecolabel", *map(str, arguments), stdout=out)
    return out.getvalue()


@pytest.mark.parametrize("folder", ["", "as-typed/"])
@pytest.mark.parametrize(
    ("name", "units"),
    [("copiers.csv", ["kg"] * 8 + ["g/h"] * 2), ("washers.csv", ["kg/cycle/kg"] * 6)],
)
def test_the_samples_give_their_expected_results(folder, name, units):
    found = json.loads(run(EXAMPLES / folder / name, "--json"))
    assert [(p["model"], p["level"], Decimal(p["co2"])) for p in found["products"]] == [
        (p["model"], p["level"], Decimal(str(p["co2"])))
        for p in EXPECTED[folder + name]["products"]
    ]
    assert [product["co2_unit"] for product in found["products"]] == units
    assert found["problems"] == []


def test_the_table_says_what_the_next_level_takes():
    lines = run(EXAMPLES / "washers.csv", "--lang", "en").splitlines()
    assert "up from 0.89 to 0.9" in next(line for line in lines if "WM-002" in line)


def test_an_error_gives_status_2_and_no_result(tmp_path):
    path, out = tmp_path / "washers.csv", io.StringIO()
    path.write_text(f"{HEADERS['washer']}\nA,滚筒式,8,1,80,1.05\nB,滚筒式,8,1,80,103", "utf-8")
    with pytest.raises(SystemExit) as stop:
        call_command("ecolabel", str(path), "--json", stdout=out)
    assert stop.value.code == 2
    found = json.loads(out.getvalue())
    assert "products" not in found
    assert [problem["cell"] for problem in found["problems"]] == ["F3"]
