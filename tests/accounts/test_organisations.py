import pytest

from certification.accounts import credit_codes
from certification.accounts.models import Product, Site
from certification.cases.models import Case
from tests.accounts.helpers import errors, is_in, make_user, url, visitor

# Weights 1, 3, 9, 27, 19, 26, 16, 17, 20, 29, 25, 13, 8, 24, 10, 30, 28: the sum is
# 9×1 + 1×3 + 1×28 = 40, and 31 − 40 mod 31 = 22, which is N.
CODE = "91000000000000001N"


@pytest.fixture
def case(owner):
    product = Product.objects.create(organisation=owner.organisation, name="示例洗衣机")
    return Case.objects.create(
        scheme_key="washer", organisation=owner.organisation, product=product
    )


@pytest.mark.parametrize(
    ("code", "valid"),
    [(CODE, True), (CODE[:-1] + "M", False), ("19" + CODE[2:], False), (CODE[1:], False)],
)
def test_credit_codes_are_checked(code, valid):
    assert credit_codes.is_valid(code) is valid


def test_members_edit_their_details(owner):
    client, page = visitor(owner), url("organisation_edit", owner.organisation_id)
    assert "18 characters" in errors(client.post(page, {"name": "示例甲", "credit_code": "123"}))
    client.post(page, {"name": "示例<甲>", "credit_code": CODE.lower()})
    shown = client.get(url("organisation"), follow=True).text
    assert CODE in shown
    assert "示例&lt;甲&gt;" in shown


def test_another_organisation_does_not_exist_for_outsiders(owner, outsider, auditor, case):
    pk = owner.organisation_id
    pages = [
        url(name, pk) for name in ("organisation_detail", "organisation_edit", "invite_member")
    ]
    pages.append(url("remove_member", pk, owner.pk))
    for user in (outsider, auditor):
        assert {visitor(user).post(page).status_code for page in pages} == {404}
    site = Site.objects.create(organisation=owner.organisation, name="示例工厂")
    pages = [
        url("product", case.product_id),
        url("site", site.pk),
        url("remove_member", outsider.organisation_id, owner.pk),
    ]
    assert {visitor(outsider).post(page).status_code for page in pages} == {404}


@pytest.mark.parametrize(("kind", "model"), [("product", Product), ("site", Site)])
def test_products_and_sites_are_added_once_changed_and_deleted(owner, kind, model):
    client = visitor(owner)
    assert client.post(url(f"{kind}_add") + "?next=/cases/", {"name": "一"}).url == "/cases/"
    assert "already" in errors(client.post(url(f"{kind}_add"), {"name": "一"}))
    page = url(kind, model.objects.get(organisation=owner.organisation).pk)
    client.post(page, {"name": "二"})
    assert model.objects.get().name == "二"
    client.post(page, {"delete": ""})
    assert not model.objects.exists()


def test_a_product_with_a_case_stays(owner, case):
    response = visitor(owner).post(url("product", case.product_id), {"delete": ""}, follow=True)
    assert "cannot be deleted" in response.text
    assert Product.objects.exists()


def test_what_documents_will_name_is_held_while_the_body_has_the_case(admin, owner, case):
    Case.objects.update(status="review")
    page = url("organisation_edit", owner.organisation_id)
    visitor(owner).post(page, {"name": "别的名称", "phone": "000"})
    visitor(owner).post(url("product", case.product_id), {"name": "别的产品"})
    case = Case.objects.get()
    assert (case.organisation.name, case.organisation.phone) == ("示例甲", "000")
    assert case.product.name == "示例洗衣机"
    visitor(admin).post(page, {"name": "更正的名称"})
    assert Case.objects.get().organisation.name == "更正的名称"


def test_a_member_deactivates_a_colleague_but_not_themself(owner):
    colleague = make_user("colleague@example.org", "applicant", owner.organisation)
    theirs, client = visitor(colleague), visitor(owner)
    for user in (colleague, owner):
        client.post(url("remove_member", owner.organisation_id, user.pk))
    assert not is_in(theirs)
    assert is_in(client)
