import pytest
from django_otp.plugins.otp_totp.models import TOTPDevice

from certification.accounts.models import Body
from tests.accounts.helpers import (
    NEW_PASSWORD,
    PASSWORD,
    app_code,
    errors,
    give_password,
    is_in,
    twice,
    url,
    visitor,
)


def enrol(client):
    key = client.get(url("totp_set_up")).context["key"]
    return key, client.post(url("totp_set_up"), {"code": app_code(key)}).context["codes"]


def give_code(user, code):
    client = visitor()
    assert give_password(client, user.email).url == url("sign_in_code")
    client.post(url("sign_in_code"), {"code": code})
    return client


@pytest.fixture
def required(admin):
    Body.objects.update(require_totp=True)


def test_a_wrong_code_does_not_turn_it_on(auditor):
    client = visitor(auditor)
    key = client.get(url("totp_set_up")).context["key"]
    assert "wrong" in errors(client.post(url("totp_set_up"), {"code": app_code(key, 9)}))
    assert give_password(visitor(), auditor.email).url == "/"


def test_the_password_alone_signs_nobody_in(auditor):
    enrol(visitor(auditor))
    client = visitor()
    give_password(client, auditor.email)
    assert not is_in(client)
    assert visitor().get(url("sign_in_code")).url == url("sign_in")


def test_a_code_works_once(auditor):
    key, _ = enrol(visitor(auditor))
    code = app_code(key, 1)
    assert is_in(give_code(auditor, f"{code[:3]} {code[3:]}"))
    assert not is_in(give_code(auditor, code))


def test_a_recovery_code_works_once(auditor):
    _, codes = enrol(visitor(auditor))
    assert is_in(give_code(auditor, codes[0].upper()))
    assert not is_in(give_code(auditor, codes[0]))


def test_wrong_codes_hold_back_even_the_right_one(auditor):
    key, _ = enrol(visitor(auditor))
    give_code(auditor, app_code(key, 9))
    assert TOTPDevice.objects.get().throttling_failure_count == 1
    TOTPDevice.objects.update(throttling_failure_count=10)
    assert not is_in(give_code(auditor, app_code(key, 1)))


def test_a_new_password_ends_a_sign_in_that_waits_for_its_code(auditor):
    own = visitor(auditor)
    key, _ = enrol(own)
    client = visitor()
    give_password(client, auditor.email)
    own.post(url("password_change"), {"current_password": PASSWORD, **twice(NEW_PASSWORD)})
    client.post(url("sign_in_code"), {"code": app_code(key, 1)})
    assert not is_in(client)


def test_when_required_staff_must_enrol_and_applicants_need_not(required, auditor, owner):
    client = visitor(auditor)
    assert client.get(url("profile")).url == url("totp_set_up") + "?next=/profile/"
    assert client.get("/").url == url("totp_set_up") + "?next=/"
    key, _ = enrol(client)
    assert is_in(client)
    assert is_in(give_code(auditor, app_code(key, 1)))
    assert is_in(visitor(owner))


def test_when_required_an_older_session_must_sign_in_again(required, auditor):
    older = visitor(auditor)
    enrol(visitor(auditor))
    assert older.get(url("profile"), follow=True).request["PATH_INFO"] == url("sign_in")


def test_an_administrator_removes_it_for_a_lost_phone(admin, auditor):
    enrol(visitor(auditor))
    visitor(admin).post(url("person_action", auditor.pk), {"action": "remove-totp"})
    assert give_password(visitor(), auditor.email).url == "/"
    assert auditor.history.first().actor == admin


def test_removing_it_takes_the_password(auditor):
    client = visitor(auditor)
    enrol(client)
    client.post(url("totp_remove"), {"current_password": "wrong"})
    assert TOTPDevice.objects.exists()
    client.post(url("totp_remove"), {"current_password": PASSWORD})
    assert not TOTPDevice.objects.exists()
