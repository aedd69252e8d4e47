from collections import Counter

import pytest

from certification.sheets.book import Book, Row
from factories import checklists
from factories.engine.checklist import load_checklist
from factories.engine.formulas import definitions
from factories.scheme import FactoryScheme
from tests.factories.workbook import KIND, NUMBER, POINTS, TOPIC

ANOTHER_INDUSTRY = """
key = "tyres"
title = ["Tyres", "轮胎"]
standard = "Made up"
marks = ["tyres"]
scoring = "threshold"
pass_mark = 62.5

[[sections]]
title = ["All", "全部"]
rows = [
  { number = "1", topic = ["A", "甲"], kind = "mandatory", points = 5, criterion = ["A", "甲"], evidence = ["A", "甲"] },
  { number = "2", topic = ["B", "乙"], kind = "optional", points = 3, criterion = ["B", "乙"], evidence = ["B", "乙"] },
]
"""  # noqa: E501


def shipped(key):
    return load_checklist(checklists.shipped(key))


def test_table_b1_has_the_rows_of_the_sample_score_sheet(book):
    ours = [
        (item.number, item.topic.zh, item.kind_label.zh, item.points or "/")
        for item in shipped("green_factory").items.values()
    ]
    assert ours == [(row[NUMBER], row[TOPIC], row[KIND], row[POINTS]) for row in book.scores]
    assert Counter(kind == "一票否决" for _, _, kind, _ in ours) == {True: 9, False: 70}


def test_each_section_of_table_b1_has_100_points_and_the_standards_weight():
    sections = shipped("green_factory").sections[1:]
    assert [section.weight_percent for section in sections] == [20, 15, 15, 10, 10, 30]
    assert {sum(item.points for item in section.items) for section in sections} == {100}


def test_the_national_checklist_has_three_vetoes_and_the_example_tables_points():
    basic, *sections = shipped("green_factory_gbt36132").sections
    assert [item.kind for item in basic.items] == ["veto"] * 3
    points = [[item.points for item in section.items] for section in sections]
    assert points == [[8, 8, 8, 6], [8, 8, 8, 6], [6, 4, 6], [8, 8], [8]]


@pytest.mark.parametrize("key", checklists.shipped_keys())
def test_every_row_is_worded_in_both_languages_and_names_a_known_indicator(key):
    checklist = shipped(key)
    for item in checklist.items.values():
        assert all(t.en.strip() and not t.zh.isascii() for t in (item.criterion, item.evidence))
        assert (item.better in ("higher", "lower")) == bool(item.indicator)
    assert set(checklist.indicators) <= definitions(checklist).keys()


def test_no_threshold_or_reference_value_is_invented():
    checklist = shipped("green_factory")
    assert not any(item.thresholds for item in checklist.items.values())
    assert {process.value for process in checklist.processes} == {None}


def test_another_industry_needs_only_its_file(monkeypatch):
    monkeypatch.setattr("factories.scheme.shipped", lambda key: checklists.parse(ANOTHER_INDUSTRY))
    scheme = FactoryScheme("tyres")
    book = Book(
        [
            Row("factory", {"land_area": 1, "output": 1, "output_unit": "条", "power": 0}),
            Row("scores", {"number": "1", "score": "5"}),
            Row("scores", {"number": "2", "score": "0", "note": "none"}),
        ]
    )
    summary = scheme.calculate(book, scheme.reference(book, None)).outcome.summary
    assert (summary["score"], summary["passed"]) == ("62.5", True)
