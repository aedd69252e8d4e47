"""Reports that earlier releases issued on made-up data. Every later release must verify them."""

import json
from pathlib import Path

import pytest

from certification.schemes import all_schemes
from tests.documents.support import poppler, run_verify

KEPT = Path(__file__).with_name("kept")
REPORTS = sorted(KEPT.glob("*.pdf"))


def test_each_scheme_has_one_under_its_present_rules():
    ours = (s for s in all_schemes() if not type(s).__module__.startswith("tests."))
    wanted = {f"{scheme.key}-{scheme.rule_version}" for scheme in ours}
    assert len(wanted) >= 5
    assert wanted <= {path.stem for path in REPORTS}


@pytest.mark.parametrize("path", REPORTS, ids=lambda path: path.stem)
def test_it_still_verifies_and_recomputes_with_no_database(path, tmp_path):
    status, answer = run_verify(path.read_bytes(), tmp_path, "--trust", KEPT / "signers.pem")
    assert (status, answer["intact"], answer["trusted"], answer["recomputed"]) == (0, *[True] * 3)
    out = tmp_path / "snapshot.json"
    poppler("pdfdetach", path.read_bytes(), tmp_path, "-savefile", out.name, "-o", out)
    snapshot = json.loads(out.read_text())
    assert f"{snapshot['scheme']}-{snapshot['rule_version']}" == path.stem
