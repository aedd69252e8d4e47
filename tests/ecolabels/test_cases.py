import pytest
from django.urls import reverse

from certification.cases import evidence
from certification.cases.calculation import calculate_case
from certification.cases.demo import Demo
from certification.cases.errors import RefusedError
from certification.cases.models import Case, Status
from certification.documents import particulars, snapshots
from certification.documents.drafts import render_draft
from certification.documents.rendering import render_html
from certification.schemes import DocumentSpec, get_scheme
from certification.sheets.book import Row
from certification.sheets.reader import read_book
from certification.sheets.writer import write_book
from footprints.ecolabels import demo
from tests.documents.support import poppler, text_of
from tests.ecolabels.helpers import HEADERS, TEST_REPORT, calculate, clause, read, sample_case

pytestmark = pytest.mark.second_pass


def test_submission_waits_for_the_test_report(driver):
    case = sample_case(driver, "washer", with_report=False)
    first, *others = case.entries.filter(table="models")
    evidence.attach(case, driver.applicant, "licence.csv", b"made,up")
    evidence.attach(case, driver.applicant, "report.csv", b"made,up", entry=first)
    with pytest.raises(RefusedError):
        driver.advance(case, Status.SUBMITTED)
    for entry in others:
        evidence.attach(case, driver.applicant, "report.csv", b"made,up", entry=entry)
    assert driver.advance(case, Status.SUBMITTED).status == Status.SUBMITTED


@pytest.mark.parametrize(
    ("key", "level", "models", "charts"),
    [("copier", "fail", 5, 6), ("washer", "eco_label", 2, 6)],
)
def test_the_results_page_charts_the_range_and_filters_it(
    client, driver, key, level, models, charts
):
    case = sample_case(driver, key)
    client.force_login(driver.applicant)
    response = client.get(reverse("cases:results", args=[case.pk]), {"level": level})
    assert len(response.context["page"]) == models
    assert response.text.count("如需达到") == models
    assert response.text.count("<figure>") == charts


def test_a_chart_puts_each_model_on_its_own_side_of_the_line():
    calculation = calculate(
        "washer", read("washer", "A,滚筒式,8,1,80,1.05", "B,滚筒式,8,2,80,1.05")
    )
    energy = calculation.scheme.plots(calculation.outcome.result)[0]

    def depth(place):
        return float(place.split(",")[-1])

    (good, _), (bad, _) = energy.marks()
    (low_carbon, _), (eco_label, _) = energy.paths()
    assert depth(good) > depth(low_carbon) > depth(eco_label) > depth(bad)
    assert [level for _, level in energy.marks()] == ["low_carbon", "fail"]


@pytest.mark.parametrize("key", ["copier", "washer"])
def test_a_filled_workbook_reads_back_the_same(driver, key):
    calculation = calculate_case(sample_case(driver, key))
    layout = get_scheme(key).file_layout("applicant")
    _, book = read_book(write_book(layout, calculation.book), [layout])
    assert not book.problems
    assert calculate(key, book).outcome.summary == calculation.outcome.summary


def test_without_the_other_clauses_the_report_says_what_it_is(tmp_path):
    calculation = calculate("copier", read("copier", "<b>M&M,复印设备,黑色,A0,20,,30,30"))
    text = text_of(render_draft(calculation, "en"), tmp_path)
    assert "Energy-clauseassessmentreport" in text
    assert "notaneco-labelcertificate" in text
    assert "<b>M&M" in text
    assert "24.135" in text


def test_the_demo_has_both_schemes_at_every_step(db):
    demo.fill(Demo())
    for key in ("copier", "washer"):
        assert set(Case.objects.filter(scheme_key=key).values_list("status", flat=True)) == {
            *("draft", "submitted", "returned", "evaluation", "review", "refused", "issued")
        }


@pytest.mark.parametrize(("count", "name"), [(3, "M"), (4, "M"), (2, "M" * 45), (60, "M")])
def test_the_page_that_makes_the_claim_bears_the_seal(driver, tmp_path, count, name):
    case = driver.open("washer", "很长的产品名称" * 7)
    models = [f"{name}-{n}-X" for n in range(count)]
    lines = [HEADERS["washer"], *(f"{model},滚筒式,8,1,80,1.05" for model in models)]
    driver.upload(case, "\n".join(lines).encode(), "models.csv")
    driver.fill(case, "test_report", TEST_REPORT | {"factory": "很长的生产厂地址" * 7})
    calculation = calculate_case(case)
    calculation.book.add(Row("clauses", clause("X1")))
    calculation.book.add(Row("coverage", {"complete": True}))
    pdf = render_draft(calculate("washer", calculation.book), "en", case, "certificate")
    first_page = poppler("pdftotext", pdf, tmp_path, "-l", "1", after=["-"])
    assert "conform to the standard" in first_page and "Issued by" in first_page
    assert text_of(pdf, tmp_path).count("Low-carbonproduct") == count


def test_the_auditor_is_told_what_a_certificate_still_needs(driver):
    case = driver.advance(sample_case(driver, "washer"), Status.EVALUATION)

    def status():
        case.refresh_from_db()
        return case.scheme.tasks(case, driver.auditor, calculate_case(case))[-1].status.en

    assert status() == "Record the other clauses"
    driver.fill(case, "clauses", clause("X1"))
    assert status() == "Confirm they are complete"
    driver.fill(case, "coverage", {"complete": "yes"})
    assert status() == "Models: 4"  # all but WM-003 and WM-006


def test_the_copier_scheme_says_wherever_it_shows_that_its_standard_is_replaced(client, driver):
    case = sample_case(driver, "copier")
    client.force_login(driver.applicant)
    pages = case.get_absolute_url(), f"{case.get_absolute_url()}results/", "/ecolabels/"
    assert all("HJ 424-2017" in client.get(url).content.decode() for url in pages)
    calculation = calculate_case(case)
    snapshot = snapshots.of_calculation(calculation) | particulars.of_case(case, calculation)
    for template in ("report", "certificate"):
        spec = DocumentSpec(template, case.scheme.title, f"ecolabels/{template}.html")
        assert "HJ 424-2017" in render_html(snapshot | {"language": "en"}, calculation, spec)
    assert "HJ 424-2017" in case.scheme.headline(calculation)[-1][1].en
