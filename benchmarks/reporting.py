"""Signed reports: one at a time in a warm process, and many on real workers."""

import gc
import os
import statistics
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pylopdf_fonts_zh_cn
from django.conf import settings
from django.db import transaction
from django.utils.html import format_html_join
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration

from benchmarks.calculating import LARGE
from benchmarks.measuring import Line, pair, timed
from certification.cases.driver import Driver
from certification.cases.models import Case, Status
from certification.jobs.queue import run_pending
from tests.studies.support import printer_case
from tests.support.processes import Running, on_test_database
from tests.support.services import wait_until

SMALL = "printer-laser.xlsx"


class _Cost(NamedTuple):
    elapsed: float
    cpu: float  # with that of any process that helped


def _cost(work: Callable[[], object]) -> _Cost:
    gc.collect()
    before = sum(os.times()[:4])
    return _Cost(timed(work), sum(os.times()[:4]) - before)


def _in_review(driver: Driver, sample: str) -> Case:
    case = driver.advance(printer_case(driver, sample), Status.REVIEW)
    run_pending()
    return case


def _issue_time(driver: Driver, sample: str) -> tuple[Case, _Cost]:
    """The worker's job, from the snapshot to the stored documents."""
    case = driver.advance(_in_review(driver, sample), Status.ISSUING)
    cost = _cost(run_pending)
    case.refresh_from_db()
    assert case.status == Status.ISSUED
    return case, cost


def _plain_table_time(case: Case) -> _Cost:
    lines = case.entries.filter(name__startswith="零件").values_list("values", flat=True)
    cells: Iterator[list[Any]] = (list(values.values())[:5] for values in lines)
    rows = format_html_join("", "<tr>" + "<td>{}</td>" * 5 + "</tr>", cells)
    font = Path(pylopdf_fonts_zh_cn.__file__).with_name("NotoSansSC-Regular.otf").as_uri()
    fonts = FontConfiguration()
    style = f"@font-face {{font-family: n; src: url({font})}} body {{font: 9pt n}}"
    sheets = [CSS(string=style, font_config=fonts)]
    page = HTML(string=f"<table>{rows}</table>")
    return _cost(lambda: page.write_pdf(stylesheets=sheets, font_config=fonts))


def _round(driver: Driver) -> tuple[_Cost, _Cost, _Cost]:
    case, large = _issue_time(driver, LARGE.name)
    return _issue_time(driver, SMALL)[1], large, _plain_table_time(case)


def one_report(driver: Driver) -> Iterator[Line]:
    _issue_time(driver, SMALL)
    sides = list(zip(*(_round(driver) for _ in range(3)), strict=True))
    small, large, plain = (statistics.median(cost.elapsed for cost in side) for side in sides)
    _, large_cpu, plain_cpu = (statistics.median(cost.cpu for cost in side) for side in sides)
    work = "Signed report for 2,000 lines, against "
    yield Line(
        work + "WeasyPrint printing them as one plain table",
        f"{plain / large:.1f}× faster ({pair(large, plain)}); "
        f"{plain_cpu / large_cpu:.1f}× in CPU time",
        "at least 6×",
        plain >= 6 * large,
    )
    yield Line(
        work + "the small sample's",
        f"{large / small:.2f}× the time ({pair(large, small)})",
        "at most 2×",
        large <= 2 * small,
    )


def _batch_time(driver: Driver, processes: int) -> float:
    def issue(cases: list[Case]) -> float:
        with transaction.atomic():  # The messages all leave at the commit.
            for case in cases:
                driver.advance(case, Status.ISSUING)
        waiting = Case.objects.filter(status=Status.ISSUING)
        return timed(lambda: wait_until(lambda: not waiting.exists(), 900))

    cases = [_in_review(driver, SMALL) for _ in range(20 + processes)]
    log = settings.DATA_DIR / "worker.log"
    with Running(log, on_test_database(), "worker", "--processes", processes):
        issue(cases[20:])  # to warm each process
        return issue(cases[:20])


def many_reports(driver: Driver) -> Iterator[Line]:
    one, two = _batch_time(driver, 1), _batch_time(driver, 2)
    yield Line(
        "20 reports on two worker processes, against one",
        f"{one / two:.2f}× the throughput ({pair(two, one)})",
        "at least 1.6×",
        one >= 1.6 * two,
    )
