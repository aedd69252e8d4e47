from decimal import Decimal

import pytest
from django.urls import reverse

from certification.jobs.models import Job
from certification.jobs.queue import run_pending
from footprints.bom import intake
from tests.bom.support import CASES, EXPECTED

pytestmark = pytest.mark.second_pass
DOUBTFUL = "名称,材质,数量,重量(g)\n外壳,ABS,2,150\n支架,SGCC,1,200\n"
LONG = "名称,材质,数量,重量(g)\n" + "".join(f"零件{n},SUS304,2,3\n" for n in range(1000))


@pytest.fixture
def case(driver, client, people):
    client.force_login(people.owner)
    return driver.open("hood", "示例产品", "hood")


def check(client, case, data, user=None):
    data = data.encode("gbk") if isinstance(data, str) else data
    record = intake.receive(case, user or case.organisation.members.first(), "清单.csv", data)
    return client.get(reverse("bom:check", args=[case.pk, record.pk]))


def answer(client, page, **answers):
    return client.post(page.request["PATH_INFO"], answers, follow=True)


def test_every_layout_shows_its_mass_or_its_question(client, case):
    before = list(case.entries.all())
    for name, expected in EXPECTED.items():
        page = check(client, case, (CASES / name).read_bytes())
        if "ambiguous" in expected:
            assert len(page.context["bill"].questions) == 1
            assert "不止一种读法" in page.text and "单台净重" not in page.text
        else:
            assert f"<dd>{expected['total_mass_kg']:.4g} kg</dd>" in page.text, name
    assert list(case.entries.all()) == before


def test_a_question_is_asked_once_and_remembered_for_the_organisation(client, case, people, driver):
    page = check(client, case, DOUBTFUL)
    assert "整台共 0.5 kg" in page.text and "整台共 0.35 kg" in page.text
    assert answer(client, page, mass_of="nonsense").context["bill"].questions
    assert answer(client, page, mass_of="row").context["bill"].kg == Decimal("0.35")

    again = check(client, case, DOUBTFUL.replace("150", "100"))
    assert (again.context["bill"].ready, again.context["bill"].kg) == (True, Decimal("0.3"))
    assert "沿用贵单位以前的回答" in again.text
    assert answer(client, again, mass_of="each").context["bill"].kg == Decimal("0.4")

    client.force_login(people.outsider)
    assert client.get(again.request["PATH_INFO"]).status_code == 404
    theirs = type(driver)(people.outsider, people.auditor, people.reviewer, people.admin)
    page = check(client, theirs.open("hood", "别家的产品"), DOUBTFUL, people.outsider)
    assert page.context["bill"].questions


def test_a_column_can_be_named_and_stays_named(client, case):
    text = "名称,数量,单重(g),复称(g)\n外壳,2,150,160\n"
    page = check(client, case, text)
    assert page.context["bill"].kg == Decimal("0.3")
    page = answer(client, page, **{"set.column.mass": "D", "set.column.name": "A"})
    page = answer(client, page, mass_of="each")
    assert page.context["bill"].kg == Decimal("0.32")
    assert check(client, case, text).context["bill"].kg == Decimal("0.32")


def test_faults_are_named_and_can_be_downloaded_marked(client, case):
    page = check(client, case, DOUBTFUL.replace("150", "若干"))
    assert [problem.cell for problem in page.context["errors"]] == ["D2"]
    marked = client.get(reverse("bom:marked", args=[case.pk, page.context["record"].pk]))
    assert marked.getvalue().startswith(b"PK")


def test_the_worker_reads_a_long_bill_at_every_step(client, case):
    page = check(client, case, LONG)
    url = page.request["PATH_INFO"]
    assert "<progress" in page.text
    Job.objects.filter(kind="bom.read").update(state=Job.FAILED)
    assert "重试" in client.get(url).text
    assert "<progress" in client.post(url, follow=True).text
    run_pending()
    assert client.get(url, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "<progress" in answer(client, page, mass_of="each").text
    run_pending()
    assert client.get(url).context["bill"].kg == 6
