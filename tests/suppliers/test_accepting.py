"""An answer replaces what its lines named, once, and serves later studies."""

import json
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from certification.cases import changes, trail
from certification.cases.calculation import calculate_case
from certification.cases.errors import RefusedError
from footprints.categories.printer.example import example
from footprints.interpretation.maths.quality import rate
from footprints.pact.writing import Particulars, content_of
from footprints.suppliers import accepting, demo, made_up
from footprints.suppliers.standing import standing_of
from tests.guide.support import BILLS, upload_bill
from tests.pact.files import as_file
from tests.suppliers.support import PDF, SUPPLIER, YEAR, ask, fill_in, send, supply
from tests.support.cases import EXAMPLES

pytestmark = pytest.mark.first_pass
EXPECTED = json.loads((EXAMPLES / "expected.json").read_text())
HOOD, PRINTER = (
    EXPECTED[f"{name}.xlsx"]["total_kgco2e"] for name in ("range-hood", "printer-laser")
)
MOTOR = {"value": "18", "unit": "件", "piece_mass": "3.9"}


def total(case):
    return pytest.approx(float(calculate_case(case).outcome.result.total), abs=1e-4)


def test_the_maker_sees_the_effect_and_accepts_for_that_suppliers_share(hood, people, maker):
    asked, path = ask(hood, people.owner, "电机")
    send(path, fill_in(path, MOTOR | {"verifier": "示例核查机构"}))
    assert total(hood) == HOOD
    effect = maker.get(asked.get_absolute_url()).context["effect"]
    after = HOOD - 0.7 * (21 - 18)
    assert float(effect.after.total) == pytest.approx(after) and not effect.problems

    seen = {"do": "accept", "answer": asked.answer.pk, "revision": hood.revision}
    stale = maker.post(asked.get_absolute_url(), seen | {"revision": 0}, follow=True)
    assert "项目数据发生了变化" in stale.text and total(hood) == HOOD
    page = maker.post(asked.get_absolute_url(), seen, follow=True)
    maker.post(asked.get_absolute_url(), seen)
    assert total(hood) == after
    ours, theirs = hood.entries.filter(name="电机")
    assert "footprint" not in ours.values and theirs.values["footprint"] == "21"
    assert ours.values["distance"] == "260"
    factor = hood.entries.get(table="factors", name=ours.values["factor"])
    assert (factor.values["data_type"], factor.values["verified"]) == ("primary", "yes")
    assert SUPPLIER in factor.values["source"] and "示例核查机构" in factor.values["provenance"]
    paper, record = (each.file.read() for each in factor.evidence.all())
    assert paper == PDF and "示例填报员" in record.decode()
    assert hood.organisation.factors.get().values == factor.values

    hood.refresh_from_db()
    assert hood.revision > seen["revision"] and trail.first_break(hood) is None
    events = hood.events.filter(action__startswith="supplier.")
    assert [e.action[9:] for e in events] == ["asked", "answered", "accepted"]
    assert {key for e in events for key in e.after or {}} <= changes.LABELS.keys()
    was, now = map(float, page.context["adoptions"].get().effect["primary_share"])
    assert now == pytest.approx((was * HOOD + 0.7 * 18) / after)
    assert now == pytest.approx(
        float(rate(calculate_case(hood).outcome.result).wholly_primary_share)
    )


def test_a_figure_replaces_a_suppliers_process_in_the_box_and_in_use(study, people):
    case = study("printer")
    cartridge = standing_of(case).items[0]
    assert cartridge.output and "钣金框架" not in {item.name for item in standing_of(case).items}
    supply(case, people.owner, "鼓粉盒", value="5.4", unit="件", piece_mass="0.9")
    flows = calculate_case(case).outcome.result.flows
    assert not [flow for flow in flows if flow.row.group.startswith("B.2")]
    # One in the box, and 5 years ÷ 0.8 in use. The 60 km from the supplier stay.
    own = [flow for flow in flows if flow.item == "鼓粉盒"]
    assert sum(f.kgco2e for f in own if f.kind == "material") == Decimal("5.4") * Decimal("7.25")
    assert [flow.kind for flow in own].count("transport") == 1
    assert total(case) == PRINTER - float(cartridge.kgco2e) + 5.4 * 7.25


def test_only_the_lines_that_come_to_name_the_supplier_change(study, people, driver):
    case = study("printer")
    asked, _ = ask(case, people.owner, "外壳")
    answer = made_up.answer(asked, {"value": "4", "unit": "kg"})
    assert "differ in distance" in accepting.effect_of(case, answer).cautions[0].en
    first, second = case.entries.filter(name="外壳")
    case.entries.filter(pk=first.pk).delete()
    driver.fill(case, "inputs", first.values | {"supplier": SUPPLIER}, first.group)
    made_up.accept(case, people.owner, answer)
    assert total(case) == PRINTER + 123000 / 50000 * (4 - 3.2)
    assert case.entries.get(pk=second.pk).values == second.values


