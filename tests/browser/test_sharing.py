import pytest
from playwright.sync_api import expect


@pytest.mark.firefox_too
def test_a_link_shows_another_browser_the_stored_result(app, visit):
    original = app.medians("aav")
    app.drag("Survey, age 1", 0.3)
    assert app.medians("aav") != original
    app.pick("B")
    app.page.get_by_role("button", name="Remove").click()
    seen, weights = app.medians("aav"), app.weights()
    link = app.share("Tuesday's shortlist")

    guest = visit(link)

    assert guest.medians("aav") == seen
    assert guest.weights() == weights
    assert guest.page.locator(".legend .badge").all_inner_texts() == ["A", "C", "D"]
    version = guest.page.request.get("/api/health").json()["version"]
    expect(guest.page.locator(".banner")).to_contain_text(f"engine {version}")
    guest.pick("C")
    guest.page.get_by_role("radio", name="Indices").check()
    guest.chart("index_pre1-over-time")
    guest.go("Compare")
    guest.choose("Baseline", "C: Survey level")
    guest.chart("mean_catch-difference-from-C")
    guest.go("Saved")
    expect(guest.page.get_by_role("link", name="Tuesday's shortlist")).to_be_visible()
    assert guest.simulations == []
    assert guest.page.url.startswith(link)


def test_changing_a_saved_scenario_starts_a_draft_and_leaves_the_link_alone(app):
    link = app.share("Before")
    saved = app.medians("mean_catch")

    app.drag("Tuning: slider", 0.9)

    expect(app.page.get_by_text("New draft", exact=True)).to_be_visible()
    expect(app.slider("Tuning: slider")).to_be_focused()
    assert "/s/" not in app.page.url
    assert app.medians("mean_catch") != saved
    app.page.goto(link)
    app.settle()
    assert app.medians("mean_catch") == saved

    app.simulations.clear()
    app.page.get_by_role("button", name="Rerun").click()
    app.settle()
    assert len(app.simulations) == 1
    assert app.medians("mean_catch") == saved


def test_the_link_is_copied_where_there_is_no_clipboard_api(visit):
    app = visit(prepare=lambda page: page.add_init_script("delete Navigator.prototype.clipboard"))
    link = app.share("Over plain HTTP")

    app.name.select_text()
    app.name.press("ControlOrMeta+v")

    expect(app.name).to_have_value(link[:60])


def test_the_list_of_scenarios_belongs_to_one_browser(app, visit):
    app.share("Mine")
    stranger = visit("/#page=saved")
    expect(stranger.page.get_by_text("Nothing yet")).to_be_visible()

    app.go("Saved")
    app.page.get_by_role("button", name="Forget Mine").click()
    expect(app.page.get_by_text("Nothing yet")).to_be_visible()
