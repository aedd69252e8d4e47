"""What a certificate states, the body's rule, giving one up, and a change of name."""

import io

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from certification.accounts.models import Body, Organisation
from certification.cases import opening, steps, trail
from certification.cases.errors import RefusedError
from certification.cases.models import Status
from certification.documents import dates, health, lookup, standing, surveillance
from certification.documents.certifying import changes, details
from certification.documents.models import Details, NameChange, SchemeRule
from certification.jobs.queue import run_pending
from tests.documents.support import (
    document_of,
    issue_of,
    pdf_of,
    poppler,
    successor,
    text_of,
    weighed,
)

pytestmark = pytest.mark.second_pass
PROOF = ("licence.txt", b"made up")
RULE = {"name": "示例规则 R-01", "model": "检测＋监督", "valid_years": 2, "surveillance_months": 6}
ELSEWHERE = {"trademark": "示例牌", "factory": "示例代工厂", "factory_address": "示例县工业园 3 号"}


def ask(case, people, name="新名称有限公司"):
    return changes.ask(case, people.owner, {"organisation.name": name}, "企业更名。", PROOF)


def test_a_certificate_states_every_item_and_a_change_of_name_gives_a_new_version(
    driver, people, client, scheme, tmp_path
):
    Body.objects.update(address="示例市认证路 1 号")
    mark = io.BytesIO()
    Image.new("RGB", (30, 30), "green").save(mark, "PNG")
    client.force_login(people.admin)
    new_mark = SimpleUploadedFile("mark.png", mark.getvalue())
    client.post(reverse("documents:rule", args=["weighing"]), RULE | {"new_mark": new_mark})
    case = weighed(driver, Status.DRAFT)
    client.force_login(people.owner)
    client.post(reverse("documents:details", args=[case.pk]), ELSEWHERE)
    assert "示例代工厂" in client.get(reverse("cases:step", args=[case.pk, "submit"])).text
    driver.advance(case, Status.ISSUED)
    first, today = document_of(case, "certificate"), timezone.localdate()
    until = dates.last_valid_day(today, 2)
    items = (
        "示例制造有限公司地址：示例市示例路8号",
        "产品名称示例产品产品规格型号W-1依据标准W1",
        "商标示例牌生产者及地址示例制造有限公司示例市示例路8号",
        "生产企业及地址示例代工厂示例县工业园3号",
        "认证规则示例规则R-01认证模式检测＋监督",
        f"证书编号：{first}",
        "示例认证中心",
        "示例市认证路1号",
        f"{today.year}年{today.month}月{today.day}日{until.year}年{until.month}月{until.day}日",
    )
    text = text_of(pdf_of(case, "certificate"), tmp_path)
    assert [item for item in items if item not in text] == []
    assert " 30 " in poppler("pdfimages", pdf_of(case, "certificate"), tmp_path, "-list")
    assert issue_of(case).surveillance_due == dates.months_after(today, 6)

    scheme.factor = "40"
    SchemeRule.objects.update(valid_years=5, name="后来的规则")
    Organisation.objects.filter(pk=case.organisation_id).update(name="新名称有限公司")
    url = reverse("documents:ask_change", args=[case.pk])
    offered = client.get(url).context["form"].initial
    assert offered["manufacturer"] == "新名称有限公司" and offered["factory"] == "示例代工厂"
    client.post(url, offered | {"reason": "企业更名。", "proof": SimpleUploadedFile(*PROOF)})
    change = NameChange.objects.get()
    client.force_login(people.reviewer)
    assert change.get_absolute_url() in client.get("/").text
    assert "licence.txt" in client.get(change.get_absolute_url()).text
    client.post(
        change.get_absolute_url(), {"approved": "yes", "note": "已核对。", "impartial": "on"}
    )
    run_pending()
    new = NameChange.objects.get().successor
    second = document_of(new, "certificate")
    assert (str(second), issue_of(new).valid_until) == (f"{first}-V2", until)
    text = text_of(pdf_of(new, "certificate"), tmp_path)
    for words in (
        "生产者及地址新名称有限公司",
        "6kgCO2e",
        "示例规则R-01",
        "示例制造有限公司新名称",
    ):
        assert words in text
    page = client.get(first.get_absolute_url()).text
    assert "已被变更后的版本取代" in page and second.get_absolute_url() in page
    assert list(lookup.register("新名称")) == [second]
    assert client.get(new.get_absolute_url()).status_code == 200
    assert surveillance.may_record(new, people.auditor) and trail.first_break(new) is None
    assert not steps.STEPS["correct"].allowed(case, people.owner)
    assert health.verify_stored() == []


