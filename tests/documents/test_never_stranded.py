"""Odd pictures and text, documents that cannot be made, and the way back."""

import base64
import io
import struct
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, connection, transaction
from django.urls import reverse
from PIL import Image

from certification.accounts import seals
from certification.accounts.models import Body
from certification.cases import evidence, file_types, workflow
from certification.cases.errors import RefusedError
from certification.cases.models import Case, Evidence, Status
from certification.documents import (
    artwork,
    fonts,
    health,
    production,
    rehearsal,
    rendering,
    voiding,
)
from certification.documents.certifying import changes
from certification.documents.models import Document, Series, Snapshot, StoredFile
from certification.documents.pdf import write_pdf
from tests.documents.support import (
    document_of,
    pdf_of,
    run_until_failed,
    successor,
    text_of,
    weighed,
)

pytestmark = pytest.mark.second_pass


def saved(picture, kind, **options):
    out = io.BytesIO()
    picture.save(out, kind, **options)
    return out.getvalue()


def odd_exif():
    """Orientation 6, and XResolution as the text "72" where a fraction belongs."""
    tags = struct.pack("<HHIHH", 0x112, 3, 1, 6, 0) + struct.pack("<HHI4s", 0x11A, 2, 3, b"72")
    exif = b"Exif\0\0II*\0" + struct.pack("<IH", 8, 2) + tags + bytes(4)
    return saved(Image.new("RGB", (400, 200), (128, 128, 128)), "JPEG", exif=exif)


@pytest.mark.parametrize(
    ("make", "size"),
    [
        (odd_exif, (200, 400)),
        (
            lambda: saved(Image.new("I;16", (6000, 4000), 0x8000), "PNG", compress_level=1),
            (1200, 800),
        ),
        (lambda: saved(Image.new("L", (8192, 6144), 128), "JPEG"), (1200, 900)),
        (lambda: saved(Image.new("LA", (30, 20), (0, 127)), "PNG"), (30, 20)),
    ],
)
def test_a_mid_grey_picture_that_is_accepted_prints_upright_and_mid_grey(make, size):
    file_types.check_picture("a.jpg", data := make())
    printed = artwork.printable_picture(data).partition(",")[2]
    picture = Image.open(io.BytesIO(base64.b64decode(printed)))
    assert picture.size == size
    assert picture.getpixel((5, 5)) == pytest.approx((128, 128, 128), abs=3)


