"""What the pages say about each action after the decision."""

from typing import NamedTuple

from certification.cases.models import Status
from certification.documents.models import Standing
from certification.text import Text


class Action(NamedTuple):
    title: Text
    about: Text


ACTIONS = {
    "suspend": Action(
        Text("Suspend", "暂停"),
        Text(
            "The public pages show the documents as suspended at once. Say what the holder must "
            "do to have them reinstated.",
            "公开页面将立即显示文件已暂停。请写明持有人恢复文件效力须满足的条件。",
        ),
    ),
    "reinstate": Action(
        Text("Reinstate", "恢复"),
        Text(
            "The documents become valid again, until the same date as before.",
            "文件将恢复有效，有效期不变。",
        ),
    ),
    "withdraw": Action(
        Text("Withdraw", "撤销"),
        Text(
            "The public pages show the documents as withdrawn at once. Only an appeal undoes it.",
            "公开页面将立即显示文件已撤销。除申诉成立外，撤销不可恢复。",
        ),
    ),
    "surveillance": Action(
        Text("Record a surveillance", "登记监督结果"),
        Text(
            "If the holder still conforms, the next surveillance is counted from this date. "
            "If not, the reviewers are asked to consider suspension.",
            "持续符合的，自本次监督日期起计算下次监督期限；不符合的，将通知复核与决定人员考虑暂停。",
        ),
    ),
    "appeal": Action(
        Text("Appeal", "提出申诉"),
        Text(
            "Someone who had no part in the case will hear it. The decision stands until then, "
            "and can be appealed once.",
            "申诉由未参与本项目的人员审理。审理期间原决定继续有效；每项决定可申诉一次。",
        ),
    ),
}
_LIFTED = Text("If it is upheld, the measure is lifted.", "申诉成立的，该决定即被解除。")
IF_UPHELD = {
    Status.REFUSED: Text("If it is upheld, the case is reopened.", "申诉成立的，项目将重新受理。"),
    Status.ISSUED: Text("If it is upheld, a correction is opened.", "申诉成立的，将新建更正项目。"),
    Standing.SUSPENDED: _LIFTED,
    Standing.WITHDRAWN: _LIFTED,
}
