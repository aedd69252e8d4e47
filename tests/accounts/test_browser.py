from playwright.sync_api import expect

from certification.accounts import setup
from tests.accounts.helpers import PASSWORD, app_code, path_in


def choose_password(page):
    page.get_by_label("密码").first.fill(PASSWORD)
    page.get_by_label("确认密码").fill(PASSWORD)
    page.get_by_role("button", name="创建账户").click()


def test_from_an_empty_instance_to_an_auditor_with_two_step_sign_in(new_page, assert_accessible):
    admin = new_page()
    admin.goto(path_in(setup.first_administrator_link()))
    admin.get_by_label("认证机构名称").fill("示例认证中心")
    admin.get_by_label("您的姓名").fill("示例管理员")
    admin.get_by_label("电子邮箱").fill("admin@example.org")
    choose_password(admin)
    admin.get_by_role("link", name="邀请工作人员").click()
    admin.get_by_label("姓名").fill("示例审核员")
    admin.get_by_label("电子邮箱").fill("auditor@example.org")
    admin.get_by_label("洗衣机环境标志").check()
    assert_accessible(admin)
    admin.get_by_role("button", name="生成邀请").click()
    invitation = path_in(admin.locator("#link").inner_text())
    admin.goto("/body/")
    admin.get_by_label("要求全体工作人员两步验证").check()
    admin.get_by_role("button", name="保存").click()
    expect(admin.get_by_role("heading", name="设置两步验证")).to_be_visible()

    auditor = new_page(viewport={"width": 390, "height": 800})
    auditor.goto(invitation)
    choose_password(auditor)
    key = auditor.locator("#key").inner_text()
    assert_accessible(auditor)
    auditor.get_by_label("验证码").fill(app_code(key))
    auditor.get_by_role("button", name="启用").click()
    auditor.get_by_role("link", name="我已保存").click()
    auditor.get_by_text("菜单", exact=True).click()
    auditor.get_by_role("button", name="退出登录").click()
    expect(auditor.get_by_text("您已退出登录")).to_be_visible()

    auditor.goto("/profile/")
    auditor.get_by_label("电子邮箱").fill("auditor@example.org")
    auditor.get_by_label("密码").fill(PASSWORD)
    auditor.get_by_role("button", name="登录").click()
    auditor.get_by_label("验证码").fill(app_code(key, 1))
    auditor.get_by_role("button", name="登录").click()
    expect(auditor.get_by_text("洗衣机环境标志", exact=True)).to_be_visible()
