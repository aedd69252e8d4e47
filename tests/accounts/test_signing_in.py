from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.utils import timezone

from tests.accounts.helpers import errors, give_password, is_in, url, visitor


def lock_out(email):
    for _ in range(5):
        give_password(visitor(), email, "wrong")


def test_the_address_ignores_case_and_the_saved_language_comes_back(owner):
    client = visitor()
    response = give_password(client, " OWNER@example.org ", next="/profile/")
    assert response.url == "/profile/"
    assert response.cookies["django_language"].value == "zh-hans"
    assert is_in(client)


@pytest.mark.parametrize("target", ["https://example.org/", "//example.org", "accounts:body"])
def test_next_leads_only_to_our_own_pages(owner, target):
    assert give_password(visitor(), owner.email, next=target).url == "/"


def test_a_wrong_password_and_an_unknown_address_read_the_same(owner):
    wrong = errors(give_password(visitor(), owner.email, "wrong"))
    assert "wrong" in wrong
    assert errors(give_password(visitor(), "nobody@example.org")) == wrong


def test_signing_out_takes_a_post(owner):
    client = visitor(owner)
    assert client.get(url("sign_out")).status_code == 405
    assert is_in(client)
    client.post(url("sign_out"))
    assert not is_in(client)


def test_five_failures_in_any_spelling_pause_that_account_alone(owner, outsider):
    for email in ("owner@example.org", "Owner@example.org", "OWNER@EXAMPLE.ORG") * 2:
        give_password(visitor(), email, "wrong")
    client = visitor()
    response = give_password(client, owner.email)
    assert response.status_code == 429
    assert "15 minutes" in response.text
    assert not is_in(client)
    assert give_password(visitor(), outsider.email).status_code == 302


def test_signing_in_clears_earlier_failures(owner):
    for _ in range(2):
        for _ in range(4):
            give_password(visitor(), owner.email, "wrong")
        assert give_password(visitor(), owner.email).status_code == 302


def test_the_pause_ends_by_itself(owner):
    lock_out(owner.email)
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert give_password(visitor(), owner.email).status_code == 302


def test_an_administrator_sees_the_pause_and_lifts_it(admin, owner):
    lock_out(owner.email)
    client = visitor(admin)
    assert "Unlock" in client.get(url("person", owner.pk)).text
    client.post(url("person_action", owner.pk), {"action": "unlock"})
    assert give_password(visitor(), owner.email).status_code == 302


def test_the_profile_changes_the_language_at_once(owner):
    client = visitor(owner)
    response = client.post(url("profile"), {"name": "示例", "language": "zh-hans"}, follow=True)
    assert "已保存" in response.text
    owner.refresh_from_db()
    assert owner.name == "示例"


def test_a_language_chosen_before_signing_in_stays(owner):
    client = visitor()
    client.post("/language/", {"language": "en"})
    give_password(client, owner.email)
    owner.refresh_from_db()
    assert owner.language == "en"
    assert "Waiting for you" in client.get("/").text
