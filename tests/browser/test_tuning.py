import pytest
from playwright.sync_api import expect

from tests.browser.driver import quick_draft


def test_two_clicks_tune_every_candidate_and_back_undoes_it(visit):
    app = visit(quick_draft("explore"))
    before = app.medians("mean_catch")

    app.page.get_by_role("link", name="Tune all candidates").click()
    job = app.run_job("Catch of 650 t")

    expect(app.page.get_by_text("now use the tuned rules")).to_be_visible()
    fresh = [f"{tuned['fresh']:.0f}\u00a0t" for tuned in job["result"]["candidates"]]
    expect(app.page.locator(".tuned td:nth-last-of-type(2)")).to_have_text(fresh)
    expect(app.page.locator(".stale")).to_be_hidden()
    app.assert_accessible()
    app.go("Explore")
    assert app.medians("mean_catch") == pytest.approx([650] * 3, rel=0.002)
    expect(app.name).to_have_value("Survey 70%, tuned")

    app.page.go_back()
    app.page.go_back()
    expect(app.page.locator(".tuned")).to_be_hidden()
    app.go("Explore")
    assert app.medians("mean_catch") == before


def test_a_target_out_of_reach_gives_the_range_and_changes_nothing(visit):
    app = visit(quick_draft("tune"))
    catches = app.page.locator(".scoreboard tbody td:nth-of-type(1) .value")
    before = catches.all_inner_texts()
    app.page.get_by_role("spinbutton", name="Target").fill("90000")
    app.run_job("Tune all")

    expect(app.page.get_by_text("Out of reach: tuning this rule gives from")).to_have_count(3)
    assert catches.all_inner_texts() == before
    app.press("Use the nearest for A")
    expect(catches.first).not_to_have_text(before[0])

    app.choose("Result to match", "Ever below the limit")
    app.page.get_by_role("spinbutton", name="Target").fill("20")
    assert app.run_job("Tune all")["request"]["target"] == 0.2
