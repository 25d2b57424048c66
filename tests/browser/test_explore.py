import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE

SURVEY = "Survey, age 1"
TUNING = "Tuning: slider"


@pytest.mark.firefox_too
def test_the_first_screen_shows_the_servers_numbers(app):
    asked = app.simulations[0]
    result = app.page.request.post("/api/simulations", data=asked).json()
    catches = [candidate["statistics"]["mean_catch"] for candidate in result["candidates"]]

    assert len(catches) == 4
    drawn = app.boxes("mean_catch")
    assert drawn == [[c[p] for p in ("p5", "p25", "median", "p75", "p95")] for c in catches]
    expect(app.headline).to_contain_text(f"lands about {catches[0]['median']:.0f} t a year")


@pytest.mark.firefox_too
def test_charts_follow_a_held_slider_and_only_that_candidate_is_simulated(app):
    before, steps = app.medians("aav"), app.page.evaluate("history.length")
    axis = app.chart("aav").locator(".axis-value").all_text_contents()
    app.simulations.clear()

    app.drag(SURVEY, 0.3, release=False)

    after = app.medians("aav")
    assert after[0] != before[0]
    assert after[1:] == before[1:]
    assert app.chart("aav").locator(".axis-value").all_text_contents() == axis
    assert {len(request["candidates"]) for request in app.simulations} == {1}
    assert sum(app.weights()) == 100
    expect(app.name).to_have_value("Survey 70%, edited")
    app.page.mouse.up()
    assert app.page.evaluate("history.length") == steps + 1


def test_weights_regain_their_proportions_by_keyboard_without_losing_focus(app):
    app.slider(SURVEY).press("End")
    assert app.weights() == [100, 0, 0, 0, 0, 0]
    for _ in range(3):
        app.page.keyboard.press("PageDown")
    app.settle()

    assert app.weights() == [70, 10, 10, 10, 0, 0]
    expect(app.slider(SURVEY)).to_be_focused()
    expect(app.name).to_have_value("Survey 70%")


@pytest.mark.firefox_too
def test_reload_and_back_restore_the_settings(app):
    original = app.medians("mean_catch")
    app.drag(TUNING, 0.1)
    cautious = app.medians("mean_catch")
    assert cautious[0] < original[0]

    app.page.reload()
    app.settle()
    assert app.medians("mean_catch") == cautious

    app.page.evaluate("history.back()")
    expect(app.slider(TUNING)).to_have_value("710")
    app.settle()
    assert app.medians("mean_catch") == original


def test_twelve_candidates_have_twelve_colours_and_keep_them(app):
    colours = (
        "Object.fromEntries([...plot.querySelectorAll('.box')]"
        ".map(box => [box.dataset.letter, box.getAttribute('stroke')]))"
    )
    add = app.page.get_by_role("button", name="Add a candidate")
    for _ in range(8):
        add.press("Enter")
    app.settle()
    expect(add).to_be_hidden()
    before = app.plotted("mean_catch", colours)
    assert len(set(before.values())) == 12

    app.pick("B")
    app.page.get_by_role("button", name="Remove").click()
    app.page.reload()
    app.settle()

    del before["B"]
    assert app.plotted("mean_catch", colours) == before


def test_every_kind_of_rule_can_be_chosen_and_tuned(app):
    app.page.get_by_text("How the rule works").click()
    for kind in app.page.request.get("/api/fisheries").json()[0]["rules"]:
        app.choose("Kind of rule", kind["title"])
        tuning = app.page.locator(".field:has(.ends) input[type=range]")
        tuning.press("PageDown")
        app.settle()
        (candidate,) = app.simulations[-1]["candidates"]
        assert candidate["rule"]["kind"] == kind["kind"]
        parameter = kind["steady_parameter"] or kind["tuning_parameter"]
        assert candidate["rule"][parameter] < (kind["start"][parameter] or 700)


def test_history_is_labelled_by_where_it_comes_from(app):
    expect(app.chart("catch-over-time").locator(".plot")).to_contain_text("Recorded")
    app.page.get_by_role("radio", name="Biomass").check()
    expect(app.chart("depletion-over-time").locator(".plot")).to_contain_text("Model-generated")


def test_a_changed_assumption_is_flagged_and_can_be_reset(app):
    original = app.medians("final_depletion")
    app.page.get_by_role("link", name="What this rests on").click()
    app.type_number("Swings in recruitment (σ)", "0.6")
    app.go("Explore")
    expect(app.page.get_by_text("1 assumption changed")).to_be_visible()
    assert app.medians("final_depletion") != original

    app.go("Assumptions")
    app.page.get_by_role("button", name="Reset to 0.32").click()
    app.go("Explore")
    expect(app.page.get_by_text("1 assumption changed")).to_be_hidden()


@pytest.mark.parametrize("slider", [SURVEY, TUNING])
def test_on_a_phone_the_slider_and_the_figures_are_in_view_together(visit, slider):
    app = visit(viewport=PHONE)
    app.slider(slider).evaluate("slider => slider.scrollIntoView()")

    figures = app.page.locator(".last-change")
    expect(figures).to_be_in_viewport(ratio=1)
    expect(app.slider(slider)).to_be_in_viewport(ratio=1)
    headline = figures.bounding_box()
    assert headline["y"] + headline["height"] <= app.slider(slider).bounding_box()["y"]


def test_bands_leave_out_the_years_without_a_survey(visit):
    app = visit("/#series=index_pre1")
    outlines = app.plotted("index_pre1-over-time", "plot.data.filter(t => t.fill).map(t => t.x)")
    assert len(outlines) == 4
    assert all(max(years) < 2009 or min(years) > 2013 for years in outlines)


def test_a_limit_that_overrides_the_tac_is_seen_and_a_closed_fishery_is_named(app):
    app.pick("D")
    expect(app.page.locator(".in-force")).to_have_text("Highest TAC: 1,000 t")
    top = app.chart("mean_catch").bounding_box()["y"]
    app.type_number("Yearly TAC", "1500")
    warnings = app.page.locator(".own-warnings")
    expect(warnings).to_contain_text("highest allowed, 1,000 t")
    expect(warnings).to_be_in_viewport()
    assert app.chart("mean_catch").bounding_box()["y"] == top

    app.type_number("Yearly TAC", "0")
    expect(app.headline).to_contain_text("closes the fishery in every season after 2015")


def test_on_a_phone_a_weight_shows_its_effect_and_nothing_moves(visit):
    app = visit(viewport=PHONE)
    change = app.page.locator(".last-change dd").nth(2)
    before = change.locator("strong").inner_text()
    height = app.page.locator(".last-change").bounding_box()["height"]

    app.drag(SURVEY, 0.98)

    expect(change).to_contain_text(f"▲ from {before}")
    expect(change).to_be_in_viewport(ratio=1)
    assert app.page.locator(".last-change").bounding_box()["height"] == height
