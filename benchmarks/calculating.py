"""Reading and calculating big workbooks, and the Monte Carlo."""

import io
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import django

from benchmarks.measuring import Line, medians, pair
from certification.schemes import get_scheme
from certification.sheets.reader import read_book

LARGE = Path(__file__).parents[1] / "examples/printer-2000-lines.xlsx"
_FIRST_PART, _PARTS = 21, 2000  # the sample's numbered parts


def calculate(data: bytes) -> None:
    scheme = get_scheme("printer")
    book = read_book(data, [scheme.layout])[1]
    outcome = scheme.calculate(book, scheme.reference(book, None)).outcome
    assert outcome.summary, outcome.errors


def tenfold() -> bytes:
    import openpyxl

    book = openpyxl.load_workbook(LARGE)
    sheet = book.worksheets[1]
    parts = list(sheet.iter_rows(_FIRST_PART, _FIRST_PART + _PARTS - 1, values_only=True))
    sheet.insert_rows(_FIRST_PART, 9 * _PARTS)
    for index, (name, *rest) in enumerate(parts * 9):
        for column, value in enumerate([f"{name}-{index}", *rest], 1):
            sheet.cell(_FIRST_PART + index, column, value)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def reading() -> Iterator[Line]:
    import openpyxl

    large, huge = LARGE.read_bytes(), tenfold()
    ours, theirs, tenfold_time = medians(
        11,
        lambda: calculate(large),
        lambda: openpyxl.load_workbook(io.BytesIO(large)),
        lambda: calculate(huge),
    )
    yield Line(
        "Read, check and calculate 2,000 lines, against openpyxl loading them",
        f"{ours / theirs:.2f}× the time ({pair(ours, theirs)})",
        "at most 1×",
        ours <= theirs,
    )
    child = [sys.executable, "-m", __name__]
    peak = int(subprocess.run(child, input=huge, stdout=subprocess.PIPE, check=True).stdout)
    yield Line(
        "The same at 20,000 lines, against 2,000",
        f"{tenfold_time / ours:.1f}× the time ({pair(tenfold_time, ours)}), {peak} MB",
        "at most 12×, under 500 MB",
        tenfold_time <= 12 * ours and peak < 500,
    )


def simulating(bw2calc_python: str) -> Iterator[Line]:
    from benchmarks.monte_carlo import measure

    found = measure(bw2calc_python)
    ours, theirs, peak = found["ours_seconds"], found["theirs_seconds"], found["ours_peak_mb"]
    yield Line(
        f"10,000 Monte Carlo runs on 2,000 lines, against bw2calc {found['theirs_version']}",
        f"{theirs / ours:.0f}× faster ({pair(ours, theirs)}), {peak:.0f} MB; "
        f"standard deviation {found['ours_sd']:.2f} against {found['theirs_sd']:.2f} kg",
        "at least 50×, same spread (within 5 %), under 300 MB",
        theirs >= 50 * ours
        and abs(found["ours_sd"] / found["theirs_sd"] - 1) < 0.05
        and peak < 300,
    )


if __name__ == "__main__":  # In a process of its own, so that the peak is this work's alone.
    django.setup()
    calculate(sys.stdin.buffer.read())
    print(int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) // 1024)
