from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from certification.cases import entries
from certification.cases.calculation import calculate_case


@pytest.fixture
def send(client, case, people):
    client.force_login(people.owner)

    def send(table="parts", entry=None, **fields):
        data = {f"f_{key}": value for key, value in fields.items()}
        data |= {"version": entry.version, "entry": entry.pk} if entry else {"version": 0}
        return client.post(reverse("cases:entry_new", args=[case.pk, table]), data)

    return send


def test_a_form_takes_the_spellings_that_a_file_does(send, case):
    assert send(name="底座", mass="１,５００ g").status_code == 302
    assert calculate_case(case).outcome.summary == {"kg": "3.5"}


def test_a_failed_form_keeps_what_was_typed_and_links_to_the_field(send, case):
    page = send(name="<b>底座</b>", mass="若干").text
    assert 'value="&lt;b&gt;底座&lt;/b&gt;"' in page
    assert 'href="#div_id_f_mass"' in page
    assert case.entries.filter(table="parts").count() == 1


def test_a_field_that_the_choice_hides_is_not_saved(send, case):
    send(name="底座", mass="1", origin="made", supplier="旧供应商")
    assert "supplier" not in case.entries.get(name="底座").values


def test_an_edit_of_a_row_that_changed_meanwhile_is_shown_not_saved(send, case):
    seen = case.entries.get(table="parts")
    send(entry=seen, name="外壳", mass="3")
    page = send(entry=seen, name="外壳", mass="4")
    assert case.entries.get(table="parts").values["mass"] == "3"
    assert 'value="4"' in page.text
    assert page.context["form"]["version"].value() == "2"


def test_an_edit_of_a_deleted_row_keeps_what_was_typed(send, case, people):
    seen = case.entries.get(table="parts")
    entries.delete_entry(case, people.teammate, seen, seen.version)
    page = send(entry=seen, name="外壳", mass="4")
    assert "已被他人删除" in page.text
    assert 'value="4"' in page.text


def test_sending_the_same_save_again_changes_nothing(case, people):
    values = {"name": "底座", "mass": Decimal(1)}
    first = entries.save_entry(case, people.owner, "parts", values, by_name=True)
    length = case.trail_length
    assert entries.save_entry(case, people.owner, "parts", values, by_name=True) == first
    assert case.trail_length == length


@pytest.mark.parametrize("status", ["submitted", "evaluation", "review", "issuing", "refused"])
def test_data_under_review_cannot_be_edited_by_anyone(status, send, case, people):
    people.driver.advance(case, status)
    page = send(name="底座", mass="7")
    assert page.status_code == 403
    assert 'value="7"' in page.text
    for user in vars(people).values():
        with pytest.raises(PermissionDenied):
            entries.save_entry(case, user, "parts", {"name": "底座"})


def test_the_applicant_cannot_fill_in_the_auditors_table(send, case):
    assert send("visit", seen="一切正常").status_code == 403
    assert not case.entries.filter(table="visit").exists()


def test_a_row_of_another_case_cannot_be_reached_through_ones_own(send, case, driver):
    other = driver.open("toy", "另一产品")
    row = driver.fill(other, "parts", {"name": "别的", "mass": "9"})
    send(entry=row, name="改了", mass="1")
    assert other.entries.get(table="parts").name == "别的"


def test_a_repeating_sheet_is_added_filled_and_deleted_by_itself(client, case, people):
    client.force_login(people.owner)
    sheet = reverse("cases:sheet", args=[case.pk, "shops"])
    for name in ("一车间", "二车间"):
        client.post(sheet, {"name": name})
        people.driver.fill(case, "meters", {"meter": "M1", "reading": "5"}, group=name)
    assert "已被使用" in client.post(sheet, {"name": "一车间"}).text
    client.post(reverse("cases:group_delete", args=[case.pk, "shops"]) + "?group=一车间")
    assert set(case.entries.exclude(group="").values_list("group", flat=True)) == {"二车间"}


def test_a_long_table_is_paged_and_searchable(client, case, people):
    for number in range(60):
        people.driver.fill(case, "parts", {"name": f"零件{number}", "mass": "1"})
    client.force_login(people.owner)
    url = reverse("cases:table", args=[case.pk, "parts"])
    assert len(client.get(url).context["page"]) == 50
    assert [row.name for row in client.get(url, {"q": "件59"}).context["page"]] == ["零件59"]
