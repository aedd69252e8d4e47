"""Every scheme's samples, however they are saved, give the same result."""

import json
import random
import shutil
import subprocess
from decimal import Decimal
from functools import cache

import pytest

from certification.schemes import all_schemes
from certification.sheets.book import Book
from certification.sheets.names import normal
from certification.sheets.reader import read_book
from certification.sheets.writer import write_book
from certification.text import CHINESE, ENGLISH, speaking
from tests.sheets.retyping import VARIATIONS, sample, saved
from tests.sheets.support import PARTS_HEADER, content, masses, places, read, values, workbook
from tests.support.cases import EXAMPLES

SAMPLES = ["printer-laser.xlsx", "range-hood.xlsx", "factory.xlsx", "copiers.csv", "washers.csv"]
EXPECTED = json.loads((EXAMPLES / "expected.json").read_text(encoding="utf-8"))


def opened(data):
    schemes = {scheme.file_layout(None): scheme for scheme in all_schemes()}
    layout, book = read_book(data, list(schemes))
    assert layout, book.problems
    return schemes[layout], book


def outcome(scheme, book):
    book = scheme.from_file(book, None, None)
    return scheme.calculate(book, scheme.reference(book, None)).outcome


def figures(found):
    """The figures that expected.json gives for a sample, flattened."""
    assert not found.errors, [(p.sheet, p.cell, p.message.en) for p in found.errors]
    return flattened(found.summary)


def flattened(item, path=""):
    if isinstance(item, list):
        item = dict(enumerate(item))
    if not isinstance(item, dict):
        return {path: item}
    return {k: v for key in item for k, v in flattened(item[key], f"{path}/{key}").items()}


def assert_right(name, found):
    actual, expected = figures(found), flattened(EXPECTED[name])
    shared = expected.keys() & actual.keys()
    assert len(shared) >= 6
    for key in shared:
        if isinstance(expected[key], str | bool):
            assert normal(str(actual[key])) == normal(str(expected[key])), key
        else:
            assert float(actual[key]) == pytest.approx(expected[key], rel=1e-6, abs=1e-9), key


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_as_typed_gives_the_expected_result(name):
    scheme, book = opened((EXAMPLES / "as-typed" / name).read_bytes())
    assert book.problems == []
    assert_right(name, outcome(scheme, book))


def assert_five_faults(data):
    errors = outcome(*opened(data)).errors
    expected = EXPECTED["broken/printer-laser.xlsx"]["errors_at"]
    assert sorted((p.sheet, p.cell) for p in errors) == sorted(tuple(e.values()) for e in expected)


def test_the_broken_sample_reports_its_five_cells_at_once():
    assert_five_faults((EXAMPLES / "broken/printer-laser.xlsx").read_bytes())


@pytest.mark.parametrize("variation", VARIATIONS)
@pytest.mark.parametrize("name", SAMPLES)
def test_a_retyped_sample_gives_the_expected_result(name, variation):
    scheme, book = opened(saved(VARIATIONS[variation](sample(name))))
    assert [p for p in book.problems if p.sheet != "封面"] == []
    assert_right(name, outcome(scheme, book))


@pytest.mark.parametrize("language", [CHINESE, ENGLISH])
@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_survives_export_and_import(name, language):
    scheme, book = opened((EXAMPLES / name).read_bytes())
    with speaking(language):
        again_scheme, again = opened(write_book(scheme.file_layout(None), book))
    assert (again_scheme, content(again), again.problems) == (scheme, content(book), [])


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("name", ["printer-laser.xlsx", "range-hood.xlsx", "factory.xlsx"])
def test_the_order_of_rows_does_not_change_a_result(name, seed):
    scheme, book = opened((EXAMPLES / name).read_bytes())
    for table, rows in book.tables.items():
        if table != "outputs" or "hood" in name:  # a printer process's first output is its product
            random.Random(seed).shuffle(rows)
    data = write_book(scheme.file_layout(None), Book(book))
    assert_right(name, outcome(*opened(data)))


@pytest.mark.parametrize("seed", range(5))
def test_what_is_allocated_to_each_product_adds_up_to_the_whole(seed):
    """Each model in turn is the one studied; together they carry all of the factory's burden."""
    chance = random.Random(seed)
    scheme, book = opened((EXAMPLES / "range-hood.xlsx").read_bytes())
    models, product = book.rows("outputs"), book.facts("product")
    for model in models:
        model.values["mass"] = Decimal(chance.randint(50, 400)) / 10
        model.values["count"] = Decimal(chance.randint(1, 90_000))

    def carried_by(model):
        product.values |= {"model": model.text("model"), "net_mass": model.number("mass")}
        product.values["gross_mass"] = model.number("mass") + 3
        each = figures(outcome(scheme, book))["/stages/production"]
        return float(each) * float(model.number("count"))

    # The sample's own share is 19.5 kg of 19.5 × 40,000 + 14 × 65,000 + 27 × 12,000 kg.
    whole = EXPECTED["range-hood.xlsx"]["stages"]["production"] * 2_014_000 / 19.5
    assert sum(map(carried_by, models)) == pytest.approx(whole, rel=1e-6)


@cache
def hidden_traps():
    def dress(page):
        page["D2"].number_format = page["E4"].number_format = "0%"
        page["D3"].number_format = '0"%"'
        page.row_dimensions[3].hidden = True
        page.merge_cells("A2:A3")

    rows = [["钢", 2, "甲", 0.6], [None, 2, "乙", 40], ["铝", "=2*3", "#N/A", None, 0.5]]
    return workbook([PARTS_HEADER, *rows], dress)


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    """Files as LibreOffice saves them, by format and name."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    folder = tmp_path_factory.mktemp("resaved")
    (folder / "traps.xlsx").write_bytes(hidden_traps())
    shutil.copy(EXAMPLES / "broken/printer-laser.xlsx", folder / "broken.xlsx")
    for name in SAMPLES:
        data = (EXAMPLES / "as-typed" / name).read_bytes()
        target = folder / name.replace(".csv", ".xlsx")
        target.write_bytes(saved(sample(name)) if name.endswith(".csv") else data)
    for kind in ("xls", "ods"):
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", folder]
        subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True)
    return lambda name, kind: (folder / name).with_suffix(f".{kind}").read_bytes()


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_files_resaved_by_libreoffice_agree(resaved, kind):
    for name in SAMPLES:
        scheme, book = opened(resaved(name, kind))
        assert book.problems == []
        assert_right(name, outcome(scheme, book))
    assert_five_faults(resaved("broken", kind))


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_errors_percentages_merges_and_hidden_rows_in_each_format(request, kind):
    unsaved = kind == "xlsx"
    book = read(hidden_traps() if unsaved else request.getfixturevalue("resaved")("traps", kind))
    assert masses(book) == [("钢", "2"), ("钢", "2"), ("铝", None if unsaved else "6")]
    assert [row.get("share") for row in values(book, "parts")] == ["60%", "40", None]
    faults = [("error", cell) for cell in ("B4", "C4", "E4")[0 if unsaved else 1 :]]
    assert sorted(places(book)) == [*faults, ("warning", "A3")]
