"""Real schemes: what the body or the holder changes later reaches no issued document."""

import json
from decimal import Decimal

import pytest

from certification.accounts.models import Body, Organisation
from certification.cases.calculation import calculate_case
from certification.cases.models import Status
from certification.cases.opening import open_successor
from certification.documents import health
from certification.documents.models import StoredFile
from factories import demo as factory_demo
from factories import versions as checklists
from footprints.categories.printer.example import example
from footprints.factors import editing, versions
from footprints.studies.made_up import attach_papers
from tests.documents.support import document_of, pdf_of, poppler, run_verify

pytestmark = [pytest.mark.usefixtures("blank_pages"), pytest.mark.second_pass]


def issued_printer(driver):
    case = driver.open("printer", "激光打印机", "SL-1")
    driver.load(case, example("激光打印机", "SL-1", "示例制造有限公司", "0.42"))
    attach_papers(driver, case)
    return driver.advance(case, Status.ISSUED)


def double_the_grid_factors(admin):
    for row in editing.working_rows():
        if row["kind"] == "footprint_national":
            doubled = row | {"value": str(Decimal(row["value"]) * 2)}
            editing.save_row(doubled, versions.digest([row]))
    editing.publish(admin, "加倍", editing.draft().digest)


def issued_audit(driver):
    factory_demo.publish_values(driver.admin)
    case = factory_demo.self_assessed(driver, "一厂区")
    return driver.advance(case, Status.ISSUED, factory_demo.score_all(driver))


def raise_the_pass_mark(admin):
    draft = checklists.start_draft(checklists.published(factory_demo.KEY)[0], admin)
    checklists.save_draft(draft, admin, draft.data | {"pass_mark": "99.9"}, draft.revision)
    checklists.publish(draft, admin, "提高合格线", draft.revision)


@pytest.mark.parametrize(
    ("issue", "change"),
    [(issued_printer, double_the_grid_factors), (issued_audit, raise_the_pass_mark)],
)
def test_new_factors_checklists_and_names_change_nothing_issued(
    driver, client, tmp_path, issue, change
):
    case = issue(driver)
    before = [stored.read() for stored in StoredFile.objects.order_by("pk")]
    change(driver.admin)
    for model in (Organisation, Body):
        model.objects.update(name="更名之后")

    renewal = open_successor(case, driver.applicant, "renewal")
    now = json.loads(json.dumps(calculate_case(renewal).reference))
    assert now != case.snapshot.content()["reference"]  # The change does reach new cases.
    assert [stored.read() for stored in StoredFile.objects.order_by("pk")] == before
    assert run_verify(pdf_of(case), tmp_path)[1]["recomputed"] is True
    assert health.verify_stored() == []
    assert "示例制造有限公司" in client.get(document_of(case).get_absolute_url()).text
    embedded = poppler("pdfdetach", pdf_of(case), tmp_path, "-list")
    assert ("inventory-lines.csv" in embedded) == (issue is issued_printer)
