import gc
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Line:
    work: str
    measured: str
    target: str
    met: bool

    def __str__(self) -> str:
        return (
            f"| {self.work} | {self.measured} | {self.target} | {'met' if self.met else 'MISSED'} |"
        )


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _timed_alone(work: Callable[[], object]) -> float:
    gc.collect()  # or it would pay for the garbage of the one before
    return timed(work)


def medians(rounds: int, *works: Callable[[], object]) -> list[float]:
    """Warmed up, then run in turns, so that a slow spell of the machine falls on all alike."""
    for work in works:
        work()
    times = [[_timed_alone(work) for work in works] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def pair(ours: float, other: float) -> str:
    if max(ours, other) < 1:
        return f"{ours * 1000:.1f} ms against {other * 1000:.1f} ms"
    return f"{ours:.2f} s against {other:.2f} s"
