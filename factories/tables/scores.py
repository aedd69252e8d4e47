"""The score sheet and the extra indicators, once for each side, and the audit record."""

from dataclasses import replace
from decimal import Decimal

from certification.sheets.layout import Choice, Column, Kind, Need, Side, Table
from certification.text import Text

MET, UNMET, NOT_APPLICABLE, CALCULATED = "met", "unmet", "na", "calculated"
FIRST, SECOND, THIRD = "first", "second", "third"

NUMBER = Column("number", Text("Row", "编号"), need=Need.RESULT, aliases=("序号", "指标编号", "No"))
SCORE = Column(
    "score",
    Text("Score", "得分"),
    aliases=("评分", "实际得分", "评价得分", "评价结果"),
    hint=Text(
        "Points, or “Not applicable”. A veto row is “Met” or “Not met”.",
        "填写分数或“不适用”；一票否决项填写“符合”或“不符合”。",
    ),
    choices=(
        Choice(MET, Text("Met", "符合"), ("满足", "是", "合格", "达标", "通过", "yes", "√", "✓")),
        Choice(
            UNMET,
            Text("Not met", "不符合"),
            ("不满足", "否", "不合格", "不达标", "未达标", "不通过", "no", "×", "✗"),
        ),
        Choice(NOT_APPLICABLE, Text("Not applicable", "不适用"), ("N/A", "N.A.", "不涉及")),
        Choice(CALCULATED, Text("As calculated", "按计算值")),
    ),
)
NOTE = Column(
    "note", Text("Note", "说明"), Kind.PROSE, aliases=("理由", "评分说明", "评价说明", "备注")
)
_MARK = (
    SCORE,
    Column(
        "met",
        Text("Requirement met", "是否达标"),
        Kind.FLAG,
        hint=Text("For a mandatory row with a partial score.", "必选项得部分分时填写。"),
    ),
    NOTE,
    Column(
        "benchmark",
        Text("Benchmark used", "采用的基准"),
        Kind.PROSE,
        aliases=("基准", "基准值", "对标基准"),
        hint=Text(
            "For an indicator without a threshold: the value and its source.",
            "指标未设阈值时，填写采用的基准值及其来源。",
        ),
    ),
)
# Printed in a workbook for the reader's sake. The checklist decides them, so none is stored.
DESCRIBING = (
    Column("section", Text("Section", "一级指标")),
    Column("topic", Text("Topic", "二级指标")),
    Column("criterion", Text("Criterion", "评价要求"), Kind.PROSE),
    Column("kind", Text("Kind", "要求类型")),
    Column("points", Text("Full marks", "满分"), aliases=("分值", "评分标准")),
)
_EXTRA = (
    Column("name", Text("Indicator", "指标名称"), need=Need.RESULT),
    Column(
        "score",
        Text("Score", "得分"),
        Kind.NUMBER,
        maximum=Decimal(1),
        hint=Text("From 0 to 1.", "0 至 1 分。"),
    ),
    Column("data", Text("Raw data", "原始数据"), Kind.PROSE, Need.RESULT),
    Column("method", Text("Method", "计算方法"), Kind.PROSE, Need.RESULT),
    replace(NOTE, brief=False),
)
_EXTRA_HINT = Text(
    "Per-unit indicators added under 11.3 f. Each is worth 1 point.",
    "按 11.3 f) 增加的单位产品指标，每项 1 分。",
)

SCORES: dict[Side, Table] = {
    "applicant": Table("self_scores", Text("Self-assessment", "自评表"), (NUMBER, *_MARK)),
    "auditor": Table("scores", Text("Score sheet", "评分表"), (NUMBER, *_MARK), side="auditor"),
}
EXTRAS: dict[Side, Table] = {
    "applicant": Table(
        "self_extras",
        Text("Extra indicators (self-assessed)", "增加指标（自评）"),
        _EXTRA,
        hint=_EXTRA_HINT,
        optional=True,
    ),
    "auditor": Table(
        "extras",
        Text("Extra indicators", "增加指标"),
        _EXTRA,
        hint=_EXTRA_HINT,
        side="auditor",
        optional=True,
    ),
}

PARTY = Column(
    "party",
    Text("Assessed by", "评价方"),
    Kind.CHOICE,
    Need.SUBMISSION,
    aliases=("评价方式",),
    choices=(
        Choice(THIRD, Text("Third party", "第三方"), ("第三方评价",)),
        Choice(SECOND, Text("Second party", "第二方"), ("第二方评价",)),
        Choice(FIRST, Text("First party", "第一方"), ("第一方评价", "自我评价")),
    ),
    hint=Text(
        "Only a third-party audit is signed and can lead to a certificate (11.2).",
        "只有第三方评价的报告予以签名，并可获得证书（11.2）。",
    ),
)
WHO_AND_WHEN = (
    PARTY,
    Column("leader", Text("Team leader", "评价组长"), need=Need.SUBMISSION),
    Column("team", Text("Team members", "评价组成员")),
    Column("dates", Text("Audit dates", "评价日期"), Kind.PERIOD, Need.SUBMISSION),
)
METHODS = tuple(
    Column(key, label, Kind.FLAG, Need.SUBMISSION)
    for key, label in {
        "records": Text("Reports, returns and raw records read", "查看报告、报表和原始记录"),
        "interviews": Text("People interviewed", "人员座谈"),
        "site_visit": Text("Site surveyed", "实地调查"),
        "sampling": Text("Samples taken", "抽样调查"),
    }.items()
)
RECORD = Table(
    "audit_record",
    Text("Audit record", "评价记录"),
    (
        *WHO_AND_WHEN,
        *METHODS,
        Column("gathering", Text("More on how evidence was gathered", "取证情况说明"), Kind.PROSE),
        Column("advice", Text("Advice for improvement", "改进建议"), Kind.PROSE),
    ),
    facts=True,
    side="auditor",
)
