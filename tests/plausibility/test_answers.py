"""Warnings ranked, grouped, answered and printed."""

import pytest
from django.urls import reverse

from certification.cases import evidence, findings, opening, readiness, rule_changes, workflow
from certification.cases.answers import answer_cause, doubts_of
from certification.cases.calculation import calculate_case
from certification.cases.errors import RefusedError
from certification.cases.models import Case
from certification.examining.causes import by_cause
from certification.examining.stamps import substance
from certification.plausibility.fixes import offer
from footprints.plausibility.examiner import against_similar
from tests.hood.support import issued, printed, words
from tests.plausibility.books import sample
from tests.support.forms import Tab, client_of

pytestmark = pytest.mark.second_pass
REASON = "铭牌和型式试验报告上均为该数值。"


def doubts(case):
    return doubts_of(case, calculate_case(case))


def checks(case):
    return reverse("cases:problems", args=[case.pk])


@pytest.mark.parametrize(
    "stamp",
    [
        "。",
        "OK",
        "ok.",
        "已核对",
        "已核对，无误。",
        "同意",
        "111111",
        "aaaaaa",
        "N/A",
        "Checked and accepted.",
    ],
)
def test_a_rubber_stamp_says_nothing(stamp):
    assert substance(stamp) == 0


@pytest.mark.parametrize("reason", [REASON, "The nameplate reads 260 W.", "供应商只提供2019年数据"])
def test_a_reason_says_something(reason):
    assert substance(reason) >= 6


def test_warnings_with_one_cause_are_together_and_the_largest_is_first():
    warnings = sample("printer-laser.xlsx").set("power", "tec", amount=23.4).outcome().warnings
    slip, factors, *rest = by_cause(warnings)
    assert (slip.implausible, slip.percent) == (True, "95")
    assert len(factors.problems) == sum(w.code == "factor_quality" for w in warnings) > 5
    # 176,000 kg for 50,000 printers at 3.11, less the credit for 3.2 kg, of 3,889.85.
    steel = (176000 / 50000 - 3.2 * 0.45) * 3.11 / 3889.85
    named = next(problem for problem in factors.problems if "镀锌钢板" in problem.message.zh)
    assert named.effect == pytest.approx(steel, abs=1e-4)
    assert all(cause.effect <= factors.effect for cause in rest if cause.effect)


def test_the_page_takes_a_choice_with_its_reason_and_refuses_the_rest(hood, driver, people):
    driver.fill(hood, "use", {"lamp_power": "400"})
    driver.advance(hood, "evaluation")
    slip = next(doubt for doubt in doubts(hood) if doubt.implausible)
    paper = hood.evidence.exclude(table="picture").first()
    tab = Tab(client_of(people.auditor), checks(hood), f"{slip.key}-reason")

    def send(choice, reason="", evidence=""):
        said = {"choice": choice, "reason": reason, "evidence": evidence}
        return tab.send(**{f"{slip.key}-{name}": value for name, value in said.items()})

    assert "Choose an answer" in send("", REASON).text
    assert REASON in tab.text
    assert "gives no reason" in send("limitation", "。").text
    assert "Give a reason" in send("limitation").text
    assert "Choose the evidence" in send("confirmed", REASON).text
    assert "Nothing has been corrected" in send("corrected", REASON).text
    client_of(people.auditor).post(checks(hood), {f"answer-{slip.first.key}": "。"})
    assert not hood.answers.exists()
    assert client_of(people.owner).post(checks(hood), {}).status_code == 403

    assert send("confirmed", REASON, paper.pk).status_code == 302
    answer = hood.answers.get()
    assert (answer.choice, answer.evidence, answer.answer) == ("confirmed", paper, REASON)
    assert "Confirmed by evidence" in client_of(people.owner).get(checks(hood)).text


def test_one_answer_covers_its_cause_and_a_stale_page_undoes_nothing(hood, driver, people):
    driver.advance(hood, "evaluation")
    many = max(doubts(hood), key=lambda doubt: len(doubt.problems))
    assert len(many.problems) > 2
    stale, tab = (Tab(client_of(people.auditor), checks(hood), f"{many.key}-reason") for _ in "ab")
    tab.send(
        **{f"{many.key}-choice": "limitation", f"{many.key}-reason": "国内尚无更新的公开因子。"}
    )
    stale.send()
    assert set(hood.answers.values_list("key", flat=True)) == {p.key for p in many.problems}
    assert hood.events.filter(action="warning.answered").count() == 1
    with pytest.raises(RefusedError, match="changed while"):
        answer_cause(hood, people.auditor, many.key, "limitation", REASON, members="others")


