from decimal import Decimal

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from certification.cases.calculation import calculate_case
from footprints.factors.library import shipped
from tests.bom.support import MATERIALS, erp_file, erp_rows
from tests.bom.test_pages import hood_without_parts


@pytest.mark.usefixtures("site_worker")
def test_three_hundred_lines_in_25_materials_reach_a_result(
    page, sign_in, people, driver, assert_accessible
):
    case = hood_without_parts(driver)
    sign_in(page, people.owner)
    page.goto(reverse("bom:start", args=[case.pk]))
    file = {"name": "导出.xlsx", "mimeType": "application/octet-stream", "buffer": erp_file()}
    page.get_by_label("物料清单文件").set_input_files(file)
    page.get_by_role("button", name="下一步").click()

    expect(page.get_by_label("单件质量", exact=True)).to_be_checked()
    assert_accessible(page)
    page.get_by_role("button", name="下一步").click()

    expect(page.locator(".bom-materials li")).to_have_count(25)
    page.get_by_role("button", name="确认以上因子").click()
    expect(page.get_by_role("alert")).to_contain_text("钛合金")
    assert_accessible(page)
    page.get_by_label("钛合金").select_option("尼龙")
    page.get_by_role("button", name="确认以上因子").click()

    page.get_by_label("全部替换").check()
    assert_accessible(page)
    page.get_by_role("button", name="导入项目").click()
    expect(page.get_by_text("已导入 300 个零件")).to_be_visible()

    per_kg = {name: shipped().find(factor).kgco2e for name, factor in MATERIALS.items()}
    per_kg |= {"ABS": Decimal("3.2")}  # the sample's own factor
    expected = sum(kg * per_kg[name] for name, kg in erp_rows()[1].items())
    case.refresh_from_db()
    stages = calculate_case(case).outcome.summary["stages"]
    assert float(stages["materials"]) == pytest.approx(float(expected))
