import pytest
from playwright.sync_api import expect


@pytest.fixture
def app(visit):
    return visit("/#page=compare")


def test_the_table_sorts_both_ways_and_keeps_focus(app):
    heading = app.page.get_by_role("button", name="Average catch")
    catches = app.page.locator(".scoreboard tbody td:nth-of-type(1) .value")

    for descending in (True, False):
        heading.press("Enter")
        values = [float(text.split()[0]) for text in catches.all_inner_texts()]
        assert values == sorted(values, reverse=descending)
        assert len(set(values)) > 1
        expect(heading).to_be_focused()


def test_differences_are_taken_from_the_chosen_baseline(app):
    result = app.page.request.post("/api/simulations", data=app.simulations[0]).json()
    *others, baseline = [c["statistics"]["mean_catch"]["mean"] for c in result["candidates"]]

    app.choose("Baseline", "D: Constant 700 t")

    drawn = app.plotted("mean_catch-difference-from-D", "plot.data.map(trace => trace.x[0])")
    assert drawn == pytest.approx([mean - baseline for mean in others], rel=1e-3)
    expect(app.page.locator(".verdicts li").nth(1)).to_contain_text("lower than D")


def test_a_copy_does_not_differ_from_its_original(app):
    app.go("Explore")
    app.page.get_by_role("button", name="Add a candidate").click()
    app.go("Compare")
    expect(app.page.locator(".verdicts li").last).to_contain_text("No difference")


def test_the_axes_and_the_result_by_model_can_be_chosen(app):
    app.choose("Across", "Ever below the limit")
    app.choose("Result", "Average catch")

    expect(app.chart("mean_catch-against-ever_below_limit")).to_contain_text("futures in 100")
    assert app.plotted("mean_catch-by-model", "plot.data.length") == 4 * 4
