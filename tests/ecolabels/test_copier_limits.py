from decimal import Decimal

import pytest

from tests.ecolabels.helpers import TINY, levels, outcome

PASS, FAIL = "low_carbon", "fail"

# Table 1 worked by hand: speed and limit, just under, on and just over every band edge.
LIMITS = {
    "复印设备,黑色": "1 1.0, 14.9 1.0, 15 1.0, 15.1 1.01, 39.9 3.49, 40 3.5, 40.1 3.735, "
    "81.9 18.365, 82 18.4, 82.1 18.47, 150 66",
    "复印设备,彩色": "1 2.9, 31.9 5.99, 32 6.0, 32.1 6.035, 57.9 15.065, 58 15.1, 58.1 14.67",
    "多功能复印设备,黑色": "9.9 1.5, 10 1.5, 10.1 1.51, 25.9 3.09, 26 3.1, 26.1 3.135, "
    "67.9 17.765, 68 17.8, 68.1 17.67",
    "多功能复印设备,彩色": "25.9 6.09, 26 6.1, 26.1 6.135, 61.9 18.665, 62 18.7, 62.1 18.47",
}


@pytest.mark.parametrize(
    ("kind", "speed", "limit"),
    [(kind, *pair.split()) for kind, pairs in LIMITS.items() for pair in pairs.split(",")],
)
def test_typical_energy_passes_up_to_its_limit(kind, speed, limit):
    energies = (Decimal(limit) + step for step in (-TINY, 0, TINY))
    rows = [f"M{n},{kind},A3,{speed},{energy},," for n, energy in enumerate(energies)]
    assert levels("copier", *rows) == [PASS, PASS, FAIL]


def test_sleep_power_passes_up_to_30_w():
    rows = [f"M{watts},复印设备,,A1,20,,{watts},10" for watts in ("29.999", "30", "30.001")]
    assert levels("copier", *rows) == [PASS, PASS, FAIL]


@pytest.mark.parametrize(
    ("speed", "limit"), [("29.9", 30), ("30", 30), ("30.5", 30), ("31", 60), ("31.1", 60)]
)
def test_time_to_sleep_depends_on_speed(speed, limit):
    rows = [
        f"M{n},复印设备,,A1,{speed},,20,{limit + step}" for n, step in enumerate((-TINY, 0, TINY))
    ]
    assert levels("copier", *rows) == [PASS, PASS, FAIL]


@pytest.mark.parametrize(
    ("sizes", "level"),
    [
        (
            ["A3", "a3", "Ａ３", "A3幅面", "A4", "B4", "B5", "8开", "Letter", "11×17", "297×420mm"],
            PASS,
        ),
        (["≤A3", "A3及以下", "A3 幅面（含 A3）以下"], PASS),
        (["A3+", "A3＋", "SRA3", "sra3", "B3", "A2", "A1", "A0", "A0+", "大于A3", ">A3"], FAIL),
    ],
)
def test_the_format_picks_the_table(sizes, level):
    """Each model meets Table 1 and misses Table 2."""
    rows = [f"M{n},复印设备,黑色,{size},20,1,31,10" for n, size in enumerate(sizes)]
    assert levels("copier", *rows) == [level] * len(sizes)


@pytest.mark.parametrize(
    ("typed", "limit"),
    [
        ("复印机,黑白", "1.5"),
        ("Copier,Color", "4.8"),
        ("MFP,单色", "2.5"),
        ("多功能複印設備,彩色", "5.5"),
        ("多功能复印设备（彩色）,", "5.5"),
        ("复印设备 (黑色),黑色", "1.5"),
    ],
)
def test_types_are_read_as_people_spell_them(typed, limit):
    (product,) = outcome("copier", f"M,{typed},A4,20,1,,").summary["products"]
    assert product["checks"][0]["limit"] == limit


def test_a_miss_gives_its_margin_its_co2_limit_and_the_remedy():
    found = outcome("copier", "M,复印设备,黑色,A4,20,2,,")
    (product,) = found.summary["products"]
    assert product["checks"][0]["margin"] == "-0.5"
    assert (product["co2"], product["co2_limit"], product["co2_unit"]) == ("1.609", "1.20675", "kg")
    (remedy,) = found.result.models[0].verdict.remedies
    assert remedy.en == "Typical energy: down from 2 to 1.5 kWh or less (by 0.5, 25%)"
