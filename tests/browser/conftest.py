"""A real Chromium, whose pages fail the test if they log an error."""

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import LAPTOP, App, find_chromium


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        executable = find_chromium(playwright)
        if not executable:
            pytest.skip("Chromium is neither on PATH nor installed by `playwright install`")
        browser = playwright.chromium.launch(executable_path=executable)
        yield browser
        browser.close()


@pytest.fixture
def visit(browser, live_server):
    """Open an address in a new browser context, as another person would."""
    apps = []

    def open_app(address="/", *, viewport=LAPTOP, prepare=None, **options):
        context = browser.new_context(base_url=live_server.url, viewport=viewport, **options)
        app = App(context.new_page())
        apps.append(app)
        if prepare:
            prepare(app.page)
        app.page.goto(address)
        app.settle()
        return app

    yield open_app
    for app in apps:
        app.page.context.close()
    assert [error for app in apps for error in app.unexpected_errors()] == []


@pytest.fixture
def app(visit):
    return visit()


@pytest.fixture(scope="module")
def _module_page(browser, live_server):
    page = browser.new_page()
    page.goto(f"{live_server.url}/api/health")
    yield page
    page.close()


@pytest.fixture
def call(_module_page):
    """Call a function that a frontend module exports."""
    script = "async ([path, name, args]) => (await import(`/static/js/${path}`))[name](...args)"
    return lambda path, name, *args: _module_page.evaluate(script, [path, name, list(args)])
