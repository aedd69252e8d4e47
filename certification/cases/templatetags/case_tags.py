from django import template

from certification.accounts.models import User
from certification.cases import places, standing, steps
from certification.cases.models import Case, Finding
from certification.schemes import Link
from certification.sheets.problems import Problem
from certification.text import Text

register = template.Library()


@register.simple_tag
def case_standing(case: Case, user: User) -> standing.Standing:
    return standing.standing(case, user)


@register.simple_tag
def case_steps(case: Case, user: User) -> list[steps.Step]:
    return steps.open_to(case, user)


@register.simple_tag
def case_tabs(case: Case) -> list[Link]:
    count = case.findings.exclude(state=Finding.CLOSED).count()
    findings = Text("Findings ({n})", "审核发现（{n}）") if count else Text("Findings", "审核发现")
    tabs = {
        "detail": Text("Overview", "概览"),
        "results": Text("Results", "结果"),
        "problems": Text("Checks", "数据检查"),
        "evidence": Text("Evidence", "证据"),
        "findings": findings.format(n=count),
        "trail": Text("Trail", "记录"),
    }
    return [Link(title, places.url(name, case)) for name, title in tabs.items()]


@register.filter
def link_in(problem: Problem, case: Case) -> str:
    return places.problem_url(case, problem)


@register.filter
def place_in(problem: Problem, case: Case) -> str:
    """The sheet and cell if it came from a file, else the table."""
    if problem.sheet:
        return f"{problem.sheet}!{problem.cell}" if problem.cell else problem.sheet
    table = case.scheme.layout.tables.get(problem.table)
    return " · ".join(filter(None, (problem.group, str(table.title) if table else problem.cell)))
