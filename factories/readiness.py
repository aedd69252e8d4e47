"""What an audit needs before it is submitted, and before it is recommended for issue."""

from certification.cases.models import Case
from certification.sheets.book import Book
from certification.sheets.problems import Problem
from certification.text import Text
from factories.engine.audit import NO_PASS_MARK, Audit, unfinished
from factories.tables.facts import ENTERED
from factories.tables.scores import RECORD, SCORES

_NO_EVIDENCE = Text("Attach the evidence for “Further figures”.", "请为“补充数据”上传证明材料。")
_NO_RECORDS = Text(
    "An audit must include reading the factory's reports, returns and raw records (11.2).",
    "评价应查看报告文件、统计报表和原始记录（11.2）。",
)
_NO_FIELDWORK = Text(
    "Evidence must be gathered by a site survey or by sampling (11.2).",
    "应通过实地调查或抽样调查收集评价证据（11.2）。",
)


def before_submission(case: Case, audit: Audit, book: Book) -> list[Problem]:
    problems = unfinished(book, audit.tallies["applicant"])
    evidence = case.evidence.filter(table=ENTERED, removed=False)
    if book.facts(ENTERED).values and not evidence.exists():
        problems.append(Problem("error", _NO_EVIDENCE, table=ENTERED, code="evidence"))
    return problems


def before_issue(audit: Audit, book: Book) -> list[Problem]:
    """With none of these, the audit has a verdict."""
    problems, record = unfinished(book, audit.tally), book.facts(RECORD.key)
    if audit.checklist.pass_mark is None:
        problems.append(
            Problem("error", NO_PASS_MARK, table=SCORES["auditor"].key, code="pass_mark")
        )
    if record.flag("records") is False:
        problems.append(record.error("records", _NO_RECORDS))
    if record.flag("site_visit") is False and record.flag("sampling") is False:
        problems.append(record.error("site_visit", _NO_FIELDWORK))
    return problems
