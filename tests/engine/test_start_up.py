import subprocess
import sys
from pathlib import Path


def test_checking_a_study_does_not_load_numpy():
    code = "import sys, footprints.interpretation.maths.passages; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_footprint_from_a_file_loads_no_library_that_it_has_no_use_for():
    sample = Path(__file__).parents[2] / "examples/range-hood.xlsx"
    code = (
        "import gc, sys; from config.cli import main; main(); "
        "print(gc.isenabled(), *sys.modules, file=sys.stderr)"
    )
    command = [sys.executable, "-c", code, "footprint", sample]
    collecting, *loaded = subprocess.run(command, capture_output=True, check=True).stderr.split()
    unused = b"celery cryptography ninja numpy PIL pyhanko segno weasyprint xlrd xlsxwriter"
    unused += b" rapidfuzz factories.scheme footprints.ecolabels.products footprints.pact.writing"
    assert (collecting, set(unused.split()) & set(loaded)) == (b"True", set())
