from decimal import Decimal

import pytest
from django.urls import reverse

from certification.cases.calculation import calculate_case
from certification.cases.models import Status
from footprints.factors import editing, versions
from footprints.factors.library import shipped
from tests.studies.support import printer_case

pytestmark = pytest.mark.second_pass
GRID = "全国电力平均碳足迹因子"
NEXT_YEAR = {
    "name_zh": GRID,
    "name_en": "National average electricity footprint",
    "kind": "footprint_national",
    "value": "500",
    "unit": "gCO2e/kWh",
    "boundary": "life cycle",
    "region": "CN",
    "year": "2025",
    "publisher_table": "Made up for a test",
    "licence": "None",
    "redistribution": "cite",
    "confidence": "high",
}


@pytest.fixture
def admin(client, people):
    client.force_login(people.admin)
    client.cookies["django_language"] = "en"
    return client


def add(admin, group="electricity", **changes):
    return admin.post(reverse("factors:row_new", args=[group]), NEXT_YEAR | changes)


def publish(admin, seen=None):
    data = {"note": "A new year", "seen": seen or editing.draft().digest}
    return admin.post(reverse("factors:draft"), data, follow=True)


def use_stage(case):
    case.refresh_from_db()
    return calculate_case(case).outcome.result.stages["use"]


def test_a_new_version_moves_no_study_until_its_applicant_takes_it(admin, people, driver):
    case = printer_case(driver)
    driver.fill(case, "product", {"use_factor": GRID})
    before = use_stage(case)
    add(admin)
    assert versions.current_number() == 2
    publish(admin)
    assert use_stage(case) == before
    assert driver.open("printer", "Another").pinned["library"] == 3

    admin.force_login(people.owner)
    assert "Library update offered" in admin.get(case.get_absolute_url()).text
    offer = admin.get(reverse("studies:factors", args=[case.pk])).text
    # 117 kWh at 0.5 instead of 0.5777
    assert "-9.091" in offer
    assert "[2024] → National average electricity footprint [2025]" in offer
    admin.post(reverse("studies:update_library", args=[case.pk, 3]))
    assert round(use_stage(case) - before, 10) == Decimal("-9.0909")
    assert case.events.last().action == "case.repinned"


def test_a_submitted_study_cannot_be_moved(admin, people, driver):
    case = driver.advance(printer_case(driver), Status.SUBMITTED)
    add(admin)
    publish(admin)
    for user in (people.admin, people.owner):
        admin.force_login(user)
        assert admin.post(reverse("studies:update_library", args=[case.pk, 3])).status_code == 403
    case.refresh_from_db()
    assert case.pinned["library"] == 2


def test_the_offer_says_when_a_factor_in_use_was_withdrawn(admin, people, driver):
    case = printer_case(driver)
    driver.fill(case, "product", {"use_factor": "风力发电 [2024]"})
    (entry,) = shipped().named("风力发电 [2024]")
    admin.post(reverse("factors:row_withdraw", args=[entry.id]))
    assert "Withdrawn" in publish(admin).text
    admin.force_login(people.owner)
    assert "No factor is named" in admin.get(reverse("studies:factors", args=[case.pk])).text
    assert admin.get(reverse("factors:entry", args=[entry.id]), {"version": 1}).status_code == 200
    assert admin.get(reverse("factors:entry", args=[entry.id])).status_code == 404


@pytest.mark.parametrize(
    ("group", "changes", "message"),
    [
        ("electricity", {"year": "2024"}, "same name, region and year"),
        ("electricity", {"value": "-1"}, "cannot be negative"),
        ("electricity", {"unit": "kWh"}, "Write the unit like"),
        ("electricity", {"boundary": "generation"}, "covers the life cycle"),
        ("transport", {"kind": "road"}, "per t·km"),
        (
            "gwp",
            {"kind": "cesa_1360", "name_en": "CH4", "unit": "kgCO2e/kg"},
            "one row for each gas",
        ),
    ],
)
def test_a_faulty_row_is_refused_and_leaves_no_draft(admin, group, changes, message):
    assert message in add(admin, group, **changes).text
    assert editing.draft() is None


def test_nobody_publishes_or_overwrites_a_change_they_have_not_seen(admin):
    add(admin)
    seen, row = editing.draft().digest, editing.draft().rows[-1]
    url, edit = reverse("factors:row", args=[row["id"]]), {**row, "seen": versions.digest([row])}
    assert admin.post(url, edit | {"value": "501"}).status_code == 302
    assert "Someone else" in admin.post(url, edit | {"value": "502"}).text
    assert "Someone else" in publish(admin, seen).text
    assert (versions.current_number(), editing.draft().rows[-1]["value"]) == (2, "501")
    admin.post(reverse("factors:discard"))
    assert editing.draft() is None


def test_a_gas_added_to_a_gwp_table_can_be_emitted(admin, driver):
    add(admin, "gwp", kind="cesa_1360", name_en="HFC-245fa", value="1000", unit="kgCO2e/kg")
    publish(admin)
    case = printer_case(driver)
    driver.fill(case, "air", {"name": "hfc245fa", "amount": "50", "unit": "kg"}, "B.1 组装")
    assert calculate_case(case).outcome.result.gases["HFC-245fa"] == 1


def test_only_an_administrator_edits_the_library(client, people):
    urls = [reverse(f"factors:{name}") for name in ("draft", "discard")]
    urls += [reverse(f"factors:{name}", args=["waste-1"]) for name in ("row", "row_withdraw")]
    for user in (people.owner, people.auditor, people.reviewer):
        client.force_login(user)
        assert {client.post(url).status_code for url in urls} == {403}
        assert add(client).status_code == 403
        assert client.get(reverse("factors:library"), {"q": "钢"}).status_code == 200
