import re
import subprocess

import pymupdf
import pytest
from django.core.management import call_command

from certification.documents.drafts import render_draft
from certification.documents.models import Document
from certification.documents.verification import verify
from tests.ledger.office import Values
from tests.printer.books import base
from tests.studies.support import printer_case
from tests.support.cases import EXAMPLES

APPENDIX_D = """
产品碳足迹报告 产品名称 产品规格型号 生产者名称 报告编号 生产者信息
法定代表人 企业概况 产品信息 最大打印能力 打印分辨率 打印速度
净重 能效等级 典型能耗 设计使用寿命 产品用途 量化方法
二、量化目的 三、量化范围 功能单位或声明单位 系统边界 系统边界图 取舍准则
时间范围 四、清单分析 数据来源说明 次级数据 分配原则与程序 清单结果及计算
表1 数据质量评价 五、影响评价 影响类型和特征化因子选择 产品碳足迹结果计算 六、结果解释
结果说明 表2 图2 假设和局限性说明 改进建议
"""


def text_of(pdf):
    done = subprocess.run(
        ["pdftotext", "-raw", "-", "-"], input=pdf, capture_output=True, check=True
    )
    return done.stdout.decode()


def test_the_draft_of_a_long_study_has_appendix_d_in_order_and_subtotals_its_tail(tmp_path):
    out = tmp_path / "draft.pdf"
    call_command("footprint", str(EXAMPLES / "printer-2000-lines.xlsx"), "--pdf", str(out))
    text = text_of(out.read_bytes())
    joined, at = re.sub(r"\s", "", text), 0
    for heading in APPENDIX_D.split():
        assert heading in joined[at:]
        at = joined.index(heading, at)
    assert "187.89" in joined
    assert re.search(r"其余40\d\d行合计", joined)
    assert text.count("\f") < 20


def test_an_english_partial_report_says_what_it_leaves_out_and_keeps_markup_as_text():
    draft = base(boundary="摇篮到大门", declared_unit="One printer", name="<b>A&B</b>")
    calculation = draft.scheme.calculate(draft.book, draft.scheme.reference(draft.book, None))
    text = " ".join(text_of(render_draft(calculation, "en")).split())
    assert "The declared unit is: One printer" in text
    assert text.count("Not included") == 3
    assert "partial carbon footprint for each declared unit is: 25.00" in text
    assert "<b>A&B</b>" in text


@pytest.mark.first_pass
def test_a_long_studys_report_embeds_the_workbooks_that_were_written_beside_it(driver):
    case = driver.advance(printer_case(driver, "printer-2000-lines.xlsx"), "issued")
    report = Document.objects.get(issue__case=case, kind="report").stored.read()
    embedded = pymupdf.open(stream=report)
    assert Values(embedded.embfile_get("ledger.xlsx"))["total_kgco2e"] == pytest.approx(
        187.89, abs=0.005
    )
    assert {"inventory.xlsx", "inventory-lines.csv"} < set(embedded.embfile_names())
    assert verify(report).problems == []