def test_a_proxys_forming_step_goes_with_it(driver, people):
    case = driver.open("printer", "打印机")
    upload_bill(driver, case, "bill.xls", BILLS["printer"].read_bytes())
    before = standing_of(case)
    item = next(i for i in before.items if i.factors and "注塑" in i.factors[0].name.zh)
    kg = sum(line.amount for line in item.lines)
    supply(case, people.owner, item.name, value="4.5")
    after = standing_of(case)
    assert float(after.total) == pytest.approx(
        float(before.total - item.kgco2e + kg * Decimal("4.5"))
    )
    assert after.study.stand_ins.proxy_share < before.study.stand_ins.proxy_share


def test_a_later_study_reuses_a_pact_answer_and_nobody_else_can(hood, study, people, maker):
    answer = supply(hood, people.owner, "电机", pact=as_file()).answer
    assert total(hood) == HOOD - 0.7 * (21 - 8.4)
    later = study("hood", "B")
    listed = maker.get(reverse("suppliers:overview", args=[later.pk])).context["listed"]
    assert [(each.item.name, each.item.supplier) for each in listed if each.offer] == [
        ("电机", "供应商甲")
    ]
    url = reverse("suppliers:reuse", args=[later.pk, answer.pk, answer.request.item])
    assert hood.number in maker.get(url).text
    maker.post(url, {"answer": answer.pk, "revision": later.revision})
    assert total(later) == HOOD - 0.7 * (21 - 8.4)
    assert later.evidence.first().file.read() == as_file()
    assert later.organisation.factors.count() == 1

    with pytest.raises(RefusedError, match="no longer has"):
        accepting.accept(later, people.owner, answer, later.revision, listed[1].item.key)
    with pytest.raises(PermissionDenied):
        made_up.accept(later, people.outsider, answer)
    theirs = type(people.driver)(people.outsider, *[people.admin] * 3).open("hood", "别家")
    with pytest.raises(PermissionDenied):
        made_up.accept(theirs, people.outsider, answer)
    maker.force_login(people.outsider)
    paper = reverse("suppliers:paper", args=[theirs.pk, answer.papers.get().pk])
    reuse = reverse("suppliers:reuse", args=[theirs.pk, answer.pk, answer.request.item])
    for address in (url, paper, reuse, answer.request.get_absolute_url()):
        assert maker.get(address).status_code == 404


def test_a_line_with_no_factor_comes_first_and_an_answer_mends_it(hood, people, driver):
    driver.fill(hood, "parts", {"name": "止回阀", "mass": "0.2", "count": "2"})
    standing = standing_of(hood)
    assert (standing.items[0].name, standing.left_out) == ("止回阀", 1)
    supply(hood, people.owner, "止回阀", value="3.5", basis="average", year=YEAR)
    assert total(hood) == HOOD + 2 * 0.2 * 3.5
    assert standing_of(hood).primary_share <= standing.primary_share


def test_production_numbers_stay_out_of_the_rows_that_a_report_embeds(hood, people):
    asked, _ = ask(hood, people.owner, "不锈钢")
    made = {"output": "876543", "unit": "kg", "electricity": "500000"}
    made |= {"material_1": "不锈钢", "mass_1": "912345"}
    made_up.accept(hood, people.owner, made_up.answer(asked, made, "production"))
    rows, record = str(list(hood.entries.values("values"))), hood.evidence.last().file.read()
    for private in ("876543", "912345", "示例填报员"):
        assert private not in rows and private in record.decode()


def test_production_numbers_are_primary_in_the_report_but_not_for_pact(hood, people):
    def shares():
        study = calculate_case(hood).outcome.result
        pcf = content_of(study, Particulars())["pcf"]
        stated = float(pcf["primaryDataShare"]) / 100 * float(pcf["pcfExcludingBiogenicUptake"])
        return rate(study).wholly_primary_share, stated

    before, stated = shares()
    asked, _ = ask(hood, people.owner, "不锈钢")
    made = {"output": "1000", "unit": "kg", "electricity": "500"}
    made |= {"material_1": "不锈钢", "mass_1": "1050"}
    made_up.accept(hood, people.owner, made_up.answer(asked, made, "production"))
    after, restated = shares()
    assert after > before
    assert restated == pytest.approx(stated, abs=0.01)  # in kgCO2e


def test_an_answer_after_submission_waits(hood, people, maker):
    asked, path = ask(hood, people.owner, "电机")
    type(hood).objects.filter(pk=hood.pk).update(status="submitted")
    send(path, fill_in(path, MOTOR))
    assert "采纳该数据" not in maker.get(asked.get_absolute_url()).text
    with pytest.raises(PermissionDenied):
        made_up.accept(hood, people.owner, asked.answer)
    assert total(hood) == HOOD
    maker.force_login(people.admin)
    assert maker.get(asked.get_absolute_url()).status_code == 200
    assert maker.post(asked.get_absolute_url(), {"do": "revoke"}).status_code == 403


def test_the_demos_answer_raises_no_doubt_and_can_be_accepted(driver, people):
    case = driver.open("printer", "打印机")
    driver.load(case, example("打印机", "A", "示例", "0.4"))
    demo.fill(None)
    answered, waiting = case.supplier_requests.all()
    assert waiting.answer is None and not answered.answer.figure.doubts
    was, now = map(
        float, made_up.accept(case, people.owner, answered.answer).effect["bought_share"]
    )
    assert now > was
