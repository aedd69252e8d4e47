"""Files that cannot or must not be opened."""

import io
import random
import zipfile

import pytest
import xlsxwriter

from certification.sheets import limits
from certification.sheets.formats.archive import repack
from tests.sheets.support import PARTS_HEADER, masses, places, read, workbook

GOOD = workbook([PARTS_HEADER, ["钢", 2]])
SHEET = "xl/worksheets/sheet1.xml"


def edited(data, part, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    return repack(parts | {part: parts[part].replace(old, new)}, zipfile.ZIP_DEFLATED)


def ods(rows, manifest=b""):
    content = f"<d><table:table table:name='a'>{rows}</table:table></d>"
    parts = {"content.xml": content.encode(), "META-INF/manifest.xml": manifest}
    return repack({"mimetype": b"application/vnd.oasis.opendocument.spreadsheet", **parts})


def ods_row(rows, columns, content="<text:p>x</text:p>"):
    return (
        f"<table:table-row table:number-rows-repeated='{rows}'>"
        f"<table:table-cell table:number-columns-repeated='{columns}'>{content}"
        "</table:table-cell></table:table-row>"
    )


def far_cell(address):
    return edited(GOOD, SHEET, b'r="B2"', f'r="{address}"'.encode())


def one_long_string_in_many_cells():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        book.add_worksheet().write_column(0, 0, ["字" * 30_000] * 3000)
    return output.getvalue()


REFUSED = {
    "empty": (lambda: b"", "is empty"),
    "cut short": (lambda: GOOD[: len(GOOD) // 2], "damaged"),
    "broken XML": (lambda: edited(GOOD, SHEET, b"</sheetData>", b""), "damaged"),
    "noise": (lambda: random.Random(1).randbytes(4000), "damaged"),
    "broken xls": (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "damaged"),
    "entities": (
        lambda: edited(GOOD, SHEET, b"<worksheet", b'<!DOCTYPE a [<!ENTITY a "a">]><worksheet'),
        "damaged",
    ),
    "encrypted xlsx": (
        lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
        "password",
    ),
    "encrypted ods": (lambda: ods("", b"<manifest:encryption-data/>"), "password"),
    "PDF": (lambda: b"%PDF-1.7 ...", "a PDF"),
    "web page": (lambda: b"<html><table></table></html>", "web page"),
    "document": (lambda: repack({"word/document.xml": b"<a/>"}), "another kind"),
    "no table": (lambda: b"a,b\n1,2\n", "No table"),
    "too long": (lambda: bytes(limits.MAX_BYTES + 1), "25 MB"),
    "too many lines": (lambda: b"a\n" * (limits.MAX_ROWS + 2), "200,000 rows"),
    "far corner": (lambda: far_cell("XFD1048576"), "4,000,000 cells"),
    "wide and tall": (lambda: far_cell("ZZ99999"), "4,000,000 cells"),
    "repeated strings": (one_long_string_in_many_cells, "200 MB"),
    "ods repeats": (lambda: ods(ods_row(10**9, 10**9)), "4,000,000 cells"),
    "ods rows": (lambda: ods(ods_row(10**9, 1)), "200,000 rows"),
    "nesting": (lambda: ods("<a>" * 500 + "</a>" * 500), "64 levels"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_a_file_is_refused_with_its_cause(kind):
    make, cause = REFUSED[kind]
    (problem,) = read(make()).problems
    assert problem.is_error
    assert cause in problem.message.en


def test_an_archive_is_refused_by_its_unpacked_size(monkeypatch):
    monkeypatch.setattr("certification.sheets.formats.archive.MAX_UNPACKED", 5000)
    assert read(GOOD).problems[0].message == limits.TOO_MUCH_TEXT


def test_a_huge_declared_size_or_formatted_blank_is_harmless():
    data = edited(GOOD, SHEET, b'ref="A1:F2"', b'ref="A1:XFD1048576"')
    blank = b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    assert masses(read(edited(data, SHEET, b"</sheetData>", blank))) == [("钢", "2")]
    assert "is empty" in read(ods(ods_row(10**6, 16384, ""))).problems[0].message.en


def test_a_formula_with_no_saved_value_is_an_error_in_an_optional_column():
    assert places(read([PARTS_HEADER, ["钢", 2, None, None, "=3*4"]])) == [("error", "E2")]


def test_the_zero_that_a_library_stores_for_a_formula_is_not_its_value():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        page = book.add_worksheet()
        page.write_row(0, 0, PARTS_HEADER)
        page.write_row(1, 0, ["钢", "=3*4"])
    assert places(read(output.getvalue())) == [("error", "B2")]


def test_random_damage_never_raises_or_changes_a_value():
    chance = random.Random(7)
    for _ in range(150):
        data = bytearray(GOOD)
        data[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        book = read(bytes(data))
        assert masses(book) == [("钢", "2")] or book.problems[0].is_error
