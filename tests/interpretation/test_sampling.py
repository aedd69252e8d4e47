"""The Monte Carlo against distributions whose answers are known in closed form."""

import math
import random

import numpy as np
import pytest

from footprints.interpretation.maths.sampling import CERTAIN, Spread, Term, describe, simulate

RUNS = 200_000


def test_a_product_of_two_lognormals_has_the_closed_form_interval():
    terms = [Term("steel", Spread.lognormal(0.3), 100)]
    found = describe(simulate(terms, {"steel": Spread.lognormal(0.4)}, RUNS))
    # The product is lognormal with sigma = hypot(0.3, 0.4) = 0.5.
    assert found.median == pytest.approx(100, rel=0.005)
    assert found.low == pytest.approx(100 * math.exp(-1.959964 * 0.5), rel=0.01)
    assert found.high == pytest.approx(100 * math.exp(1.959964 * 0.5), rel=0.01)
    assert found.mean == pytest.approx(100 * math.exp(0.125), rel=0.005)
    assert found.deviation == pytest.approx(found.mean * math.sqrt(math.expm1(0.25)), rel=0.01)


def test_a_factor_shared_by_many_lines_is_drawn_once_a_run():
    spread = Spread("uniform", 0.7, 1.3)
    one = 0.6 / math.sqrt(12)
    shared = simulate([Term("grid", CERTAIN, 1)] * 100, {"grid": spread})
    names = [str(n) for n in range(100)]
    apart = simulate([Term(name, CERTAIN, 1) for name in names], dict.fromkeys(names, spread))
    assert shared.std() == pytest.approx(100 * one, rel=0.02)
    assert apart.std() == pytest.approx(10 * one, rel=0.02)


def test_amounts_are_drawn_independently():
    totals = simulate([Term("grid", Spread("uniform", 0.7, 1.3), 1)] * 100, {})
    assert totals.std() == pytest.approx(10 * 0.6 / math.sqrt(12), rel=0.02)


@pytest.mark.parametrize(("low", "high"), [(0.8, 1.5), (1, 1.2), (0, 1)])
def test_a_triangular_range_peaks_at_the_stated_value(low, high):
    totals = simulate([Term("", Spread("triangular", low, high), 1)], {}, RUNS)
    variance = (low**2 + high**2 + 1 - low * high - low - high) / 18
    assert totals.mean() == pytest.approx((low + 1 + high) / 3, rel=0.003)
    assert totals.var() == pytest.approx(variance, rel=0.01)
    assert low <= totals.min() and totals.max() <= high


def test_a_lognormal_range_is_its_95_per_cent_interval():
    found = describe(simulate([Term("", Spread("lognormal", 0.9, 1.4), 10)], {}, RUNS))
    assert (found.low, found.high) == pytest.approx((9, 14), rel=0.004)


def test_a_credit_cancels_the_uncertainty_of_the_factor_it_shares():
    terms = [Term("steel", CERTAIN, 8), Term("steel", CERTAIN, -8), Term("", CERTAIN, 5)]
    found = describe(simulate(terms, {"steel": Spread.lognormal(0.5)}))
    assert (found.low, found.high) == (5, 5)
    assert sum(found.counts) == 10_000


def test_the_seed_fixes_the_runs_whatever_the_order_of_the_lines():
    terms = [Term(f"f{n % 5}", Spread.lognormal(0.1 + n % 3 / 10), n) for n in range(40)]
    factors = {f"f{n}": Spread.lognormal(0.2) for n in range(5)}
    shuffled = random.Random(1).sample(terms, len(terms))
    assert np.array_equal(simulate(terms, factors, 999), simulate(shuffled, factors, 999))
    assert not np.array_equal(simulate(terms, factors, 999), simulate(terms, factors, 999, 2))


def test_the_spread_agrees_with_brightway():
    # bw2calc 3.1.0 gave these figures in 40,000 runs of benchmarks/brightway_runs.py.
    terms = [
        Term(f"f{n % 4}", Spread.lognormal(0.05 + n % 3 * 0.15), -3 if n % 10 == 9 else 1 + n)
        for n in range(30)
    ]
    factors = {f"f{n}": Spread.lognormal(0.1 + 0.1 * n) for n in range(4)}
    found = describe(simulate(terms, factors, RUNS))
    assert (found.mean, found.low, found.high) == pytest.approx((422.6, 318.6, 564.7), rel=0.005)
    assert found.deviation == pytest.approx(62.92, rel=0.015)