def test_an_answer_falls_with_its_evidence(hood, driver, people):
    driver.advance(hood, "evaluation")
    paper = evidence.attach(hood, people.auditor, "visit.csv", b"a,b\n1,2\n")
    answer_cause(hood, people.auditor, doubts(hood)[0].key, "confirmed", REASON, paper)
    driver.answer(hood)
    assert readiness.unanswered(hood, calculate_case(hood)) == []
    evidence.remove(paper, people.auditor)
    with pytest.raises(RefusedError, match="answer: 1"):
        workflow.recommend(hood, people.auditor, "数据与证据一致。")


def test_new_rules_hold_up_a_case_in_review_only_for_an_unlikely_figure(hood, driver, people):
    driver.fill(hood, "use", {"lamp_power": "400"})
    driver.advance(hood, "review")
    slip, other = (next(d for d in doubts(hood) if d.implausible is it) for it in (True, False))

    def waits():
        return [p.code for p in readiness.before_issue(hood, calculate_case(hood))].count(
            "unanswered"
        )

    hood.answers.filter(key=other.first.key).delete()
    assert waits()
    Case.objects.filter(pk=hood.pk).update(rule_version="1")
    rule_changes.move(hood)
    assert not waits()
    page = client_of(people.reviewer).get(f"{hood.get_absolute_url()}steps/approve/").text
    assert "No auditor has answered this" in page
    hood.answers.filter(key=slip.first.key).delete()
    assert waits()


def test_the_report_words_limitations_for_its_reader(hood, driver, people):
    driver.fill(hood, "use", {"lamp_power": "400"})
    driver.advance(hood, "evaluation")
    slip = next(doubt for doubt in doubts(hood) if doubt.implausible)
    paper = hood.evidence.exclude(table="picture").first()
    answer_cause(hood, people.auditor, slip.key, "confirmed", REASON, paper)
    waiting = readiness.unanswered(hood, calculate_case(hood))
    findings.answer_warnings(hood, people.auditor, {warning.key: "。" for warning in waiting})
    workflow.recommend(hood, people.auditor, "数据与证据一致。")
    report = words(printed(calculate_case(hood), hood))
    assert "本研究自行提供的部分排放因子未注明年份" in report
    assert (
        f"照明灯功率为400W，通常为0.3至120W。审核员说明：{REASON}（证据{paper.number}）" in report
    )
    assert "是否应为" not in report and "审核员说明：。" not in report
    assert not any(words(w.message.zh) in report for w in waiting if w.limitation)


def test_one_click_enters_what_was_meant_once_and_for_its_owner_only(hood, driver, people):
    before = calculate_case(hood).outcome.summary["total_kgco2e"]
    fan = hood.entries.get(table="use").values["fan_power"]
    driver.fill(hood, "use", {"fan_power": str(int(fan) / 1000)})
    url, sent = reverse("plausibility:fix", args=[hood.pk]), {"key": offer(doubts(hood)[0].first)}
    assert client_of(people.outsider).post(url, sent).status_code == 404
    owner = client_of(people.owner)
    response = owner.post(url, sent | {"next": "//example.com/"})
    assert response.url == checks(hood)
    assert calculate_case(hood).outcome.summary["total_kgco2e"] == before
    assert "nothing is corrected" in owner.post(url, sent, follow=True).text
    driver.advance(hood, "evaluation")
    assert owner.post(url, sent).status_code == 403


def test_a_new_row_is_checked_before_it_is_saved(hood, people):
    url, count = reverse("plausibility:typed", args=[hood.pk, "outputs"]), hood.entries.count()
    typed = {"version": 0, "f_model": "X-9", "f_mass": "14000", "f_count": "5"}
    (note,) = client_of(people.owner).post(url, typed).json()["notes"]
    assert (note["field"], note["fix"]) == ("f_mass", {"value": "14", "label": "Use 14 kg"})
    assert hood.entries.count() == count
    assert client_of(people.outsider).post(url, typed).status_code == 404


def test_a_total_far_from_the_last_study_is_doubted(hood, driver, people):
    total = calculate_case(issued(driver, hood)).outcome.result.total
    again = opening.open_successor(hood, people.owner, "renewal")
    assert not any(doubt.implausible for doubt in doubts(again))
    assert against_similar(calculate_case(again)).last == (hood.number, pytest.approx(total))
    driver.fill(again, "product", {"lifetime": "5"})
    (doubt,) = (doubt for doubt in doubts(again) if doubt.implausible)
    assert hood.number in doubt.first.message.en
    assert not any(doubt.implausible for doubt in doubts(hood))
