"""The category printed in docs/adding-a-category.md works as that page says."""

import json
import re
from decimal import Decimal
from pathlib import Path

from certification import schemes
from certification.documents import snapshots
from certification.sheets.book import Book, Row
from certification.sheets.reader import read_book
from certification.sheets.writer import write_book
from footprints.studies.scheme import FootprintScheme
from tests.hood.support import printed, words

PAGE = (Path(__file__).parents[2] / "docs/adding-a-category.md").read_text()


def test_the_kettle_goes_from_workbook_to_report(settings, tmp_path, monkeypatch):
    blocks, module = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL)), {}
    exec(blocks["python"], module)
    (tmp_path / "kettle").mkdir()
    (tmp_path / "kettle/report.html").write_text(blocks["html"])
    engine = settings.TEMPLATES[0]
    settings.TEMPLATES = [engine | {"DIRS": [*engine["DIRS"], tmp_path]}]
    scheme = FootprintScheme(module["CATEGORY"])
    monkeypatch.setitem(schemes._schemes, scheme.key, scheme)

    steel = Row("parts", {"name": "转炉碳钢", "amount": Decimal("0.5")})
    power = Row("power", {"name": "全国电力平均碳足迹因子", "amount": Decimal(100)})
    _, book = read_book(write_book(scheme.layout, Book([steel, power])), [scheme.layout])
    calculation = scheme.calculate(book, scheme.reference(book, None))

    assert calculation.outcome.summary["total_kgco2e"] == "58.765"  # 0.5 × 1.99 + 100 × 0.5777
    assert "95%区间" in words(printed(calculation))
    assert "58.76kgCO2e" in words(printed(calculation, kind="declaration"))
    frozen = json.loads(snapshots.to_text(snapshots.of_calculation(calculation)))
    assert snapshots.recompute(frozen).outcome.summary == calculation.outcome.summary
