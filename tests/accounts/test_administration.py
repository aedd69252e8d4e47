import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from certification.accounts import people
from certification.accounts.models import Body
from tests.accounts.helpers import errors, give_password, is_in, make_user, url, visitor


def details(user, **changes):
    return {"name": user.name, "email": user.email, "role": user.role} | changes


def picture(size, kind):
    file = io.BytesIO()
    Image.new("RGB", size, "red").save(file, kind)
    return file.getvalue()


def upload_seal(admin, content):
    data = {"name": "示例认证中心", "new_seal": SimpleUploadedFile("seal.png", content)}
    return visitor(admin).post(url("body"), data)


@pytest.mark.parametrize("role", ["auditor", "reviewer", "applicant"])
def test_only_administrators_administer(admin, owner, role):
    client = visitor(owner if role == "applicant" else make_user("staff@example.org", role))
    pages = [url(name) for name in ("body", "seal", "people", "organisations", "invite_staff")]
    pages += [url(name, admin.pk) for name in ("person", "person_action", "reset_link")]
    assert {client.post(page).status_code for page in pages} == {403}


def test_a_change_of_role_is_recorded_with_before_and_after(admin, auditor):
    changed = details(auditor, role="reviewer", schemes=["copier"])
    visitor(admin).post(url("person", auditor.pk), changed)
    auditor.refresh_from_db()
    assert (auditor.role, auditor.schemes) == ("reviewer", ["copier"])
    history = [event.text.en for event in auditor.history.filter(actor=admin)]
    assert "Role changed from “Auditor” to “Reviewer”" in history


def test_an_applicant_cannot_be_made_staff(admin, owner):
    visitor(admin).post(url("person", owner.pk), details(owner, role="admin"))
    owner.refresh_from_db()
    assert owner.role == "applicant"


def test_the_last_active_administrator_stays(admin):
    other = make_user("second@example.org", "admin")
    people.deactivate(other, admin)
    step_down = details(admin, role="auditor")
    assert "only administrator" in errors(visitor(admin).post(url("person", admin.pk), step_down))
    with pytest.raises(people.RefusedError):
        people.deactivate(admin, other)  # a request that was under way when `other` was removed
    people.reactivate(other, admin)
    assert visitor(admin).post(url("person", admin.pk), step_down).url == "/"


def test_deactivating_signs_out_at_once_and_can_be_undone(admin, auditor):
    session, client = visitor(auditor), visitor(admin)
    client.post(url("person_action", auditor.pk), {"action": "deactivate"})
    assert not is_in(session)
    assert give_password(visitor(), auditor.email).status_code == 200
    client.post(url("person_action", auditor.pk), {"action": "reactivate"})
    assert give_password(visitor(), auditor.email).status_code == 302


def test_people_and_organisations_can_be_searched(admin, auditor, owner, outsider):
    def found(page, **query):
        return list(visitor(admin).get(url(page), query).context["page"])

    assert found("people") == [admin, auditor]
    assert found("people", q="示例乙") == [outsider]
    assert found("people", role="auditor") == [auditor]
    assert found("organisations", q="甲") == [owner.organisation]


def test_a_seal_is_stored_as_a_small_png_until_removed(admin):
    upload_seal(admin, picture((1600, 1200), "JPEG"))
    client = visitor(admin)
    client.post(url("body"), {"name": "示例认证中心二"})
    stored = Image.open(io.BytesIO(client.get(url("seal")).getvalue()))
    assert (stored.format, stored.size) == ("PNG", (800, 600))
    client.post(url("body"), {"name": "示例认证中心二", "remove_seal": "on"})
    assert not Body.current().seal


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b"<svg/>", "PNG or JPEG"),
        (picture((300, 300), "PNG")[:200], "PNG or JPEG"),
        (bytes(6 * 2**20), "under 5 MB"),
    ],
    ids=["svg", "cut short", "too large"],
)
def test_an_unusable_seal_is_explained(admin, content, complaint):
    assert complaint in errors(upload_seal(admin, content))
    assert not Body.current().seal
