import io

import pytest
from django.core.management import CommandError, call_command

from tests.accounts.helpers import (
    NEW_PASSWORD,
    PASSWORD,
    errors,
    give_password,
    is_in,
    path_in,
    sent_mail,
    twice,
    url,
    visitor,
)


def forget(email):
    return visitor().post(url("password_forgotten"), {"email": email}, follow=True)


def test_an_emailed_link_works_once_and_ends_other_sessions(owner):
    elsewhere, client = visitor(owner), visitor()
    forget("Owner@example.org")
    (message,) = sent_mail()
    assert message.to == [owner.email]
    link = path_in(message.body)
    client.post(link, twice(NEW_PASSWORD))
    assert not is_in(client)
    assert not is_in(elsewhere)
    assert client.get(link).status_code == 404
    assert give_password(client, owner.email, NEW_PASSWORD).status_code == 302


def test_asking_reveals_nothing_and_cannot_flood_a_mailbox(owner):
    for email in (owner.email, owner.email, "nobody@example.org"):
        assert "If that address has an account" in forget(email).text
    assert len(sent_mail()) == 1


def test_an_administrator_sees_the_request_and_hands_over_a_link(admin, owner):
    forget(owner.email)
    client = visitor(admin)
    assert list(client.get(url("people")).context["waiting"]) == [owner]
    link = path_in(client.post(url("reset_link", owner.pk)).context["link"])
    assert owner.history.first().actor == admin
    assert "管理员" in sent_mail()[-1].body
    visitor().post(link, twice(NEW_PASSWORD))
    assert give_password(visitor(), owner.email, NEW_PASSWORD).status_code == 302
    assert not client.get(url("people")).context["waiting"]


def test_a_link_is_for_one_person_and_expires(admin, owner, settings):
    link = path_in(visitor(admin).post(url("reset_link", owner.pk)).context["link"])
    assert visitor().get(link).status_code == 200
    assert visitor().get(link.replace(f"/{owner.pk}/", f"/{admin.pk}/")).status_code == 404
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert visitor().get(link).status_code == 404


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        (twice("short"), "too short"),
        (twice("83920174659"), "numeric"),
        (twice("password123"), "too common"),
        ({"password": NEW_PASSWORD, "password_again": "other"}, "differ"),
        ({**twice(NEW_PASSWORD), "current_password": "wrong"}, "wrong"),
    ],
)
def test_a_poor_change_is_refused(owner, typed, complaint):
    response = visitor(owner).post(url("password_change"), {"current_password": PASSWORD} | typed)
    assert complaint in errors(response)


def test_a_change_keeps_this_session_only(owner):
    here, elsewhere = visitor(owner), visitor(owner)
    here.post(url("password_change"), {"current_password": PASSWORD, **twice(NEW_PASSWORD)})
    assert is_in(here)
    assert not is_in(elsewhere)


def test_the_command_lets_a_lone_administrator_back_in(admin):
    out = io.StringIO()
    call_command("reset_password", admin.email, "--remove-totp", stdout=out)
    visitor().post(path_in(out.getvalue()), twice(NEW_PASSWORD))
    assert give_password(visitor(), admin.email, NEW_PASSWORD).url == "/"
    with pytest.raises(CommandError, match="No active account"):
        call_command("reset_password", "nobody@example.org")
