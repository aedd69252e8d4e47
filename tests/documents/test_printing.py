import base64
import io
import json
import re

import openpyxl
import pytest
from django.urls import reverse
from PIL import Image

from certification.accounts.models import Body, Organisation, Product
from certification.cases import evidence
from certification.cases.calculation import calculate_case
from certification.cases.models import Evidence, Status
from certification.documents import fonts, health
from certification.documents.drafts import render_draft
from certification.documents.pdf import write_pdf
from certification.jobs.queue import run_pending
from tests.documents.support import (
    SECRET_PART,
    document_of,
    pdf_of,
    poppler,
    run_verify,
    text_of,
    weighed,
)

pytestmark = pytest.mark.first_pass
NO_FONT_HAS = "\U0005fff0"  # unassigned


def pages(pdf, tmp_path):
    return int(re.search(r"Pages: +(\d+)", poppler("pdfinfo", pdf, tmp_path))[1])


def test_issued_files_show_the_day_of_decision_whatever_changes_later(
    driver, scheme, client, tmp_path
):
    case = weighed(driver, Status.ISSUING)
    scheme.factor = "40"
    for model in (Organisation, Body, Product):
        model.objects.update(name="更名之后")
    run_pending()
    report, certificate = pdf_of(case), pdf_of(case, "certificate")
    for kind, pdf in (("report", report), ("certificate", certificate)):
        text = text_of(pdf, tmp_path)
        for words in (str(document_of(case, kind)), "示例制造有限公司", "示例认证中心", "6kgCO2e"):
            assert words in text
        assert "更名之后" not in text and "草稿" not in text
        signature = poppler("pdfsig", pdf, tmp_path, "-nocert")
        for words in ("ETSI.CAdES.detached", "Total document signed", "Signature is Valid"):
            assert words in signature
        assert re.search(r'pdfaid:part(="|>)3', poppler("pdfinfo", pdf, tmp_path, "-meta"))
    assert document_of(case).token in text_of(report, tmp_path)
    assert run_verify(report, tmp_path)[0] == 0
    assert "示例制造有限公司" in client.get(document_of(case).get_absolute_url()).text

    assert poppler("pdfdetach", certificate, tmp_path, "-list").startswith("0 embedded")
    poppler("pdfdetach", report, tmp_path, "-saveall", "-o", tmp_path)
    assert json.loads((tmp_path / "snapshot.json").read_bytes())["reference"] == {"factor": "3"}
    sheets = openpyxl.load_workbook(tmp_path / "inventory.xlsx")
    assert any(row[:2] == (SECRET_PART, 2) for sheet in sheets for row in sheet.values)


def test_a_draft_is_watermarked_unsigned_and_in_the_language_asked_for(
    driver, people, client, tmp_path
):
    case = weighed(driver, Status.DRAFT)
    client.force_login(people.owner)
    url = reverse("documents:draft", args=[case.pk])
    pdf = b"".join(client.get(url, {"lang": "en"}))
    assert text_of(pdf, tmp_path).count("DRAFT") == pages(pdf, tmp_path)
    assert "ExampleManufacturingLtd" in text_of(pdf, tmp_path)
    answer = run_verify(pdf, tmp_path)[1]
    assert (answer["state"], answer["recomputed"]) == ("unsigned", None)
    assert "暂无该草稿" in client.get(url, {"kind": "declaration"}, follow=True).text


def test_the_longest_names_and_markup_stay_text_on_one_page(driver, tmp_path):
    name = ("<b>A&B</b>{{x}}𡃁" + "很长的名称" * 40)[:200]
    Organisation.objects.update(name=name, address="很长的地址" * 60)
    Body.objects.update(name="认证" * 100)
    case = weighed(driver, Status.DRAFT, name="W" * 200)
    pdf = render_draft(calculate_case(case), "zh-hans", case, "certificate")
    text = text_of(pdf, tmp_path)
    assert name in text and "W" * 200 in text and "认证" * 100 in text
    assert pages(pdf, tmp_path) == 1


def test_a_character_with_no_glyph_is_announced_and_printed_as_its_code(driver, client, tmp_path):
    case = weighed(driver, Status.REVIEW, name=f"𡃁CO₂{NO_FONT_HAS}")
    client.force_login(driver.reviewer)
    page = client.get(reverse("cases:step", args=[case.pk, "approve"])).text
    assert re.findall(r"\[U\+\w+\]", page) == ["[U+5FFF0]"]
    assert text_of(write_pdf(f"<p>CO₂\x07 10⁻³{NO_FONT_HAS}"), tmp_path) == "CO210−3[U+5FFF0]1/1"


def test_the_shipped_fonts_are_the_ones_used():
    assert "Noto Sans SC" in health.check_fonts().en
    assert fonts.without_glyph("碳𡃁₂\u200b\n") == []


def test_the_renderer_loads_no_file_outside_our_assets(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "own.png")
    for address in ((tmp_path / "own.png").as_uri(), "absent.png", "%2e%2e/manage.py"):
        with pytest.raises(ValueError, match="only our own assets"):
            write_pdf(f'<img src="{address}">')
    assert write_pdf('<img src="icon.svg">').startswith(b"%PDF")


def test_the_picture_is_frozen_upright_and_small(driver, people, blank_pages):
    photo, exif = io.BytesIO(), Image.Exif()
    exif[0x0112] = 6  # taken with the camera on its side
    Image.new("CMYK", (2400, 1200)).save(photo, "JPEG", exif=exif)
    case = weighed(driver, Status.DRAFT)
    evidence.attach(case, people.owner, "photo.jpg", photo.getvalue(), table=Evidence.PICTURE)
    frozen = driver.advance(case, Status.ISSUING).snapshot.content()["picture"]
    picture = Image.open(io.BytesIO(base64.b64decode(frozen.partition(",")[2])))
    assert (picture.size, picture.mode, len(picture.getexif())) == ((600, 1200), "RGB", 0)


def test_a_row_longer_than_a_page_starts_under_its_heading_and_loses_nothing(tmp_path):
    pdf = write_pdf(f"<h2>Heading</h2><table><tr><td>{'word<br>' * 90}end</td></tr></table>")
    text = text_of(pdf, tmp_path)
    assert text.startswith("Headingword") and text.count("word") == 90 and "end" in text


def test_no_page_gets_one_row_of_a_table_or_the_signatories_alone(tmp_path):
    def section(room, more=""):
        rows = "".join(f"<tr><td>row{n}" for n in range(8))
        filler = f"<div class='new-page' style='height: {250 - room}mm'>top</div>"
        return f"{filler}<table>{rows}</table>{more}"

    signed = "<table class='signatories'><tr><td>signed</table>"
    # A row is 7 mm high: there is room for one, for seven, and for all but the signatories.
    pdf = write_pdf(f"<main>{section(12)}{section(54)}{section(64, signed)}</main>")
    found = poppler("pdftotext", pdf, tmp_path, after=["-"]).split("\f")[:-1]
    assert [page.count("row") for page in found] == [0, 8, 6, 2, 4, 4]
