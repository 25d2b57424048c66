import pytest

from tests.browser.driver import LAPTOP, PHONE


@pytest.mark.parametrize(("scheme", "viewport"), [("light", LAPTOP), ("dark", PHONE)])
def test_every_page_passes_axe_and_fits_the_screen(visit, scheme, viewport):
    app = visit(color_scheme=scheme, viewport=viewport)
    app.page.get_by_role("button", name="Share").click()
    app.assert_accessible()
    app.page.keyboard.press("Escape")
    app.share("For everyone")

    for name in ("Explore", "Compare", "Assumptions", "Saved"):
        app.go(name)
        app.page.evaluate(
            """() => document.querySelectorAll(".fold, .compact .more, .differences .more")
                 .forEach((fold) => { fold.open = true; })"""
        )
        app.assert_accessible()
