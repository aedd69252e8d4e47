import pytest

from certification.sheets.book import Row
from tests.ecolabels.helpers import calculate, clause, read


def assessed(rows, complete=True):
    """A and B meet the energy clause; C does not."""
    book = read("washer", "A,滚筒式,8,1,80,1.05", "B,滚筒式,8,1.5,80,1.05", "C,滚筒式,8,2,80,1.05")
    for values in rows:
        book.add(Row("clauses", values))
    if complete is not None:
        book.add(Row("coverage", {"complete": complete}))
    return calculate("washer", book)


@pytest.mark.parametrize(
    ("rows", "complete", "certified"),
    [
        ([], None, ""),
        ([], True, ""),
        ([clause("X1")], True, "AB"),
        ([clause("X1", model="全部")], True, "AB"),
        ([clause("X1")], False, ""),
        ([clause("X1")], None, ""),
        ([clause("X1", model="a")], True, "A"),
        ([clause("X1"), clause("X2", model="B")], True, "B"),
        ([clause("X1"), clause("X1", "fails", "A")], True, "B"),
        ([clause("X1"), clause("X2", "fails")], True, ""),
        ([clause("X1"), clause("X2", "not_applicable")], True, "AB"),
        ([clause("X1", "not_applicable")], True, ""),
        ([clause("X1"), {"clause": "X2"}], True, ""),
        ([clause("5.2")], True, ""),
    ],
)
def test_a_certificate_takes_every_clause_for_that_model(rows, complete, certified):
    calculation = assessed(rows, complete)
    products = calculation.outcome.summary["products"]
    assert "".join(p["model"] for p in products if p["certifiable"]) == certified
    assert [p["level"] for p in products] == ["low_carbon", "eco_label", "fail"]
    kinds = [spec.kind for spec in calculation.scheme.documents(calculation)]
    assert kinds == (["report", "certificate"] if certified else ["report"])


def test_the_public_sees_only_certified_models():
    calculation = assessed([clause("X1")])
    headline = [(label.en, value.en) for label, value in calculation.scheme.headline(calculation)]
    assert headline == [("Low-carbon product", "A"), ("Eco-label product", "B")]


@pytest.mark.parametrize(
    ("rows", "complete", "complaint"),
    [
        ([clause("X1", "fails", "Z")], True, "not a model"),
        ([clause("X1"), clause("x1", "fails")], True, "twice"),
        ([clause("5.2.1")], True, "energy clause"),
        ([clause("X1")], None, "Say whether"),
        ([], True, "none is recorded"),
    ],
)
def test_an_unclear_record_holds_up_the_recommendation(rows, complete, complaint):
    calculation = assessed(rows, complete)
    (problem,) = calculation.scheme.readiness(None, calculation, "recommend")
    assert complaint in problem.message.en
