import pytest
from playwright.sync_api import expect

from tests.browser.driver import quick_draft


def test_the_steps_add_up_to_the_tac_of_the_future_that_explore_draws(visit):
    app = visit(quick_draft("why"))
    app.choose("Season", "2025")
    expect(app.headline).to_contain_text("sets the 2025 TAC")

    def step(label):
        text = app.page.locator(".steps li", has_text=label).locator(".value").inner_text()
        return float(text.replace("−", "-").replace("%", " ").split()[0])

    tac = step("Recent catch") * (1 + step("Weighted trend") / 100)
    assert step("TAC from the formula") == pytest.approx(tac, abs=0.2)
    assert app.plotted("tac-waterfall", "plot.data[0].x.at(-1)") == pytest.approx(tac, abs=0.2)
    assert app.plotted("pre1-trend", "plot.data[0].x") == list(range(2020, 2025))
    app.assert_accessible()

    path = app.plotted("future-catch", "plot.data[1]")
    app.click_point("future-catch", path["x"][-3], path["y"][-3])
    expect(app.headline).to_contain_text(f"sets the {path['x'][-3]} TAC")
    app.go("Explore")
    thin = app.plotted("catch-over-time", "plot.data.find(trace => trace.line.width === 1).y")
    assert thin[-20:] == pytest.approx(path["y"], rel=1e-3)

    app.page.go_back()
    app.type_number("Future", "9999")
    expect(app.page.get_by_text("in future 60 of 60")).to_be_visible()
    app.choose("Candidate", "C: Fixed")
    expect(app.headline).to_contain_text("TAC at 850")
    expect(app.page.get_by_text("What the rule saw")).to_be_hidden()
