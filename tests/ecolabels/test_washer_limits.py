from decimal import Decimal

import pytest

from tests.ecolabels.helpers import TINY, levels, outcome

LOW, ECO, FAIL = "low_carbon", "eco_label", "fail"

# Table 2: the quantity, its limit, and the level within the limit and beyond it.
IMPELLER = [
    ("energy", "0.012", LOW, ECO),
    ("energy", "0.017", ECO, FAIL),
    ("water", "20", LOW, ECO),
    ("water", "24", ECO, FAIL),
    ("ratio", "0.90", LOW, ECO),
    ("ratio", "0.80", ECO, FAIL),
]
DRUM = [
    ("energy", "0.17", LOW, ECO),
    ("energy", "0.19", ECO, FAIL),
    ("water", "12", LOW, FAIL),
    ("ratio", "1.03", LOW, FAIL),
]


@pytest.mark.parametrize(
    ("kind", "quantity", "limit", "within", "beyond"),
    [(kind, *edge) for kind in ("波轮式", "搅拌式", "双驱动") for edge in IMPELLER]
    + [("滚筒式", *edge) for edge in DRUM],
)
def test_each_limit_holds_on_its_edge(kind, quantity, limit, within, beyond):
    rows = []
    for capacity in map(Decimal, ("3", "5.5", "7", "8.2", "13")):
        for step in (-TINY, 0, TINY):
            edge = (
                Decimal(limit) - step if quantity == "ratio" else Decimal(limit) * capacity + step
            )
            v = {"energy": "0.03", "water": "30", "ratio": "1.1", quantity: edge}
            rows.append(f"M{len(rows)},{kind},{capacity},{v['energy']},{v['water']},{v['ratio']}")
    assert levels("washer", *rows) == [within, within, beyond] * 5


def test_an_excess_that_division_would_round_away_still_counts():
    assert levels("washer", "M,滚筒式,9,1,108.00000000000000000000000001,1.05") == [FAIL]


def test_a_near_miss_is_not_printed_as_the_limit():
    verdict = outcome("washer", "M,滚筒式,9,1.7100001,90,1.05").result.models[0].verdict
    assert verdict.level == FAIL
    assert Decimal(verdict.by_quantity[0][0]) > Decimal("0.19")
    assert Decimal(verdict.shown_co2) > Decimal("0.152855")


@pytest.mark.parametrize(
    ("typed", "level"),
    [
        ("波轮", FAIL),
        ("全自动波轮式洗衣机", FAIL),
        ("双动力", FAIL),
        ("滾筒式", LOW),
        ("Drum", LOW),
    ],
)
def test_types_are_read_as_people_spell_them(typed, level):
    assert levels("washer", f"M,{typed},8,1,80,1.05") == [level]


def test_units_and_a_percentage_are_converted():
    assert levels("washer", "M,滚筒式,8000g,1360Wh,96升,103%") == [LOW]


@pytest.mark.parametrize(
    ("values", "next_level", "goals"),
    [
        ("0.2,250,0.85", ECO, ["to 0.17 kWh/cycle or less", "to 240 L/cycle or less"]),
        ("0.15,190,0.85", LOW, ["to 0.12 kWh/cycle or less", "to 0.9 or more"]),
        ("0.1,190,0.95", None, []),
    ],
)
def test_remedies_lead_to_the_next_level_only(values, next_level, goals):
    verdict = outcome("washer", f"M,波轮式,10,{values}").result.models[0].verdict
    assert verdict.next_level == next_level
    assert all(goal in remedy.en for goal, remedy in zip(goals, verdict.remedies, strict=True))
