"""An audit on the case workflow: what each step needs, files in and out, and the documents."""

from dataclasses import replace

import pytest
from django.urls import reverse

from certification.cases import evidence, readiness, uploads, workflow
from certification.cases.calculation import calculate_case
from certification.cases.errors import RefusedError
from certification.cases.models import Status
from certification.documents import particulars, snapshots
from certification.documents.rendering import render_html
from factories import demo, presenting
from factories.scoring import saving
from tests.factories.workbook import SAMPLE, Workbook

pytestmark = pytest.mark.second_pass


def obstacles(case):
    case.refresh_from_db()
    check = readiness.before_submission if case.status == Status.DRAFT else readiness.before_issue
    return " ".join(problem.message.en for problem in check(case, calculate_case(case)))


def rescore(case, user, row, **values):
    place = saving.find_place(case, case.scheme.checklist, "auditor", row)
    saving.save_mark(place, user, values, [saving.scored_part(place.entry().values)])


def documents(case):
    return [(spec.kind, spec.signed) for spec in case.scheme.documents(calculate_case(case))]


def report(case):
    calculation = calculate_case(case)
    snapshot = snapshots.of_calculation(calculation) | particulars.of_case(case, calculation)
    return render_html(
        snapshot | {"language": "en"}, calculation, case.scheme.documents(calculation)[0]
    )


@pytest.fixture
def scored(audit, driver):
    demo.score_all(driver)(audit)
    return audit


def test_the_factory_assesses_every_row_before_it_submits(driver):
    case = demo.self_assessed(driver, "一厂区", rows=78)
    assert obstacles(case).endswith("until all are scored: 7.12.")


def test_a_case_in_progress_has_indicators_but_no_verdict(client, audit, people):
    summary = calculate_case(audit).outcome.summary
    assert (summary["score"], summary["passed"]) == (None, None)
    assert float(summary["indicators"]["plot_ratio"]) == pytest.approx(73920 / 72000)
    client.force_login(people.auditor)
    page = client.get(reverse("cases:results", args=[audit.pk])).content.decode()
    assert "尚无结论" in page
    assert "0.00–100.00" in page
    assert "容积率" in page
    assert "No verdict yet" in report(audit)
    assert "short of full marks" not in report(audit)


def test_a_case_is_never_issued_without_a_verdict(scored, people):
    rescore(scored, people.auditor, "2.1")
    with pytest.raises(RefusedError, match=r"Row 2\.1: Not scored"):
        workflow.recommend(scored, people.auditor, "done")
    workflow.recommend(scored, people.auditor, "cannot be finished", favourable=False)
    with pytest.raises(RefusedError, match=r"Row 2\.1: Not scored"):
        workflow.approve(scored, people.reviewer)


def test_an_indicator_without_a_threshold_needs_the_auditors_benchmark(scored, people):
    rescore(scored, people.auditor, "7.1", score="5")
    assert "Row 7.1: There is no threshold" in obstacles(scored)


def test_the_audit_record_must_show_how_evidence_was_gathered(scored, driver):
    driver.fill(scored, "audit_record", {"records": "no", "site_visit": "no", "sampling": "no"})
    assert obstacles(scored).count("(11.2)") == 2


def test_only_a_third_party_pass_is_signed_and_certified(scored, driver, people):
    assert documents(scored) == [("report", True), ("certificate", True)]
    driver.fill(scored, "audit_record", {"party": "second"})
    assert documents(scored) == [("report", False)]
    assert "An external claim needs a third party" in report(scored)
    driver.fill(scored, "audit_record", {"party": "third"})
    rescore(scored, people.auditor, "1.2", score="unmet", note="仍在使用淘汰设备")
    assert documents(scored) == [("report", True)]
    assert "Veto rows not met: 1.2." in report(scored)


def test_the_report_holds_notes_as_text_evidence_numbers_and_its_readings(scored, people):
    rescore(scored, people.auditor, "2.6", score="0", note="<b>喷漆房</b>未独立")
    html, item = report(scored), scored.evidence.get()
    for words in ("&lt;b&gt;喷漆房", f"Evidence: {item.number}", "draft for comment", "IAPWS-IF97"):
        assert words in html
    assert "Output by model is converted" in html
    assert "Electricity in the products" not in html


def test_a_failure_by_calculation_is_explained_by_its_figures(driver, people):
    demo.publish_values(people.admin)
    case = demo.self_assessed(driver, "一厂区")
    driver.fill(case, "factory", {"land_area": "100000"})  # under 73,920 m² of floor
    driver.advance(case, Status.REVIEW, demo.score_all(driver))
    assert "0.7392, but must be above 0.8" in report(case)


def test_a_snapshot_recomputes(scored):
    calculation = calculate_case(scored)
    again = snapshots.recompute(snapshots.of_calculation(calculation))
    assert again.outcome.summary["passed"] is True


def test_the_workbooks_one_score_sheet_goes_to_whoever_uploads_it(driver):
    case = driver.open(demo.KEY, "一厂区")
    driver.upload(case, SAMPLE.read_bytes())
    assert set(case.entries.values_list("table", flat=True)) & {"scores", "extras"} == set()
    driver.fill(case, "factory", {"rank": "b"})
    driver.advance(case, Status.EVALUATION)
    driver.upload(case, SAMPLE.read_bytes())
    tallies = calculate_case(case).outcome.result.tallies
    assert [round(float(tally.lowest), 6) for tally in tallies.values()] == [89.650873] * 2


