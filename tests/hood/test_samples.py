import json
import random

import pytest

from certification.sheets.writer import write_book
from tests.hood.books import EXAMPLES, Sample, near

EXPECTED = json.loads((EXAMPLES / "expected.json").read_text())


@pytest.mark.parametrize("name", ["range-hood.xlsx", "as-typed/range-hood.xlsx"])
def test_a_sample_gives_its_expected_result(name):
    summary, expected = Sample(name).study.summary(), EXPECTED[name]
    for key in ("total_kgco2e", "biogenic_kgco2e", "aircraft_kgco2e"):
        assert float(summary[key]) == near(expected[key])
    assert {stage: float(v) for stage, v in summary["stages"].items()} == near(expected["stages"])


def test_the_order_of_rows_makes_no_difference():
    sample = Sample()
    for rows in sample.book.tables.values():
        random.Random(3).shuffle(rows)
    assert sample.study.summary() == Sample().study.summary()


def test_a_download_uploads_again_unchanged():
    sample = Sample().add("cutoff", name="螺钉", kind="材料", estimate=0.1, mass=0.05)
    again = Sample(data=write_book(sample.layout, sample.book))
    assert again.book.problems == []
    assert [row.values for row in again.book if row.values] == [
        row.values for table in sample.layout for row in sample.book.rows(table.key)
    ]


def test_every_flow_explains_itself_down_to_cells():
    for flow in Sample().study.flows:
        working = flow.explain()
        assert working.formula.en and working.formula.zh and working.clause
        assert any(step.row and step.row.cell(step.column) for step in working.steps)


def test_an_empty_study_lists_what_it_lacks():
    sample = Sample()
    sample.clear(*sample.book.tables)
    assert {error.table for error in sample.errors} == {
        *("materials", "resources", "distribution", "end_of_life", "use", "product")
    }
