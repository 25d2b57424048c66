import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.driver import LAPTOP, PHONE

RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]


def findings(page):
    options = {"runOnly": RULES, "resultTypes": ["violations"]}
    violations = Axe().run(page, options=options).response["violations"]
    return [(found["id"], [node["html"] for node in found["nodes"]]) for found in violations]


@pytest.mark.parametrize(("scheme", "viewport"), [("light", LAPTOP), ("dark", PHONE)])
def test_every_page_passes_axe_and_fits_the_screen(visit, scheme, viewport):
    app = visit(color_scheme=scheme, viewport=viewport)
    app.page.get_by_role("button", name="Share").click()
    assert findings(app.page) == []
    app.page.keyboard.press("Escape")
    app.share("For everyone")

    for name in ("Explore", "Compare", "Assumptions", "Saved"):
        app.go(name)
        app.page.evaluate(
            """() => document.querySelectorAll(".fold, .compact .more, .differences .more")
                 .forEach((fold) => { fold.open = true; })"""
        )
        assert findings(app.page) == [], name
        assert app.page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