@pytest.mark.parametrize("language", ["zh-hans", "en"])
def test_a_half_scored_sheet_exports_and_imports_unchanged(client, audit, people, language):
    place = saving.find_place(audit, audit.scheme.checklist, "auditor", "2.10")
    saving.save_mark(place, people.auditor, {"score": "2.5", "note": "=1+1\n第二行"}, [{}])
    for row, score in (("1.1", "unmet"), ("2.6", "na"), ("7.1", "calculated")):
        place = saving.find_place(audit, audit.scheme.checklist, "auditor", row)
        saving.save_mark(place, people.auditor, {"score": score}, [{}])
    place = saving.find_place(audit, audit.scheme.checklist, "auditor", "3.1")
    saving.attach_file(place, people.auditor, "a.txt", b"evidence on an unscored row")
    client.force_login(people.auditor)
    url = reverse("cases:workbook", args=[audit.pk])
    exported = client.get(url, {"side": "auditor"}, headers={"accept-language": language})
    upload = uploads.receive(audit, people.auditor, "scores.xlsx", exported.getvalue())
    assert [upload.preview[key] for key in ("added", "changed", "removed")] == [0, 0, 0]
    assert [problem.message.en for problem in uploads.problems_of(upload)] == []


def test_an_auditor_scores_the_factorys_extra_indicator_in_the_export(
    client, audit, driver, people
):
    client.force_login(people.auditor)
    exported = client.get(reverse("cases:workbook", args=[audit.pk]), {"side": "auditor"})
    book = Workbook.read(exported.getvalue())
    (line,) = (row for row in book["增加指标"] if row[0] == "单位产品取水量")
    assert line[1:3] == ["", "水费单、产量台账"]
    line[1] = 0.5
    driver.upload(audit, book.data())
    assert audit.entries.get(table="extras").values["score"] == "0.5"


def test_a_case_needs_every_reason(scored, people):
    rescore(scored, people.auditor, "2.6", score="2")
    assert "Row 2.6: Anything short of full needs a reason" in obstacles(scored)


def test_an_upload_with_a_score_above_full_saves_nothing(driver, book):
    case = driver.open(demo.KEY, "一厂区")
    with pytest.raises(RefusedError, match="from 0 to 5"):
        driver.upload(case, book.score("2.1", 6).data())
    assert not case.entries.filter(table="self_scores").exists()


def test_entered_figures_need_evidence_and_an_issue_needs_a_pass_mark(driver, people):
    case = driver.open(demo.NATIONAL, "配件厂")
    driver.fill(case, "entered", {"water_intake": "100"})
    assert "Attach the evidence" in obstacles(case)
    evidence.attach(case, people.owner, "水费单.txt", b"made up", table="entered")
    assert "Attach the evidence" not in obstacles(case)
    problems = case.scheme.readiness(case, calculate_case(case), "recommend")
    assert "pass_mark" in [problem.code for problem in problems]


def test_a_national_audit_reaches_review_with_its_linear_scores(driver, people):
    demo.publish_values(people.admin)
    case = driver.advance(demo.national(driver, "配件厂"), Status.REVIEW, demo.score_all(driver))
    water = calculate_case(case).outcome.result.proposals["3.2"].points
    assert float(water) == pytest.approx(8 * (2 - 19000 / 21000) / (2 - 0.8))
    assert documents(case) == [("report", True), ("certificate", True)]
    assert "Energy use per output value" in report(case)
    assert "0.8077 × 10,000 yuan/m²" in report(case)  # 21,000 ÷ 26,000


def test_a_case_and_the_command_take_the_same_library_values(driver, book):
    book.table("燃料", "名称|单位|消耗量", ["柴油", "t", 10], ["天然气", "万Nm3", 2])
    case = driver.open(demo.KEY, "一厂区")
    driver.upload(case, book.fact("电力排放因子", "").fact("热力排放因子", "").data())
    in_case, in_file = calculate_case(case).outcome.summary, book.summary()
    for key in ("indicators", "energy_tce", "carbon"):
        assert in_case[key] == in_file[key]


def test_the_report_names_the_standard_machine_and_what_it_leaves_out(scored):
    html = report(scored)
    assert "One standard machine is one “470 t 注塑机”, of 190 h" in html
    assert "the electricity that the machines use in service. It is left out" in html
    assert "1 of 70 scored rows, 0.8 % of the points" in html


def test_a_report_follows_the_record_of_who_checked_a_reading(driver):
    calculation = calculate_case(driver.open(demo.NATIONAL, "配件厂"))
    assert "has not been checked" in presenting.context(calculation)["caveat"].en
    check = {"against": "a printed copy", "by": "Test admin", "on": "2026-01-05"}
    checks = dict.fromkeys(("audit.example_table", "audit.carbon_formulas"), check)
    shown = presenting.context(
        replace(calculation, reference=calculation.reference | {"checks": checks})
    )
    for text in (shown["caveat"], shown["readings"][-1]):
        assert text.en.endswith(". Checked against a printed copy by Test admin on 2026-01-05.")
    assert "not been checked" not in shown["caveat"].en
