"""A real Chromium, whose pages fail the test if they log an error."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import LAPTOP, App, find_chromium


@pytest.fixture(scope="module")
def chromium():
    """Playwright's launcher, and the program for it to launch."""
    with sync_playwright() as playwright:
        executable = find_chromium(playwright)
        if not executable:
            pytest.skip("Chromium is neither on PATH nor installed by `playwright install`")
        yield playwright.chromium, executable


@pytest.fixture(scope="module")
def browser(chromium):
    launcher, executable = chromium
    with launcher.launch(executable_path=executable) as browser:
        yield browser


@pytest.fixture(scope="session")
def profiles(tmp_path_factory):
    return tmp_path_factory.mktemp("profiles")


def forget_all_but_scripts(profile):
    """Compiling Plotly afresh would double the time of every visit."""
    for entry in profile.glob("Default/*"):
        if entry.is_file():
            entry.unlink()
        elif entry.name not in ("Cache", "Code Cache"):
            shutil.rmtree(entry)
    return profile


@pytest.fixture
def visit(chromium, profiles, live_server):
    """Open an address in a new browser with nothing stored, as another person would."""
    (launcher, executable), apps = chromium, []

    def open_app(address="/", *, viewport=LAPTOP, prepare=None, **options):
        context = launcher.launch_persistent_context(
            forget_all_but_scripts(profiles / str(len(apps))),
            executable_path=executable,
            base_url=live_server.url,
            viewport=viewport,
            **options,
        )
        app = App(context.pages[0])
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
