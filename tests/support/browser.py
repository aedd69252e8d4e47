"""Chromium, driven by Playwright."""

import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from django.test import Client
from playwright.sync_api import expect, sync_playwright

PATIENCE_MS = 60_000
LAUNCH = {
    # The shell is Chromium without its windows, and needs less of the processor.
    "executable_path": os.environ.get("CARBONSEAL_CHROMIUM")
    or shutil.which("chromium-headless-shell")
    or shutil.which("chromium"),
    "args": ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
}


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(**LAUNCH)
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser, site):
    """Makes pages that share no cookies. A script error or a blocked resource fails the test."""
    contexts, faults = [], []

    def note(message):
        if message.type == "error" and "Failed to load resource" not in message.text:
            faults.append(message.text)

    def new_page(**options):
        contexts.append(browser.new_context(**{"base_url": site.url, "locale": "zh-CN", **options}))
        contexts[-1].set_default_timeout(PATIENCE_MS)
        page = contexts[-1].new_page()
        page.on("console", note)
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    yield new_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def sign_in(site):
    def sign_in(page, user):
        client, name = Client(), settings.SESSION_COOKIE_NAME
        client.force_login(user)
        cookie = {"name": name, "value": client.cookies[name].value, "url": site.url}
        page.context.add_cookies([cookie])
        page.goto(site.url)

    return sign_in


@pytest.fixture
def assert_accessible():
    def assert_accessible(page):
        page.evaluate(Axe().axe_script)
        # Only these are sent back: the whole result takes as long to send as to find.
        violations = page.evaluate(
            "axe.run({resultTypes: ['violations']}).then(result => result.violations)"
        )
        serious = [v for v in violations if v["impact"] in ("serious", "critical")]
        assert [(v["id"], [n["html"] for n in v["nodes"][:3]]) for v in serious] == [], page.url

    return assert_accessible
