"""10,000 Monte Carlo runs on the 2,000-line printer: ours against Brightway's bw2calc.

Each side runs cold in a process of its own, and is timed from the inventory to its last run.
"""

import json
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

from certification.sheets.layout import Layout
from certification.sheets.reader import read_book
from footprints.categories.printer import CATEGORY
from footprints.engine.study import calculate
from footprints.factors.library import shipped
from footprints.interpretation.maths.analysis import Analysis
from footprints.interpretation.maths.sampling import RUNS, describe

ROOT = Path(__file__).parents[1]


def measure(bw2calc_python: str) -> dict[str, Any]:
    # Ours is over so soon that one hiccup of the machine would decide the ratio.
    runs = [_run([sys.executable, "-m", "benchmarks.monte_carlo"]) for _ in range(5)]
    ours = sorted(runs, key=lambda run: run["ours_seconds"])[2]
    theirs = _run([bw2calc_python, "benchmarks/brightway_runs.py"], ours.pop("inventory"))
    spread = describe(np.array(theirs["totals"]))
    return {
        **ours,
        "theirs_seconds": theirs["seconds"],
        "theirs_sd": spread.deviation,
        "theirs_interval": [spread.low, spread.high],
        "theirs_version": theirs["version"],
    }


def _run(command: list[str], given: object = None) -> Any:
    done = subprocess.run(
        command, input=json.dumps(given), stdout=subprocess.PIPE, text=True, check=True, cwd=ROOT
    )
    return json.loads(done.stdout)


def _ours() -> dict[str, Any]:
    layout = Layout(CATEGORY.key, CATEGORY.sheets, CATEGORY.standard, CATEGORY.marks)
    _, book = read_book((ROOT / "examples/printer-2000-lines.xlsx").read_bytes(), [layout])
    study, _ = calculate(CATEGORY, book, shipped().reference(book))
    assert study is not None
    started = time.perf_counter()
    analysis = Analysis(study)
    spread = analysis.distribution
    seconds = time.perf_counter() - started
    terms, factors = analysis.spreads.terms()
    # Unlike getrusage, this peak does not start from the parent's.
    peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    return {
        "ours_seconds": seconds,
        "ours_sd": spread.deviation,
        "ours_interval": [spread.low, spread.high],
        "ours_peak_mb": int(peak) / 1024,
        "inventory": {
            "runs": RUNS,
            # A term whose factor is certain names none.
            "factors": {"": 0.0} | {name: each.sigma for name, each in factors.items()},
            "terms": [(term.factor, term.value, term.amount.sigma) for term in terms],
        },
    }


if __name__ == "__main__":
    json.dump(_ours(), sys.stdout)
