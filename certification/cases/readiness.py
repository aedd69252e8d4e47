"""What stands between a case and its next step."""

from dataclasses import replace

from certification.cases import access
from certification.cases.models import Case, Finding, Status
from certification.cases.rule_changes import MOVED
from certification.examining.causes import by_cause
from certification.schemes import Calculation, Step
from certification.sheets.blanks import find_blanks
from certification.sheets.layout import Need
from certification.sheets.problems import IMPLAUSIBLE, Problem
from certification.text import Text


def before_submission(case: Case, calculation: Calculation) -> list[Problem]:
    layout = case.scheme.layout
    # The applicant cannot mend the auditor's tables, so they never hold a submission up.
    auditors_own = {table.key for table in layout if table.side == "auditor"}
    return [
        *(error for error in calculation.outcome.errors if error.table not in auditors_own),
        *find_blanks(layout, calculation.book, Need.SUBMISSION, "applicant"),
        *(p for p in _held(case, calculation, "submit") if p.table not in auditors_own),
    ]


def before_issue(case: Case, calculation: Calculation) -> list[Problem]:
    problems = [
        *calculation.outcome.errors,
        *find_blanks(case.scheme.layout, calculation.book, Need.SUBMISSION),
        *_held(case, calculation, "recommend"),
    ]
    if calculation.outcome.summary is None and not problems:
        problems.append(Problem("error", Text("There is no result yet.", "尚无评价结果。")))
    waiting = [warning for warning in unanswered(case, calculation) if warning.blocks == "issue"]
    if waiting and _recommended_under_older_rules(case):
        # Its auditors answered all that they were shown. The reviewer sees what is new.
        waiting = [warning for warning in waiting if warning.kind == IMPLAUSIBLE]
    if count := len(by_cause(waiting)):
        text = Text("Warnings without the auditor's answer: {n}.", "{n} 条警告尚未由审核员答复。")
        problems.append(Problem("error", text.format(n=count), code="unanswered"))
    for finding in case.findings.filter(grade="major").exclude(state=Finding.CLOSED):
        text = Text("Major finding {number} is not closed.", "严重不符合 {number} 尚未关闭。")
        problems.append(Problem("error", text.format(number=finding.number), code="finding"))
    for assignment in access.assignments(case).filter(declared_at=None).select_related("user"):
        text = Text("{name} has not declared impartiality.", "{name}尚未作出无利益冲突声明。")
        problems.append(Problem("error", text.format(name=assignment.user.name)))
    return problems


def _recommended_under_older_rules(case: Case) -> bool:
    actions = ("case.recommended", "case.advised_refusal", MOVED)
    events = case.events.filter(action__in=actions).order_by("pk")
    steps = list(events.values_list("action", flat=True))
    advice = [action for action in steps if action != MOVED]
    in_review = case.status == Status.REVIEW
    return in_review and advice[-1:] == ["case.recommended"] and steps[-1] == MOVED


def unliftable(calculation: Calculation) -> list[Problem]:
    """The warnings that no answer lifts, as errors."""
    warnings = (w for w in calculation.outcome.warnings if w.blocks == "submission")
    return [replace(warning, level="error") for warning in warnings]


def _held(case: Case, calculation: Calculation, step: Step) -> list[Problem]:
    """A scheme may name these warnings among its own reasons too."""
    added = case.scheme.readiness(case, calculation, step)
    return list(dict.fromkeys([*unliftable(calculation), *added]))


def unanswered(case: Case, calculation: Calculation) -> list[Problem]:
    """An answer falls with the evidence that it rests on."""
    answered = set(case.answers.exclude(evidence__removed=True).values_list("key", flat=True))
    return [warning for warning in calculation.outcome.warnings if warning.key not in answered]
