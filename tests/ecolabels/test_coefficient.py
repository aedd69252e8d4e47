from decimal import Decimal

import pytest
from django.urls import reverse

from certification.cases.calculation import calculate_case
from footprints.ecolabels import grids
from footprints.ecolabels.rules import shipped
from footprints.ecolabels.rules.coefficient import Grid, Region
from tests.ecolabels.helpers import sample_case

# (A1) = 1 600 ÷ 2 000 = 0.8, and (A2) = 0.8 × 60 ÷ 90 = 0.53333…
TYPED = {
    "year": "2023",
    "source": "虚构的数据",
    "thermal": "60,000",
    "total": "90000",
    "name_0": "甲",
    "generation_0": "1,200",
    "co2_0": "1000",
    "name_3": "乙",
    "generation_3": "80万kWh",
    "co2_3": "600",
}


@pytest.fixture
def post(client, people):
    client.force_login(people.admin)
    client.cookies["django_language"] = "en"
    return lambda **more: client.post(reverse("ecolabels:new_coefficient"), TYPED | more)


def test_the_2007_table_gives_the_printed_coefficient():
    grid = Grid.from_json(shipped.grid())
    assert round(grid.thermal_factor, 6) == Decimal("0.969535")
    assert grid.coefficient == Decimal("0.8045")


def test_a_tie_rounds_to_even():
    region = Region("甲", Decimal(300000), Decimal(160890))  # 0.5363 × 1 ÷ 2 = 0.26815
    assert Grid(2, 2020, "", (region,), Decimal(1), Decimal(2)).coefficient == Decimal("0.2682")


def test_it_is_worked_out_first_and_published_once(post):
    preview = post()
    assert "= 0.800000 t/MWh" in preview.text
    assert "0.5333 kg/kWh" in preview.text
    assert grids.current_version() == 1
    for _ in range(2):
        assert post(publish=preview.context["seen"]).status_code == 302
    assert grids.current_version() == 2


def test_an_edit_after_the_preview_is_shown_again_and_not_published(post):
    response = post(publish=post().context["seen"], total="80000")
    assert "0.6000 kg/kWh" in response.text
    assert grids.current_version() == 1


def test_only_new_cases_take_a_new_version(post, driver):
    before = sample_case(driver, "copier")
    post(publish=post().context["seen"])
    after = sample_case(driver, "copier")
    thirty_watts = [calculate_case(case).outcome.summary["products"][8] for case in (before, after)]
    assert [product["co2"] for product in thirty_watts] == ["24.135", "15.999"]
    assert {product["level"] for product in thirty_watts} == {"low_carbon"}


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("year", "2999"),
        ("thermal", "90001"),
        ("thermal", "6"),
        ("total", "0"),
        ("generation_0", ""),
        ("generation_0", "-5"),
        ("co2_0", "100000"),
        ("name_3", "甲"),
    ],
)
def test_an_impossible_figure_is_an_error_on_its_field(post, field, typed):
    response = post(**{field: typed})
    assert list(response.context["form"].errors) == [field]
    assert "grid" not in response.context


def test_everyone_reads_the_limits_and_only_administrators_publish(client, people):
    for user in (people.owner, people.auditor, people.reviewer):
        client.force_login(user)
        assert "0.35v − 10.3" in client.get(reverse("ecolabels:reference")).text
        assert "0.969535" in client.get(reverse("ecolabels:coefficient", args=[1])).text
        assert client.post(reverse("ecolabels:new_coefficient"), TYPED).status_code == 403
    assert client.get(reverse("ecolabels:coefficient", args=[9])).status_code == 404
