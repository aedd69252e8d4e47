from datetime import date, datetime
from decimal import Decimal

import pytest

from certification.sheets.book import Share
from certification.sheets.layout import Column, Kind
from certification.sheets.problems import BadValueError
from certification.sheets.values import parse, parse_record
from certification.text import Text
from tests.sheets.support import AIR, AMOUNT, MASS, NAME, PROCESS, SHARE, SHARED, STAGE

DAY, PERIOD = PROCESS.by_key["on"], PROCESS.by_key["period"]


@pytest.mark.parametrize(
    ("raw", "kg"),
    [
        (" 1,200.5 ", "1200.5"),
        ("１，２００．５", "1200.5"),
        ("1\u00a0200", "1200"),
        ("'12", "12"),
        (".5", "0.5"),
        ("1.2万", "12000"),
        ("500 g", "0.5"),
        ("1.2万吨", "12000000"),
        ("0.25kg/件", "0.25"),
        ("3.9E-05", "0.000039"),
        ("3.9×10⁻⁵", "0.000039"),
        (0.35 * 68 - 6, "17.8"),
        ("17.800000000000001", "17.8"),
        ("17.8000000001", "17.8000000001"),
    ],
)
def test_a_number_is_read_in_the_columns_unit(raw, kg):
    assert parse(MASS, raw) == Decimal(kg)


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        *((text, "not a number") for text in ("若干", "约5", "5左右", "3-5", "1 2", "<1", "NaN")),
        *((text, "not a number") for text in ("1.2.3", "(5)", "1/2", "12,34,5", "1万2")),
        (True, "not a number"),
        (date(2026, 1, 2), "not a number"),
        ("1,5", "ambiguous"),
        ("−5", "negative"),
        ("5 kWh", "cannot be converted"),
        ("60%", "not a percentage"),
        (Share(Decimal(60)), "not a percentage"),
        ("1e999", "too large"),
        (float("inf"), "too large"),
    ],
)
def test_a_doubtful_number_is_refused_with_its_cause(raw, cause):
    with pytest.raises(BadValueError, match=cause):
        parse(MASS, raw)


@pytest.mark.parametrize("raw", ["", "  ", "/", "／", "无", "無", "—", "N/A", None])
def test_a_blank_is_never_zero(raw):
    assert parse(MASS, raw) is None


def test_a_multiple_given_twice_is_ambiguous():
    assert parse(AMOUNT, "1.2万", "kWh") == 12000
    with pytest.raises(BadValueError, match="ambiguous"):
        parse(AMOUNT, "1.2万", "万kWh")


def test_a_share_remembers_whether_it_had_a_sign():
    assert [parse(SHARE, raw).fraction for raw in ("60％", 60, 0.6)] == [Decimal("0.6")] * 3
    assert parse(SHARE, "0.6%").fraction == Decimal("0.006")
    assert parse(SHARE, 0.6).ambiguous


def test_a_ratio_may_be_written_as_a_percentage():
    ratio = Column("ratio", Text("Wash ratio", "洗净比"), Kind.NUMBER)
    assert parse(ratio, "103%") == Decimal("1.03")


def test_words_choices_and_flags():
    assert [parse(NAME, raw) for raw in (200.0, " 外\u200b壳\n A ", "无")] == [
        "200",
        "外壳 A",
        None,
    ]
    assert {parse(STAGE, raw) for raw in ("生產階段", "production", "制造", "生产")} == {"make"}
    assert [parse(SHARED, raw) for raw in ("是", "N", True, "/")] == [True, False, True, None]
    with pytest.raises(BadValueError, match="Production, End of life"):
        parse(STAGE, "使用")
    with pytest.raises(BadValueError, match="neither yes nor no"):
        parse(SHARED, "部分")


@pytest.mark.parametrize(
    "raw",
    [
        *("2026年3月14日", "2026-03-14", "2026/3/14", "２０２６．３．１４", "2026-03-14T08:00:00"),
        *("14/03/2026", "3/14/2026", "14 March 2026", "Mar 14, 2026", "14-Mar-2026"),
        *(20260314.0, 46095.0, datetime(2026, 3, 14, 8)),
    ],
)
def test_a_date_in_its_usual_spellings(raw):
    assert parse(DAY, raw) == date(2026, 3, 14)


@pytest.mark.parametrize(
    ("raw", "start", "end"),
    [
        ("2025年1月1日 至 2025年12月31日", "2025-01-01", "2025-12-31"),
        ("2025.1.1-2025.12.31", "2025-01-01", "2025-12-31"),
        ("2025-01-01-2025-06-30", "2025-01-01", "2025-06-30"),
        ("20240701～20250630", "2024-07-01", "2025-06-30"),
        ("2024.03—2024.10", "2024-03-01", "2024-10-31"),
        ("2025年3月1日至5月31日", "2025-03-01", "2025-05-31"),
        ("2024年1-2月", "2024-01-01", "2024-02-29"),
        ("2025年度", "2025-01-01", "2025-12-31"),
        (2025.0, "2025-01-01", "2025-12-31"),
        ("2025年第二季度", "2025-04-01", "2025-06-30"),
        ("2025年下半年", "2025-07-01", "2025-12-31"),
        ("01/02/2025 to 31/01/2026", "2025-02-01", "2026-01-31"),
        ("Jan 2025 - Dec 2025", "2025-01-01", "2025-12-31"),
    ],
)
def test_a_period_in_its_usual_spellings(raw, start, end):
    assert str(parse(PERIOD, raw)) == f"{start} ~ {end}"


@pytest.mark.parametrize(
    ("column", "raw", "cause"),
    [
        (DAY, "01/02/2026", "ambiguous"),
        (DAY, "2026-02-30", "not a date"),
        (PERIOD, "2025-01-01", "not a period"),
        (PERIOD, "去年", "not a period"),
        (PERIOD, "2025.12.1-2025.1.1", "ends before"),
    ],
)
def test_a_doubtful_date_is_refused(column, raw, cause):
    with pytest.raises(BadValueError, match=cause):
        parse(column, raw)


def test_a_form_takes_a_unit_from_its_amount_and_reports_each_field():
    values, errors = parse_record(AIR, {"name": "螺钉", "amount": "12个", "shared": "也许"})
    assert values == {"name": "螺钉", "amount": 12, "unit": "个"}
    assert list(errors) == ["shared"]
    assert parse_record(AIR, {"amount": "500 g", "unit": "千克"})[0]["amount"] == Decimal("0.5")
