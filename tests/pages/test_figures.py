from decimal import Decimal
from xml.etree import ElementTree

import pytest

from certification import figures
from certification.pages.charts import Bar, bar_chart


@pytest.mark.parametrize(
    ("value", "shown"),
    [("0.125", "0.12"), ("0.135", "0.14"), ("0.1251", "0.13"), ("-0.001", "0.00")],
)
def test_halves_round_to_even_and_zero_has_no_sign(value, shown):
    assert figures.fixed(Decimal(value)) == shown


@pytest.mark.parametrize(
    ("value", "shown"),
    [("79.996", "79.996"), ("79.99999", "79.99999"), ("80", "80.00"), ("79.5", "79.50")],
)
def test_a_failing_score_never_looks_like_the_pass_mark(value, shown):
    assert figures.against(Decimal(value), Decimal(80)) == shown


@pytest.mark.parametrize(
    ("value", "shown"), [("0.000123456", "0.0001235"), ("123456.7", "123,457"), ("1200", "1,200")]
)
def test_significant_digits_keep_the_whole_part(value, shown):
    assert figures.significant(Decimal(value)) == shown


def test_bars_are_to_scale_about_a_common_zero_and_labels_stay_text():
    chart = bar_chart([Bar("<b>&", Decimal(30), "30"), Bar("负", Decimal(-10), "-10")], "title")
    svg = ElementTree.fromstring(chart)
    _, up, _, down = (
        [float(rect.get(side).removesuffix("%")) for side in ("x", "width")]
        for rect in svg.findall("{*}rect")
    )
    assert up[1] == pytest.approx(3 * down[1], abs=0.03)
    assert down[0] + down[1] == pytest.approx(up[0], abs=0.02)
    assert svg.find("{*}text").text == "<b>&"
