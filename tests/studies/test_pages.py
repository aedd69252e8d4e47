import csv
import html
import io
import re

import pytest
from django.urls import reverse

from certification.cases import readiness
from certification.cases.calculation import calculate_case
from tests.studies.support import printer_case
from tests.support.cases import EXAMPLES

pytestmark = pytest.mark.second_pass


@pytest.fixture
def case(client, people, driver):
    client.force_login(people.owner)
    client.cookies["django_language"] = "en"
    return printer_case(driver)


def get(client, case, name, *args, **query):
    return client.get(reverse(name, args=[case.pk, *args]), query)


def test_every_linked_figure_on_the_results_page_is_the_sum_of_the_lines_it_opens(client, case):
    page = get(client, case, "cases:results").text
    links = re.findall(r'<a href="([^"]*/results/lines/(?:\?[^"]*)?)">(-?[\d.]+)</a>', page)
    assert len(links) == 1 + 2 + 5 + 6 + 6  # total, apart, stages, kinds, gases
    for url, shown in links:
        total = client.get(html.unescape(url)).context["selection"].total
        assert f"{total:.{len(shown.partition('.')[2])}f}" == shown, url


def test_a_line_opens_to_its_formula_clause_factor_and_cells(client, case):
    (line,) = get(client, case, "studies:lines", q="天然气", process="组装过程").context["page"]
    page = get(client, case, "studies:line", line.number).text
    for expected in (
        "allocated share",
        "7.2.3, formula (4); 6.4.2",
        "62.5 %",
        "B.1 组装!C25",
        "B.1 组装!C8",
        "B.5 次级数据!C15",
        "27.9",
    ):
        assert expected in page


def test_a_line_typed_in_a_form_links_to_that_form(client, case, driver):
    entry = driver.fill(case, "energy", {"name": "柴油", "amount": "5", "unit": "t"}, "B.1 组装")
    (line,) = get(client, case, "studies:lines", q="Diesel", kind="energy").context["page"]
    page = get(client, case, "studies:line", line.number).text
    assert reverse("cases:entry", args=[case.pk, entry.pk]) in page
    assert "42.652 GJ/t" in page
    assert "UK DESNZ" in page


def test_a_link_from_before_an_edit_does_not_open_another_line(client, case):
    assert get(client, case, "studies:line", 1, revision=0).status_code == 302
    assert get(client, case, "studies:line", 999).status_code == 404


def test_a_long_inventory_is_paged_and_downloads_whole(client, case, driver):
    driver.upload(case, (EXAMPLES / "printer-2000-lines.xlsx").read_bytes())
    assert len(get(client, case, "studies:lines").context["page"]) == 50
    text = b"".join(get(client, case, "studies:inventory_file").streaming_content).decode()
    rows = list(csv.DictReader(io.StringIO(text)))
    assert len(rows) > 4000
    assert sum(float(row["kgCO2e"]) for row in rows) == pytest.approx(187.8914298, rel=1e-9)


def test_a_study_without_a_result_leads_to_what_is_missing(client, people, driver):
    client.force_login(people.owner)
    empty = driver.open("printer", "打印机")
    for name in ("lines", "inventory_file"):
        assert get(client, empty, f"studies:{name}").url == reverse(
            "cases:results", args=[empty.pk]
        )
    assert get(client, empty, "studies:factors").status_code == 200
    assert calculate_case(empty).book.facts("producer").text("address") == "示例市示例路 8 号"


def test_outsiders_see_nothing_of_a_study(client, people, case):
    for user in (people.outsider, people.other_auditor):
        client.force_login(user)
        pages = (("lines",), ("line", 1), ("inventory_file",), ("factors",))
        assert {
            get(client, case, f"studies:{name}", *args).status_code for name, *args in pages
        } == {404}


def test_submission_asks_for_what_only_the_report_needs(driver):
    case = driver.open("printer", "打印机")
    driver.upload(case, (EXAMPLES / "printer-laser.xlsx").read_bytes())
    driver.fill(case, "product", {"boundary": "materials+production"})
    calculation = calculate_case(case)
    assert calculation.outcome.errors == []
    asked = {p.column or p.table or p.code for p in readiness.before_submission(case, calculation)}
    assert asked >= {"goal", "resolution", "declared_unit", "picture", "evidence"}


def test_a_study_of_another_model_than_the_cases_earns_a_warning(client, case, driver):
    def mismatches():
        case.refresh_from_db()
        return [w.message.en for w in calculate_case(case).outcome.warnings if w.code == "identity"]

    assert mismatches() == []
    driver.fill(case, "product", {"model": "SL-300"})
    (message,) = mismatches()
    assert "“SL-300”, but the case was opened for “SL-200”" in message
    renamed = {"name": "激光打印机", "model": "SL-300"}
    client.post(f"/organisation/products/{case.product_id}/", renamed)
    assert (mismatches(), case.title) == ([], "激光打印机 SL-300")
