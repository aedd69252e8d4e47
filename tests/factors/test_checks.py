import pytest
from django.urls import reverse

from certification import checked
from certification.cases import entries
from certification.cases.calculation import calculate_case
from certification.text import Text
from footprints.factors import editing, versions
from footprints.factors.library import shipped
from tests.support.cases import EXAMPLES

pytestmark = pytest.mark.first_pass
CHECK = {"by": "甲", "against": "GB/T 51366-2019 表D.0.1", "on": "2025-01-02"}
URL = reverse("factors:check")


def sample(driver, scheme, file):
    case = driver.open(scheme, "示例")
    driver.upload(case, (EXAMPLES / file).read_bytes(), file)
    return case


def test_a_check_reaches_the_study_until_it_is_withdrawn_or_the_figure_changes(
    client, people, driver, monkeypatch
):
    reading = checked.Reading("test.reading", "printer", Text("So.", "如此。"))
    monkeypatch.setitem(checked.readings, reading.key, reading)
    case, steel = sample(driver, "printer", "printer-laser.xlsx"), shipped().find("转炉碳钢")
    driver.fill(case, "inputs", {"name": "转炉碳钢", "amount": "1", "unit": "kg"}, "B.1 组装")

    def said():
        calculation = calculate_case(case)
        (factor,) = (f for f in calculation.outcome.result.amounts if f.name.zh == "转炉碳钢")
        return factor.checked.en, reading.checked(calculation.reference).en

    assert said() == ("", "")
    client.force_login(people.owner)
    assert client.post(f"{URL}?factor={steel.id}", CHECK).status_code == 403
    client.force_login(people.admin)
    assert client.post(f"{URL}?factor={steel.id}", CHECK | {"on": "2999-01-01"}).status_code == 200
    client.post(f"{URL}?factor={steel.id}", CHECK)
    client.post(f"{URL}?reading={reading.key}", CHECK)
    sentence = "Checked against GB/T 51366-2019 表D.0.1 by 甲 on 2025-01-02."
    assert said() == (sentence, sentence)

    client.post(f"{URL}?reading={reading.key}", {"withdraw": "1"})
    editing.save_row({**steel.rows[0], "value": "2"}, versions.digest(steel.rows))
    number = editing.publish(people.admin, "Changed", editing.draft().digest).number
    assert said() == (sentence, "")
    entries.repin(case, people.owner, case.pinned | {"library": number}, reading.text)
    assert said() == ("", "")


@pytest.mark.parametrize(
    ("scheme", "file"), [("printer", "printer-laser.xlsx"), ("hood", "range-hood.xlsx")]
)
def test_renaming_every_own_factor_moves_no_figure(driver, people, scheme, file):
    case = sample(driver, scheme, file)
    before = calculate_case(case).outcome.result.stages
    for name in set(case.entries.filter(table="factors").values_list("name", flat=True)):
        entry = case.entries.filter(table="factors", name=name).first()
        row = next(r for r in entries.load_book(case).rows("factors") if r.id == str(entry.pk))
        values = {**row.values, "name": f"{name}（新）"}
        entries.save_entry(
            case, people.owner, "factors", values, entry_id=entry.pk, version=entry.version
        )
    outcome = calculate_case(case).outcome
    assert outcome.errors == []
    assert outcome.result.stages == before
    assert not [f.name for f in outcome.result.amounts if f.origin == "library"]


@pytest.mark.parametrize("way", ["form", "grid"])
def test_deleting_an_own_factor_says_when_the_librarys_takes_its_place(way, driver, people, client):
    case = driver.open("hood", "示例")
    for name in ("转炉碳钢", "自制涂料"):
        driver.fill(case, "factors", {"name": name, "value": "1", "unit": "kgCO2e/kg"})
    driver.fill(case, "factors", {"name": "转炉碳钢", "gas": "CH4", "value": "1", "unit": "g/kg"})
    for line in (
        {"name": "转炉碳钢"},
        {"name": "支架", "factor": "转炉碳钢"},
        {"name": "自制涂料"},
    ):
        driver.fill(case, "materials", line | {"mass": "1"})
    client.force_login(people.owner)

    def warns_after_deleting(row):
        if way == "form":
            url = reverse("cases:entry_delete", args=[case.pk, row.pk])
            client.post(url, {"version": row.version})
        else:
            edit = {"id": row.pk, "version": row.version, "cells": {}, "delete": True}
            url = reverse("grid:table", args=[case.pk, "factors"])
            client.post(url, {"rows": [edit], "newest": 0}, "application/json")
        return "有 2 行原先使用“转炉碳钢”" in client.get(case.get_absolute_url()).text

    # One gas leaves the factor in place, and a name that the library lacks becomes an error.
    rows = case.entries.filter(table="factors").order_by("pk")
    assert [warns_after_deleting(row) for row in rows] == [False, False, True]
    assert case.events.filter(action="entry.consequence").count() == 1
