from datetime import date
from decimal import Decimal

import pytest

from certification.sheets.problems import BadValueError
from certification.sheets.stored import load_values
from footprints.engine.tables import FACTORS
from footprints.factor_files.importing import Origin, into_own
from footprints.factor_files.pact.reading import read_footprint
from footprints.factor_files.reading import read_files
from footprints.factors.models import OwnFactor
from tests.pact.files import as_file, footprint


def test_a_figure_is_for_its_declared_amount():
    read = read_footprint(as_file())
    assert (read.per_unit, read.unit, read.mass) == (Decimal("8.4"), "件", Decimal("2.1"))
    assert (read.start, read.end) == (date(2025, 1, 1), date(2025, 12, 31))
    assert read.valid_until == date(2028, 12, 31)
    assert (read.primary_share, read.verifier) == (Decimal("0.625"), "示例核查机构")
    assert "84 kgCO2e / 10 件" in read.provenance.en


def test_version_2_is_for_one_unit():
    old = {"declaredUnit": "kilogram", "unitaryProductAmount": "25", "pCfExcludingBiogenic": "3"}
    denied = {"verification": None, "assurance": {"assurance": False, "providerName": "X"}}
    read = read_footprint(as_file(footprint(old | denied)))
    assert (read.per_unit, read.unit, read.verified) == (3, "kg", False)


@pytest.mark.parametrize(
    "data",
    [
        as_file({"data": footprint()}),
        as_file({"data": [footprint(status="Deprecated", id="old"), footprint()]}),
        as_file({"data": {"pfs": [footprint()]}}),
        as_file().decode().encode("utf-16"),
        b"\xef\xbb\xbf" + as_file(),
    ],
    ids=["answer", "list", "event", "utf-16", "bom"],
)
def test_wrappings_make_no_difference(data):
    assert read_footprint(data) == read_footprint(as_file())


@pytest.mark.parametrize(
    ("tree", "said"),
    [
        ({"name": 1}, "no PACT footprint"),
        ([footprint(), footprint()], "holds 2 footprints"),
        (footprint(status="Deprecated"), "Deprecated"),
        (footprint(companyName=None), "“companyName” is missing"),
        (footprint() | {"pcf": []}, "“pcfExcludingBiogenicUptake” is missing"),
        (footprint({"pcfExcludingBiogenicUptake": "8,4"}), "is “8,4”"),
        (footprint({"pcfExcludingBiogenicUptake": "NaN"}), "is “NaN”"),
        (footprint({"pcfExcludingBiogenicUptake": "-1"}), "0 or more"),
        (footprint({"declaredUnitAmount": "0"}), "more than 0"),
        (footprint({"declaredUnitOfMeasurement": "hour"}), "kilogram"),
        (footprint({"referencePeriodEnd": "2024-01-01"}), "later than"),
        (footprint({"referencePeriodStart": "last year"}), "referencePeriodStart"),
        (footprint({"primaryDataShare": 101}), "0 to 100"),
    ],
)
def test_a_fault_is_named(tree, said):
    with pytest.raises(BadValueError) as caught:
        read_footprint(as_file(tree))
    assert said in caught.value.message.en


def test_each_footprint_of_a_list_is_a_factor_or_a_reason():
    old = footprint(validityPeriodEnd="2026-03-01T00:00:00Z")
    listed = {"data": [footprint(), footprint(status="Deprecated"), old]}
    good, deprecated, lapsed = read_files([("motors.json", as_file(listed))]).records
    assert (good.ready, good.value, good.unit, good.year) == (True, Decimal("8.4"), "件", "2025")
    assert "Deprecated" in deprecated.refusal.en and deprecated.value is None
    assert "ended on 2026-02-28" in lapsed.doubt.en


def test_an_imported_footprint_is_the_suppliers_own_factor(people):
    records = read_files([("motors.json", as_file())]).records
    into_own(people.owner.organisation, records, Origin("电机厂", False, "0" * 64))
    values = load_values(FACTORS, OwnFactor.objects.get().values)
    assert (values["value"], values["unit"]) == (Decimal("8.4"), "kgCO2e/件")
    assert (values["data_type"], values["verified"]) == ("primary", True)
    assert "62.5% primary data" in values["provenance"]
    assert values["primary_share"].fraction == Decimal("0.625")


@pytest.mark.parametrize("end", ["2025-12-31T16:00Z", "2026-01-01T05:00Z", "2025-12-31T23:59:59Z"])
def test_a_year_ends_on_its_last_day_in_any_zone(end):
    assert read_footprint(as_file(footprint({"referencePeriodEnd": end}))).end == date(2025, 12, 31)


def test_another_encoding_is_named():
    with pytest.raises(BadValueError, match="UTF-8"):
        read_footprint(as_file().decode().encode("gbk"))
