"""Seeded Monte Carlo for a sum of amount × factor terms.

Each amount and each factor is scaled by a random multiplier. A factor is drawn once per run
however many terms use it: drawing it per term would let its errors cancel.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import groupby
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from footprints.interpretation.maths.shapes import CERTAIN as CERTAIN
from footprints.interpretation.maths.shapes import Distribution as Distribution
from footprints.interpretation.maths.shapes import Shape as Shape
from footprints.interpretation.maths.shapes import Spread as Spread
from footprints.interpretation.maths.shapes import Term as Term

RUNS = 10_000
SEED = 24067
_LEVELS = 1 << 16  # each draw picks one of this many equally likely quantiles
_BLOCK = 8  # terms drawn at a time, so that their draws stay in the processor's cache

Draws = NDArray[np.float32]


def simulate(
    terms: Sequence[Term], factors: Mapping[str, Spread], runs: int = RUNS, seed: int = SEED
) -> NDArray[np.float64]:
    """The total of each run. The order of `terms` makes no difference."""
    source = np.random.PCG64(seed)
    totals = np.zeros(runs)
    for name, group in groupby(sorted(terms), key=lambda term: term.factor):
        subtotal = np.zeros(runs)
        for spread, values in _blocks(list(group)):
            subtotal += np.einsum("i,ij->j", values, _draw(source, spread, len(values), runs))
        totals += subtotal * _draw(source, factors.get(name, CERTAIN), 1, runs)[0]
    return totals


def describe(totals: NDArray[np.float64], seed: int = SEED, bins: int = 30) -> Distribution:
    first, low, median, high, last = np.percentile(totals, [0.1, 2.5, 50, 97.5, 99.9])
    # The rarest runs go into the outer bins, or a long tail would flatten the picture.
    counts, edges = np.histogram(np.clip(totals, first, last), bins)
    return Distribution(
        runs=len(totals),
        seed=seed,
        mean=float(totals.mean()),
        deviation=float(totals.std(ddof=1)),
        median=float(median),
        low=float(low),
        high=float(high),
        edges=tuple(edges.tolist()),
        counts=tuple(counts.tolist()),
    )


def _blocks(terms: list[Term]) -> Iterator[tuple[Spread, Draws]]:
    for spread, group in groupby(terms, key=lambda term: term.amount):
        values = np.array([term.value for term in group], dtype=np.float32)
        for start in range(0, len(values), _BLOCK):
            yield spread, values[start : start + _BLOCK]


def _draw(source: np.random.PCG64, spread: Spread, count: int, runs: int) -> Draws:
    if spread.low == spread.high:
        return np.full((count, runs), spread.low, dtype=np.float32)
    # NumPy promises the same raw bits in every release, which it does not for its distributions.
    bits = source.random_raw(-(-count * runs // 4)).astype("<u8", copy=False).view("<u2")
    return _quantiles(spread).take(bits[: count * runs], mode="wrap").reshape(count, runs)


@lru_cache(maxsize=64)
def _quantiles(spread: Spread) -> Draws:
    low, high = spread.low, spread.high
    p = (np.arange(_LEVELS) + 0.5) / _LEVELS
    if spread.shape == "lognormal":
        values = math.sqrt(low * high) * np.exp(spread.sigma * _normal_quantiles())
    elif spread.shape == "uniform":
        values = low + (high - low) * p
    else:  # triangular, with its peak at the stated value
        rising = low + np.sqrt(p * (high - low) * (1 - low))
        falling = high - np.sqrt((1 - p) * (high - low) * (high - 1))
        values = np.where(p < (1 - low) / (high - low), rising, falling)
    return np.asarray(values, dtype=np.float32)


@cache
def _normal_quantiles() -> NDArray[np.float64]:
    below = ((np.arange(_LEVELS // 2) + 0.5) / _LEVELS).tolist()
    lower = np.fromiter(map(NormalDist().inv_cdf, below), np.float64)
    return np.concatenate([lower, -lower[::-1]])
