"""Real browsers, whose pages fail the test if they log an error."""

import itertools
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import LAPTOP, App, find_chromium


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("firefox_too"):
        metafunc.parametrize("browser_kind", ["chromium", "firefox"])


@pytest.fixture
def browser_kind():
    return "chromium"


@pytest.fixture(scope="module")
def playwright():
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="module")
def chromium(playwright):
    """Playwright's launcher, and the program for it to launch."""
    executable = find_chromium(playwright)
    if not executable:
        pytest.skip("Chromium is neither on PATH nor installed by `playwright install`")
    return playwright.chromium, executable


@pytest.fixture
def firefox(playwright):
    """Makes pages in the system's own build, which this channel drives by WebDriver BiDi."""
    executable = shutil.which("firefox-esr") or shutil.which("firefox")
    if not executable:
        pytest.skip("Firefox is not on PATH")
    with playwright.firefox.launch(channel="moz-firefox", executable_path=executable) as browser:
        yield browser.new_page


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
def new_page(request, browser_kind, profiles):
    """Makes a page that shares nothing with the others."""
    if browser_kind == "firefox":
        return request.getfixturevalue("firefox")
    (launcher, executable), numbers = request.getfixturevalue("chromium"), itertools.count()

    def in_chromium(**options):
        profile = forget_all_but_scripts(profiles / str(next(numbers)))
        context = launcher.launch_persistent_context(profile, executable_path=executable, **options)
        return context.pages[0]

    return in_chromium


@pytest.fixture
def visit(new_page, live_server):
    """Open an address in a new browser with nothing stored, as another person would."""
    apps = []

    def open_app(address="/", *, viewport=LAPTOP, prepare=None, **options):
        app = App(new_page(base_url=live_server.url, viewport=viewport, **options))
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
