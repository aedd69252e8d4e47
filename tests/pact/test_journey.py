"""From an ERP's upload, through a supplier's answer and issue, to a customer's system."""

import pytest
from django.urls import reverse

from certification.cases.models import Case, Status
from footprints.categories.hood.example import picture
from footprints.factor_files.pact.reading import read_footprint
from footprints.verification.made_up import verify
from tests.api.support import Api
from tests.pact.files import as_file, footprint
from tests.pact.test_pages import browsing, system_from
from tests.suppliers.support import supply
from tests.support.cases import EXAMPLES


@pytest.mark.first_pass
@pytest.mark.usefixtures("blank_pages")
def test_a_suppliers_figure_reaches_the_customer(people):
    erp, driver = Api(people.owner), people.driver
    url = erp.open("hood", "吸油烟机")
    upload = erp.send(f"{url}/uploads", "hood.xlsx", (EXAMPLES / "range-hood.xlsx").read_bytes())
    erp.post(f"{url}/uploads/{upload['id']}/confirmation")
    erp.send(f"{url}/evidence", "hood.png", picture(), picture=True)
    case = Case.objects.get()
    driver.fill(case, "product", {"function": "排除厨房油烟"})
    driver.fill(case, "goal", {"goal": "答复客户", "audience": "客户", "application": "采购"})

    motors = footprint({"pcfExcludingBiogenicUptake": "180", "productMassPerDeclaredUnit": "39"})
    supply(case, people.owner, "电机", pact=as_file(motors))
    driver.prepare("submit", case)
    erp.post(f"{url}/submission", revision=erp.get(url)["revision"], truthful=True)
    driver.advance(case, Status.ISSUED, lambda case: verify(case, people.auditor))

    owner, sharing = browsing(people.owner), reverse("pact:sharing", args=[case.pk])
    assert sharing in owner.get(case.get_absolute_url()).text
    customer = system_from(owner.post(sharing, {"newcomer": "示例商场"}))
    read = read_footprint(customer.client.get("/3/footprints").content)
    # The sample is 94.654 at the gate. Seven motors in ten now come at 18 rather than 21.
    assert float(read.per_unit) == pytest.approx(94.654 - 0.7 * (21 - 18), abs=5e-4)
    assert (read.unit, read.verifier) == ("件", "Example Certification Centre")
    # The supplier's file says that 62.5 % of its own figure is primary data. The sample's
    # own direct emissions add under 0.1 %.
    assert float(read.primary_share) == pytest.approx(0.625 * 0.7 * 18 / 92.554, abs=1e-3)
