"""The tables that copiers and washers have in common."""

from certification.sheets.layout import Choice, Column, Kind, Layout, Need, Sheet, Table
from certification.text import Text

MODEL = Column(
    "model",
    Text("Model", "型号"),
    need=Need.RESULT,
    aliases=("产品型号", "规格型号", "型号规格", "机型", "样品型号", "model name", "model no."),
)
REPORT_NUMBER = Column(
    "report_number",
    Text("Test report number", "检测报告编号"),
    aliases=("报告编号", "检验报告编号"),
    hint=Text("Only if this model has a test report of its own.", "仅在该型号另有检测报告时填写。"),
    brief=False,
)

TEST_REPORT = Table(
    "test_report",
    Text("Test report", "检测报告"),
    (
        Column("laboratory", Text("Laboratory", "检测机构"), need=Need.SUBMISSION),
        Column("number", Text("Report number", "报告编号"), need=Need.SUBMISSION),
        Column("date", Text("Report date", "报告日期"), Kind.DATE, Need.SUBMISSION),
        Column("brand", Text("Brand", "商标")),
        Column("factory", Text("Factory and its address", "生产厂及地址")),
    ),
    facts=True,
    hint=Text(
        "Attach the laboratory's report here as evidence: the case cannot be submitted without it.",
        "请在此上传实验室检测报告作为证明材料，否则无法提交。",
    ),
)

CONFORMS, FAILS, NOT_APPLICABLE = "conforms", "fails", "not_applicable"
CLAUSES = Table(
    "clauses",
    Text("The standard's other clauses", "标准其他条款"),
    (
        Column("clause", Text("Clause", "条款号"), need=Need.SUBMISSION),
        Column("requirement", Text("Requirement", "要求概述"), need=Need.SUBMISSION),
        Column(
            "applies_to",
            Text("For model", "适用型号"),
            suggest="models",
            hint=Text(
                "Blank means every model. A row for one model overrides it for that model.",
                "留空表示全部型号；针对单个型号的记录优先于全部型号的记录。",
            ),
        ),
        Column(
            "verdict",
            Text("Verdict", "判定"),
            Kind.CHOICE,
            Need.SUBMISSION,
            choices=(
                Choice(CONFORMS, Text("Conforms", "符合"), ("合格",)),
                Choice(FAILS, Text("Does not conform", "不符合"), ("不合格",)),
                Choice(NOT_APPLICABLE, Text("Not applicable", "不适用"), ("N/A",)),
            ),
        ),
        Column(
            "basis",
            Text("Basis", "判定依据"),
            need=Need.SUBMISSION,
            hint=Text(
                "The test report and its page, or why the clause does not apply.",
                "检测报告编号及页码，或不适用的理由。",
            ),
        ),
    ),
    side="auditor",
    optional=True,
    hint=Text(
        "The amendment holds only the energy clause. List the other clauses from your copy of the "
        "standard. Without them the outcome is an energy-clause assessment, with no certificate.",
        "修改方案仅含能耗条款，其他条款请依据标准文本逐条记录。未记录时仅出具能耗条款评价报告，不颁发证书。",
    ),
)
COVERAGE = Table(
    "coverage",
    Text("Completeness of the other clauses", "其他条款完整性确认"),
    (
        Column(
            "complete",
            Text("All the other clauses are recorded", "已记录标准的全部其他条款"),
            Kind.FLAG,
            hint=Text("A certificate is issued only on “Yes”.", "选择“是”方可颁发证书。"),
        ),
    ),
    facts=True,
    side="auditor",
    optional=True,
)


def layout(key: str, standard: str, mark: str, models: Table) -> Layout:
    tables = (TEST_REPORT, models, CLAUSES, COVERAGE)
    return Layout(key, tuple(Sheet(t.key, t.title, (t,)) for t in tables), standard, (mark,))


def label_of(table: Table, column: str, key: str) -> Text:
    return next(choice.label for choice in table.by_key[column].choices if choice.key == key)
