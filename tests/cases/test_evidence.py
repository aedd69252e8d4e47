import hashlib
import io

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from PIL import Image

from certification.cases import evidence
from certification.cases.errors import RefusedError


def picture(colour):
    out = io.BytesIO()
    Image.new("RGB", (8, 8), colour).save(out, "PNG")
    return out.getvalue()


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("page.html", b"<script>", "not an accepted type"),
        ("drawing.svg", b"<svg/>", "not an accepted type"),
        ("photo.png", b"<html>", "does not hold"),
        ("empty.pdf", b"", "empty"),
        ("big.pdf", b"%PDF-" + bytes(25 * 2**20), "larger than 25 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unfit_files_are_refused_with_the_cause(name, data, cause, case, people):
    with pytest.raises(RefusedError, match=cause):
        evidence.attach(case, people.owner, name, data)


def test_a_file_is_hashed_and_served_as_inert_content_to_those_on_the_case(case, people, client):
    data = b"<script>alert(1)</script>"
    item = evidence.attach(case, people.owner, '../记"录\r\n.txt', data)
    assert item.sha256 == hashlib.sha256(data).hexdigest()
    url = reverse("cases:evidence_file", args=[case.pk, item.pk])
    client.force_login(people.teammate)
    response = client.get(url)
    assert response.getvalue() == data
    assert response["Content-Type"] == "text/plain"
    assert response["Content-Disposition"].startswith("attachment")
    assert "sandbox" in response["Content-Security-Policy"]
    people.driver.advance(case, "evaluation")
    for user in (people.outsider, people.other_auditor, people.reviewer):
        client.force_login(user)
        assert client.get(url).status_code == 404


def test_a_new_product_picture_replaces_the_old_and_must_decode(case, people):
    evidence.attach(case, people.owner, "a.png", picture("red"), table="picture")
    with pytest.raises(RefusedError, match="readable"):
        evidence.attach(case, people.owner, "cut.png", picture("blue")[:45], table="picture")
    evidence.attach(case, people.owner, "b.png", picture("blue"), table="picture")
    assert [item.name for item in case.evidence.filter(removed=False)] == ["b.png"]


def test_neither_side_can_withdraw_the_applicants_evidence_under_review(case, people):
    item = evidence.attach(case, people.owner, "a.txt", b"x")
    people.driver.advance(case, "evaluation")
    for user in (people.owner, people.auditor, people.admin):
        with pytest.raises(PermissionDenied):
            evidence.remove(item, user)