def test_a_seal_with_odd_exif_is_taken_and_half_a_picture_is_not():
    seal = seals.as_png(io.BytesIO(odd_exif()), 1)
    assert Image.open(io.BytesIO(seal)).size == (200, 400)
    whole = saved(Image.effect_noise((300, 300), 50), "JPEG")
    with pytest.raises(RefusedError, match="not a readable"):
        file_types.check_picture("half.jpg", whole[: len(whole) // 2])


@pytest.mark.parametrize("before", [b"", b"\xef\xbb\xbf", b"\r\n", b"\xff\xfe"])
def test_a_pdf_may_have_a_few_bytes_before_its_header(before):
    assert file_types.media_type("a.pdf", before + b"%PDF-1.4") == "application/pdf"
    with pytest.raises(RefusedError):
        file_types.media_type("a.pdf", before + bytes(2000) + b"%PDF-1.4")


def test_unseen_characters_neither_print_as_boxes_nor_reorder_the_text(tmp_path, caplog):
    unseen = "\ufeff\u200b\u2060\ufff9\ufffb\U000e0041\ufe0f\uffff\U00013430\u180e"
    pdf = write_pdf(f"<title>a\x0cb{unseen}</title><p>甲{unseen}乙\u202e18\u202c\u2028丙\x0c丁")
    assert text_of(pdf, tmp_path) == "甲乙18丙丁1/1" and "notdef" not in caplog.text
    assert fonts.without_glyph("\U000110bd") == ["\U000110bd"]  # a format character that is seen


def test_a_form_feed_in_the_name_and_an_odd_picture_are_issued(driver, people, tmp_path):
    Body.objects.update(name="示例\x0c认证中心")
    case = weighed(driver, Status.DRAFT)
    item = evidence.attach(
        case, people.owner, "a\x00\u202e.jpg", odd_exif(), table=Evidence.PICTURE
    )
    assert item.name == "a .jpg"
    assert "示例认证中心" in text_of(pdf_of(driver.advance(case, Status.ISSUED)), tmp_path)


def broken(snapshot, calculation, spec):
    if spec.kind == "certificate":
        raise ValueError("no layout")
    return "<p>"


def test_documents_that_cannot_be_made_stop_the_decision_before_it_takes_a_number(
    driver, client, monkeypatch
):
    case = weighed(driver, Status.REVIEW)
    monkeypatch.setattr(rendering, "render_html", broken)
    with pytest.raises(RefusedError, match="no layout"):
        workflow.approve(case, driver.reviewer)
    client.force_login(driver.reviewer)
    url = reverse("cases:step", args=[case.pk, "approve"])
    page = client.post(url, {"revision": case.revision, "impartial": "on"}).text
    assert "也未占用编号" in page and "no layout" in page
    draft = client.get(
        reverse("documents:draft", args=[case.pk]), {"kind": "certificate"}, follow=True
    )
    assert "文件无法生成" in draft.text
    assert Case.objects.get().status == Status.REVIEW and not Series.objects.exists()


def stuck(case):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rendering, "render_html", broken)
        run_until_failed(case)
    return [document_of(case, kind) for kind in ("report", "certificate")]


def test_a_failed_issue_is_taken_back_and_its_numbers_are_explained(
    driver, people, client, blank_pages
):
    case = weighed(driver, Status.ISSUING)
    with pytest.raises(PermissionDenied):  # The worker may still succeed.
        voiding.take_back(case, people.admin, "等不及。")
    report, certificate = stuck(case)
    assert StoredFile.objects.count() == 1
    url = reverse("documents:take_back", args=[case.pk])
    for user, status in ((people.owner, 403), (people.auditor, 403), (people.reviewer, 302)):
        client.force_login(user)
        assert (url in client.get(case.get_absolute_url()).text) == (status == 302)
        assert client.post(url, {"reason": "机构名称有误。"}).status_code == status
    case = Case.objects.get()
    assert (case.status, case.decided_by) == (Status.REVIEW, None)
    production.produce(case, lambda percent: None)  # a run that was delivered late
    Body.objects.update(name="改正后的名称")
    case = Case.objects.get(pk=driver.advance(case, Status.ISSUED).pk)
    assert case.snapshot.content()["body"]["name"] == "改正后的名称"
    assert [str(document)[-5:] for document in case.issue.documents.all()] == ["00002"] * 2
    assert case.issue.status == "valid" and health.verify_stored() == []
    assert case.events.get(action="documents.voided").after["note"] == "机构名称有误。"
    assert client.get(report.get_absolute_url()).status_code == 404
    page = client.get(reverse("documents:register"), {"q": str(certificate)}).text
    assert "从未以该编号签发" in page and "机构名称有误" not in page
    client.force_login(people.admin)
    assert "no layout" in client.get(reverse("documents:void_numbers")).text
    assert (Snapshot._base_manager.count(), Document._base_manager.count()) == (2, 4)
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
        connection.cursor().execute("DELETE FROM documents_voidnumber")


def test_a_correction_that_is_taken_back_leaves_the_original_standing(issued, driver, people):
    correction = successor(driver, issued, to=Status.ISSUING)
    void = stuck(correction)[0]
    voiding.take_back(correction, people.admin, "重新决定。")
    assert Case.objects.get(pk=issued.pk).issue.status == "valid"
    driver.advance(correction, Status.ISSUED)
    assert (void.version, document_of(correction).version) == (2, 3)


def test_a_change_of_name_that_is_taken_back_can_be_asked_for_again(issued, people, client):
    change = changes.ask(
        issued, people.owner, {"organisation.name": "新"}, "更名。", ("a.txt", b"a")
    )
    changes.decide(change, people.reviewer, True, "同意。")
    stuck(change.successor)
    client.force_login(people.admin)
    url = reverse("documents:take_back", args=[change.successor.pk])
    assert "已作废" in client.post(url, {"reason": "重新申请。"}, follow=True).text
    assert changes.may_ask(issued, people.owner)


def test_a_double_click_waits_for_one_rehearsal_and_a_later_click_has_its_own(monkeypatch):
    case, made, both_asked = Case(pk=1), [], threading.Barrier(2)

    def slowly(case):
        time.sleep(2)
        made.append(case)

    def click(_):
        both_asked.wait()
        rehearsal.rehearse(case)

    monkeypatch.setattr(rehearsal, "_rehearse", slowly)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(click, range(2)))
    assert len(made) == 1
    rehearsal.rehearse(case)
    assert len(made) == 2
