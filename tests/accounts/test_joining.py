import pytest
from django.utils import timezone

from certification.accounts import setup
from certification.accounts.models import Body, Invitation, Organisation, User
from tests.accounts.helpers import (
    PASSWORD,
    errors,
    is_in,
    make_user,
    path_in,
    sent_mail,
    twice,
    url,
    visitor,
)

NEWCOMER = {"name": "示例用户", "email": "New@example.org"}
ACCOUNT = NEWCOMER | twice(PASSWORD)


def invite_member(sender, **more):
    page = visitor(sender).post(url("invite_member", sender.organisation_id), NEWCOMER | more)
    return path_in(page.context["link"])


def test_registering_makes_an_applicant_of_a_new_organisation(db):
    client = visitor()
    client.post(url("register"), ACCOUNT | {"organisation": "示例丙", "role": "admin"})
    user = User.objects.get(email="new@example.org")
    assert (user.role, user.organisation.name, user.language) == ("applicant", "示例丙", "en")
    assert is_in(client)


@pytest.mark.parametrize(
    ("clash", "complaint"),
    [({"email": "OWNER@example.org"}, "has an account"), ({"organisation": "示例甲"}, "invite")],
)
def test_a_clash_saves_nothing_and_keeps_what_was_typed(owner, clash, complaint):
    response = visitor().post(url("register"), ACCOUNT | {"organisation": "示例丙"} | clash)
    assert complaint in errors(response)
    assert 'value="示例用户"' in response.text
    assert Organisation.objects.count() == 1


def test_the_first_administrators_link_works_once(db):
    link = path_in(setup.first_administrator_link())
    assert "no administrator yet" in visitor().get(url("sign_in")).text
    assert visitor().get(url("first_administrator", "guess")).status_code == 404
    client = visitor()
    assert client.post(link, ACCOUNT | {"body": "示例认证中心"}).url == url("body")
    assert client.get(url("body")).status_code == 200
    assert Body.current().name == "示例认证中心"
    assert setup.first_administrator_link() is None
    assert visitor().get(link).status_code == 404


def test_staff_join_with_the_role_and_schemes_they_were_invited_to(admin):
    invited = NEWCOMER | {"role": "reviewer", "schemes": ["washer"]}
    link = visitor(admin).post(url("invite_staff"), invited).context["link"]
    assert link in sent_mail()[0].body
    client = visitor()
    client.post(path_in(link), ACCOUNT | {"role": "admin", "email": "else@example.org"})
    user = User.objects.get(email="new@example.org")
    assert (user.role, user.schemes, user.organisation) == ("reviewer", ["washer"], None)
    assert is_in(client)
    assert visitor().get(path_in(link)).status_code == 404


def test_a_member_invites_only_members_of_their_own_organisation(owner):
    visitor().post(invite_member(owner, role="admin"), ACCOUNT)
    user = User.objects.get(email="new@example.org")
    assert (user.role, user.organisation) == ("applicant", owner.organisation)


def test_a_new_link_replaces_an_expired_one(owner):
    old = invite_member(owner)
    Invitation.objects.update(expires_at=timezone.now())
    assert visitor().get(old).status_code == 404
    renewed = visitor(owner).post(url("invitation_renew", Invitation.objects.get().pk))
    assert visitor().get(path_in(renewed.context["link"])).status_code == 200
    assert visitor().get(old).status_code == 404


def test_only_its_own_organisation_can_renew_or_withdraw_an_invitation(owner, outsider):
    link = invite_member(owner)
    pk = Invitation.objects.get().pk
    for action in ("invitation_renew", "invitation_withdraw"):
        assert visitor(outsider).post(url(action, pk)).status_code == 404
    visitor(owner).post(url("invitation_withdraw", pk))
    assert visitor().get(link).status_code == 404


def test_an_invitation_ends_with_its_senders_account(admin, owner):
    link = invite_member(owner)
    visitor(admin).post(url("person_action", owner.pk), {"action": "deactivate"})
    assert visitor().get(link).status_code == 404


def test_an_address_taken_since_the_invitation_is_explained(owner):
    link = invite_member(owner)
    make_user("new@example.org", "auditor")
    assert "has an account" in errors(visitor().post(link, ACCOUNT))
