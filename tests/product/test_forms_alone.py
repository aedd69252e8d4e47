"""Each sample, typed into the forms row by row, gives the result that its file should."""

import json

import pytest
from django.urls import reverse

from certification.cases.calculation import calculate_case
from certification.sheets import stored
from certification.sheets.reader import read_book
from tests.support.cases import EXAMPLES

EXPECTED = json.loads((EXAMPLES / "expected.json").read_text())


def type_in(client, case, sample):
    layout, groups = case.scheme.layout, {""}
    for row in read_book((EXAMPLES / sample).read_bytes(), [layout])[1]:
        if row.group not in groups:
            groups.add(row.group)
            sheet = reverse("cases:sheet", args=[case.pk, layout.sheet_of[row.table].key])
            assert client.post(sheet, {"name": row.group}).status_code == 302
        url = reverse("cases:entry_new", args=[case.pk, row.table], query={"group": row.group})
        typed = {f"f_{key}": value for key, value in stored.dump_values(row.values).items()}
        answer = client.post(url, client.get(url).context["form"].initial | typed)
        assert answer.status_code == 302, answer.context["form"].errors
    case.refresh_from_db()
    return calculate_case(case).outcome.summary


@pytest.mark.first_pass
@pytest.mark.parametrize(
    ("scheme", "sample"),
    [
        ("printer", "printer-laser.xlsx"),
        ("printer", "printer-inkjet.xlsx"),
        ("hood", "range-hood.xlsx"),
    ],
)
def test_a_footprint_needs_no_file(scheme, sample, client, people, driver):
    client.force_login(people.owner)
    total = type_in(client, driver.open(scheme, "示例"), sample)["total_kgco2e"]
    assert float(total) == pytest.approx(EXPECTED[sample]["total_kgco2e"], rel=1e-6)
