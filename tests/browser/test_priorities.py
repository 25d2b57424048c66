from playwright.sync_api import expect

from tests.browser.driver import quick_draft


def test_priorities_rank_the_candidates_and_model_weights_are_flagged(visit):
    app = visit(quick_draft("priorities"))
    expect(app.headline).to_contain_text("no ranking until")
    expect(app.page.locator(".ranking")).to_be_hidden()
    app.slider("Average catch").press("End")
    expect(app.headline).to_contain_text("Fixed scores highest")
    expect(app.headline).to_contain_text("Ends below the limit: ")
    expect(app.page.locator(".ranking thead")).to_contain_text("Ends below the limit")
    expect(app.page.locator(".swing").first).to_contain_text(" to 8")
    app.settle()
    app.chart("spider")
    assert app.plotted("kobe", "plot.data.flatMap(trace => trace.name ?? [])") == ["A", "B", "C"]
    app.assert_accessible()

    app.simulations.clear()
    app.go("Tune")
    assert app.simulations == []

    app.go("What matters")
    app.page.locator(".model-weights input").first.press("Home")
    expect(app.page.get_by_text("Model weights changed")).to_be_visible()
    app.go("Side by side")
    assert app.plotted("final_depletion-by-model", "plot.data.length") == 3 * 3
    app.go("Why this catch?")
    expect(app.page.get_by_text("in future 16 of 60")).to_be_visible()
    app.go("Assumptions")
    app.press("Reset model weights")
    app.go("Explore")
    expect(app.page.get_by_text("60 possible futures")).to_be_visible()
    expect(app.page.get_by_text("Model weights changed")).to_be_hidden()


def test_a_winner_that_is_the_riskiest_is_called_so(visit):
    app = visit("/#page=priorities")
    app.slider("Year-to-year change").press("End")
    expect(app.headline).to_contain_text("Constant 700 t scores highest")
    expect(app.headline).to_contain_text("the highest risk of any candidate")


def test_the_sliders_stand_beside_the_ranking_on_a_laptop(visit):
    page = visit(quick_draft("priorities")).page
    panel, leader = (
        page.locator(f".priorities > .{n}").bounding_box() for n in ("panel", "summary")
    )
    assert panel["x"] + panel["width"] <= leader["x"]
