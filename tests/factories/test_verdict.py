"""Clause 11.3. A point of section 2 weighs 0.2, of section 5 0.1, of section 7 0.3."""

from decimal import Decimal

import pytest

from tests.factories.workbook import KIND, NUMBER, SCORE


def lose_twenty(book):
    for number in ("7.11", "7.12"):  # 2 × 10 × 0.3 = 6
        book.score(number, 5, "是")
    for number in ("7.4", "7.5", "7.6", "7.7"):  # 4 × 5 × 0.3 = 6
        book.score(number, 5, "是")
    for number in ("5.1", "5.2", "5.3", "5.4", "5.5"):  # 5 × 16 × 0.1 = 8
        book.score(number, 4, "是")
    return book


def not_applicable(book, *sections):
    for row in book.scores:
        if row[KIND] != "一票否决" and row[NUMBER].startswith(sections):
            book.score(row[NUMBER], "不适用")
    return book


def test_full_marks_without_an_extras_sheet_give_100(book):
    assert book.perfect().verdict() == (100, True)


def test_one_veto_fails_whatever_the_score(book):
    assert book.perfect().score("1.3", "不符合").verdict() == (100, False)


def test_a_mandatory_row_at_zero_fails_but_an_optional_one_does_not(book):
    assert book.perfect().score("2.6", 0).verdict() == (99, True)
    assert book.score("2.1", 0).verdict() == (98, False)


@pytest.mark.parametrize(("met", "passed"), [("是", True), ("否", False)])
def test_the_auditor_judges_a_mandatory_row_with_a_partial_score(book, met, passed):
    assert book.perfect().score("2.1", 2.5, met).verdict() == (Decimal("99.5"), passed)


def test_the_score_decides_a_mandatory_row_at_full_or_zero(book):
    book.perfect().score("2.1", 0, "是")
    assert book.verdict() == (99, False)
    assert "whatever this column says" in book.warnings()


def test_exactly_80_passes(book):
    assert lose_twenty(book.perfect()).verdict() == (80, True)


def test_just_under_80_fails_and_is_not_shown_as_80(book):
    lose_twenty(book.perfect()).score("5.1", 3.96, "是")
    tally = book.calculate().result.tally
    assert book.verdict() == (Decimal("79.996"), False)
    assert tally.shown(tally.score) == "79.996"


def test_exactly_80_passes_when_rescaling_divides_by_three(book):
    not_applicable(book.perfect(), "2", "3", "4", "5", "6")  # 30 points apply
    book.score("7.11", 5, "是").score("7.12", 5, "是")  # 24 are earned
    assert book.verdict() == (80, True)


def test_rescaling_is_over_the_whole_table_when_a_section_does_not_apply(book):
    not_applicable(book.perfect(), "5").score("2.6", 0)
    score, passed = book.verdict()
    assert (float(score), passed) == (pytest.approx(100 * 89 / 90), True)


def test_with_nothing_applicable_there_is_no_score(book):
    assert "nothing to score" in not_applicable(book.perfect(), "").errors()["评分表!"]


def test_a_score_from_extra_indicators_alone_is_pointed_out(book):
    assert not_applicable(book, "").verdict() == (75, False)
    assert "extra indicators alone" in book.warnings()


def test_each_extra_indicator_adds_one_point_to_the_total(book):
    header = "指标名称|得分|原始数据|计算方法"
    book.perfect().table("增加指标", header, ["甲", 0, "台账", "相除"], ["乙", 0.5, "台账", "相除"])
    assert float(book.verdict()[0]) == pytest.approx(100 * 100.5 / 102)


@pytest.mark.parametrize(
    ("row", "cell"),
    [
        (["甲", 1.5, "台账", "相除"], "B2"),
        (["甲", "", "台账", "相除"], "B2"),
        (["甲", 1, "", "相除"], "C2"),
        (["甲", 1, "台账", ""], "D2"),
    ],
)
def test_an_extra_indicator_needs_a_score_up_to_one_its_data_and_its_method(book, row, cell):
    book.table("增加指标", "指标名称|得分|原始数据|计算方法", row)
    assert list(book.errors()) == [f"增加指标!{cell}"]


@pytest.mark.parametrize(
    ("entry", "cell"),
    [
        (("2.1", ""), "F12"),
        (("2.1", "/"), "F12"),
        (("2.1", 5.5), "F12"),
        (("2.1", -1), "F12"),
        (("2.1", "符合"), "F12"),
        (("2.1", "80%"), "F12"),
        (("2.1", "按计算值"), "F12"),
        (("7.1", "按计算值"), "F70"),
        (("1.1", "不适用"), "F3"),
        (("1.1", 1), "F3"),
        (("1.1", "符合", "否"), "G3"),
        (("2.1", 3), "G12"),
        (("2.1", 3, "是", ""), "H12"),
        (("2.6", "不适用", "", ""), "H17"),
        (("2.6", "不适用", "", "无"), "H17"),
    ],
)
def test_a_row_that_is_wrong_or_unfinished_is_one_error_on_its_cell(book, entry, cell):
    errors = book.score(*entry).calculate().errors
    assert [(error.sheet, error.cell) for error in errors] == [("评分表", cell)]


@pytest.mark.parametrize(
    ("typed", "score"), [("４分", 99.8), (" 4.0 ", 99.8), ("满分", 100), ("N/A", 100)]
)
def test_scores_are_read_as_people_type_them(book, typed, score):
    assert float(book.perfect().score("2.6", typed).verdict()[0]) == score


def test_missing_repeated_and_unknown_rows_are_named(book):
    book["评分表"].remove(book.row("3.4"))
    book["评分表"] += [list(book.row("5.1")), ["8.1", "", "", "", 5, 5, "", ""]]
    errors = book.errors()
    assert errors.keys() == {"评分表!", "评分表!A81", "评分表!A82"}
    assert errors["评分表!"].endswith(": 3.4.")


def test_a_workbook_cannot_change_what_a_row_is_worth(book):
    book.perfect().row("2.1")[SCORE - 1] = 10
    assert book.verdict() == (100, True)
    assert "worth 5 points in the checklist, not 10" in book.warnings()


def test_gains_put_what_blocks_a_pass_first_and_then_the_most_points(book):
    book.perfect().score("2.6", 0).score("7.11", 5, "是").score("5.1", 19, "否")
    gains = book.calculate().result.tally.gains()
    assert [(gain.mark.item.number, gain.points) for gain in gains] == [
        ("5.1", Decimal("0.1")),
        ("7.11", 3),
        ("2.6", 1),
    ]


@pytest.mark.parametrize(
    ("row", "typed", "score", "passed"),
    [
        ("2.6", 2, 99.4, True),  # 3 points × 20 %
        ("2.6", 0, 99, True),
        ("2.1", 0, 99, False),
        ("1.1", "不符合", 100, False),
    ],
)
def test_a_reason_that_only_the_report_needs_is_a_warning(book, row, typed, score, passed):
    found, verdict = book.perfect().score(row, typed, note="").verdict()
    assert (float(found), verdict) == (score, passed)
    assert f"Row {row}: " in book.warnings()


def test_the_checklist_says_what_is_mandatory_whatever_the_file_says(book):
    book.perfect().score("2.1", 0).row("2.1")[KIND] = "可选"
    assert book.verdict() == (99, False)
    assert "is “Mandatory” in the checklist" in book.warnings()