def test_details_belong_to_the_revision_and_are_remembered(driver, people):
    case = weighed(driver, Status.DRAFT)
    case.refresh_from_db()
    revision = case.revision
    details.enter(case, people.owner, {"manufacturer": "另一家生产者", "trademark": "示例牌"})
    assert case.revision == revision + 1 and case.events.last().after["trademark"] == "示例牌"
    # Another company's address is never assumed.
    assert [label.en for label in details.lacking(case)] == [
        "Manufacturer's address",
        "Factory's address",
    ]
    driver.advance(case, Status.SUBMITTED)
    for user in (people.owner, people.admin, people.outsider):
        with pytest.raises(PermissionDenied):
            details.enter(case, user, ELSEWHERE)
    assert details.printed(weighed(driver, Status.DRAFT, name="第二个"))["trademark"] == "示例牌"


def test_a_case_submitted_before_the_upgrade_claims_nothing_unconfirmed(driver):
    case = weighed(driver, Status.REVIEW)
    Details.objects.all().delete()
    assert driver.advance(case, Status.ISSUING).snapshot.content()["details"] == {}


def test_a_new_rule_reaches_no_issued_document_and_bad_terms_are_refused(
    issued, people, client, driver
):
    url, today = reverse("documents:rule", args=["weighing"]), timezone.localdate()
    client.force_login(people.reviewer)
    assert client.post(url, RULE).status_code == 403
    client.force_login(people.admin)
    assert client.post(url, RULE | {"valid_years": 0}).context["form"].errors
    client.post(url, RULE | {"surveillance_months": 0})
    assert issue_of(weighed(driver, name="后来的产品")).surveillance_due is None
    surveillance.record(issued, people.auditor, today, True, "符合。")
    assert issue_of(issued).surveillance_due == dates.months_after(today, 12)
    assert issue_of(successor(driver, issued)).valid_until == dates.last_valid_day(today, 3)


def test_the_holder_gives_a_certificate_up_for_good(issued, people, client, driver):
    url = reverse("documents:measure", args=[issued.pk, "surrender"])
    correction = successor(driver, issued, to=Status.REVIEW)
    client.force_login(people.auditor)
    assert client.post(url, {"reason": "停产。", "sure": "on"}).status_code == 403
    client.force_login(people.owner)
    client.post(url, {"reason": "停产。"})
    assert issue_of(issued).status == "valid"
    client.post(url, {"reason": "停产。", "sure": "on"})
    certificate = document_of(issued, "certificate")
    page = client.get(certificate.get_absolute_url()).text
    assert "已注销" in page and "停产" not in page
    assert list(lookup.register(status="surrendered")) == [certificate]
    assert standing.open_measures(issued, people.owner) == []
    assert standing.open_measures(issued, people.reviewer) == ["withdraw"]
    with pytest.raises(RefusedError, match="given up"):
        driver.advance(correction, Status.ISSUING)


def test_a_change_needs_a_difference_an_independent_decider_and_standing_documents(issued, people):
    with pytest.raises(RefusedError, match="Nothing differs"):
        ask(issued, people, "示例制造有限公司")
    change = ask(issued, people)
    with pytest.raises(PermissionDenied):
        ask(issued, people, "又一个名称")
    for user in (people.owner, people.auditor):
        with pytest.raises(PermissionDenied):
            changes.decide(change, user, True, "同意。")
    changes.decide(change, people.reviewer, False, "证明不足。")
    change = ask(issued, people)
    opening.open_successor(issued, people.owner, "correction", "有误。")
    with pytest.raises(RefusedError, match="correction of them"):
        changes.decide(change, people.reviewer, True, "同意。")
    assert [c.approved for c in NameChange.objects.all()] == [False, None]


def test_a_change_of_name_lifts_no_suspension(issued, people):
    standing.take(issued, people.reviewer, "suspend", "未按期监督。")
    change = ask(issued, people)
    changes.decide(change, people.reviewer, True, "同意。")
    run_pending()
    assert issue_of(change.successor).status == "suspended"
    assert Organisation.objects.get(pk=issued.organisation_id).name == "新名称有限公司"
