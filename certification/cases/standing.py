"""Where a case stands and who acts next, for the top of its pages."""

from dataclasses import dataclass

from certification.accounts.models import User
from certification.cases import access
from certification.cases.models import Case, Status
from certification.text import NO_TEXT, Text, listed

_STAGES = (
    (Text("Data", "填报"), Status.EDITABLE),
    (Text("Application review", "申请评审"), (Status.SUBMITTED,)),
    (Text("Evaluation", "评价"), (Status.EVALUATION,)),
    (Text("Decision", "复核与决定"), (Status.REVIEW,)),
    (Text("Issue", "签发"), (Status.ISSUING, Status.ISSUED)),
)
_NEXT = {
    Status.DRAFT: Text(
        "The applicant fills in the data and submits it.", "由申请方填报数据并提交。"
    ),
    Status.RETURNED: Text(
        "The applicant mends the data and submits it again.", "由申请方修改数据后重新提交。"
    ),
    Status.SUBMITTED: Text(
        "An administrator reviews the application and names the auditors.",
        "由管理员进行申请评审并指派审核组。",
    ),
    Status.EVALUATION: Text(
        "The data and the evidence are being checked by {names}.", "由{names}核查数据和证据。"
    ),
    Status.REVIEW: Text(
        "Someone who took no part in the evaluation reviews it and decides.",
        "由未参与评价的人员复核并作出决定。",
    ),
    Status.ISSUING: Text(
        "It is decided, and the documents are being made.", "已作出决定，正在生成文件。"
    ),
    Status.ISSUED: Text(
        "The documents can be downloaded from the overview.", "可在概览页下载文件。"
    ),
    Status.REFUSED: Text(
        "The applicant may appeal, or apply again.", "申请方可提出申诉或重新申请。"
    ),
    Status.CANCELLED: Text("The applicant ended this case.", "申请方已撤回本项目。"),
}
_NO_AUDITOR = Text("An administrator must name an auditor.", "须由管理员指派审核员。")
_NO_DECIDER = Text(
    "Nobody qualified and independent can decide this case. An administrator must invite or "
    "qualify a reviewer under People.",
    "目前没有具备资格且独立的人员可作出决定。须由管理员在“人员”中邀请复核人员或授予资格。",
)
_BARRED = Text(
    "You worked on this case, so you cannot decide it.", "您参与过本项目，不能作出决定。"
)


@dataclass(frozen=True)
class Standing:
    stages: list[tuple[Text, str]]  # each with "done", "now" or ""
    next: Text
    caution: Text = NO_TEXT


def standing(case: Case, user: User) -> Standing:
    now = next((i for i, (_, within) in enumerate(_STAGES) if case.status in within), None)
    stages = []
    if now is not None:
        now += case.status == Status.ISSUED
        marks = ["done"] * now + ["now"] + [""] * len(_STAGES)
        stages = [(title, mark) for (title, _), mark in zip(_STAGES, marks, strict=False)]
    text, caution = _NEXT[case.status], NO_TEXT
    if case.status == Status.EVALUATION:
        names = [auditor.name for auditor in access.auditors(case)]
        text = text.format(names=listed(names)) if names else _NO_AUDITOR
    elif case.status == Status.REVIEW and not user.is_applicant:
        if not access.deciders(case):
            caution = _NO_DECIDER
        elif user.may_decide and access.has_worked_on(case, user):
            caution = _BARRED
    return Standing(stages, text, caution)
