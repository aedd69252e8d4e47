import pytest
from django.urls import reverse

from certification.cases.calculation import calculate_case
from footprints.factors.models import OwnFactor
from tests.studies.support import printer_case

SECRET = {"name": "保密绿电", "gas": "CO2e", "value": "0.1", "unit": "kgCO2e/kWh", "source": "合同"}


@pytest.fixture
def factor(client, people):
    client.force_login(people.owner)
    client.post(reverse("factors:own_new"), SECRET)
    return OwnFactor.objects.get()


def test_an_own_factor_is_private_to_its_applicant(client, people, factor):
    pages = (reverse("factors:own"), reverse("factors:library") + "?q=绿电")
    client.force_login(people.teammate)
    assert factor.name in client.get(pages[0]).text
    for user, status in ((people.outsider, 404), (people.auditor, 403), (people.admin, 403)):
        client.force_login(user)
        assert not any(factor.name in client.get(page).text for page in pages)
        for name in ("own_edit", "own_delete"):
            assert (
                client.post(reverse(f"factors:{name}", args=[factor.pk]), SECRET).status_code
                == status
            )


def test_a_study_keeps_its_copy_when_the_own_factor_changes(client, driver, factor):
    case = printer_case(driver)
    copy = reverse("studies:copy_own_factor", args=[case.pk])
    client.post(copy, {"name": factor.name})
    driver.fill(case, "product", {"use_factor": factor.name})
    client.post(reverse("factors:own_edit", args=[factor.pk]), SECRET | {"value": "0.2"})
    client.post(copy, {"name": factor.name})
    flows = calculate_case(case).outcome.result.flows
    assert [float(f.kgco2e) for f in flows if f.factor.name.zh == factor.name] == [11.7]


def test_a_studys_factors_can_be_kept_once(client, driver, factor):
    case = printer_case(driver)
    for _ in range(2):
        client.post(reverse("studies:keep_factors", args=[case.pk]))
    assert OwnFactor.objects.count() == 1 + 25


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({}, "gas"),
        ({"value": "若干"}, "value"),
        ({"name": "乙", "unit": "kg"}, "unit"),
        ({"name": "/"}, "name"),
    ],
)
def test_a_faulty_own_factor_is_refused_on_its_field(client, factor, changes, field):
    response = client.post(reverse("factors:own_new"), SECRET | changes)
    assert list(response.context["form"].errors) == [field]
    assert OwnFactor.objects.count() == 1
