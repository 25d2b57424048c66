from playwright.sync_api import expect

from tests.browser.driver import PHONE, quick_draft

CHART = "frontier-mean_catch-against-aav"


def search(app):
    app.page.get_by_text("Objectives and effort").click()
    app.page.get_by_role("spinbutton", name="Rules to try").fill("120")
    return app.run_job("Search")


def test_rules_are_picked_from_the_frontier_by_mouse_and_keyboard(visit):
    app = visit(quick_draft("frontier"))
    app.page.get_by_label("Start from a fixed catch: to").fill("900")
    app.press("Add a condition")
    app.page.get_by_label("Condition 1: value").fill("4")
    job = search(app)

    request, points = job["request"], job["result"]["points"]
    assert [c["at_most"] for c in request["conditions"]] == [0.04]
    assert request["vary"][1]["high"] == 900
    drawn = app.plotted(CHART, "plot.data.find(trace => trace.name === 'frontier')")
    assert drawn["y"] == [point["fresh"]["mean_catch"] for point in points]
    crosses = [symbol == "x" for symbol in drawn["marker"]["symbol"]]
    assert crosses == [not point["meets_conditions_afresh"] for point in points]

    # The boldest rules lie within a pixel of each other.
    lightest = min(points, key=lambda point: point["fresh"]["mean_catch"])
    app.click_point(CHART, lightest["fresh"]["aav"], lightest["fresh"]["mean_catch"])
    expect(app.page.locator(".added")).to_contain_text("is now candidate D")
    app.settle()
    assert [each["rule"] for each in app.simulations[-1]["candidates"]] == [lightest["rule"]]

    jumpy = app.page.locator(".verdicts li").nth(1)
    expect(jumpy).to_contain_text("can be beaten at no cost")
    expect(jumpy).to_contain_text("lowers “Year-to-year change” from")
    boldest = app.page.locator(".frontier-rules button").first
    boldest.press("Enter")
    expect(boldest).to_have_text("Added as E")
    expect(boldest).to_be_focused()
    expect(app.page.locator(".stale")).to_be_hidden()
    app.assert_accessible()

    app.go("Explore")
    app.pick("A")
    app.slider("Tuning: slider").press("Home")
    app.go("Compare")
    app.go("Frontier")
    app.page.reload()
    expect(app.page.locator(".stale")).to_contain_text("A was changed")
    expect(app.page.get_by_label("Condition 1: value")).to_have_value("4")


def test_a_link_holds_its_jobs_ranking_and_kobe_plot(visit):
    app = visit(quick_draft("tune"))
    app.run_job("Catch of 650 t")
    app.go("Trials")
    app.run_job("Run the trials")
    trials = app.page.locator(".trials table").inner_text()
    app.go("What matters")
    app.slider("Average catch").press("End")
    app.settle()
    ranking = app.page.locator(".ranking table").inner_text()
    app.go("Frontier")
    search(app)
    frontier = app.plotted(CHART, "plot.data.map(trace => trace.y)")

    guest = visit(app.share("With everything"), viewport=PHONE, color_scheme="dark")

    assert guest.plotted(CHART, "plot.data.map(trace => trace.y)") == frontier
    guest.assert_accessible()
    guest.go("Trials")
    assert guest.page.locator(".trials table").inner_text() == trials
    guest.assert_accessible()
    guest.go("What matters")
    assert guest.page.locator(".ranking table").inner_text() == ranking
    guest.chart("kobe")
    guest.go("Tune")
    expect(guest.page.get_by_text("Reached. In use.")).to_have_count(3)
    expect(guest.page.locator(".stale")).to_be_hidden()
    asked = {url.split("/")[4] for url in guest.requests if "/api/" in url}
    assert asked == {"fisheries", "scenarios"}

    guest.go("Frontier")
    guest.page.locator(".frontier-rules button").last.click()
    expect(guest.page.get_by_text("New draft", exact=True)).to_be_visible()
    expect(guest.page.locator(".frontier-rules button").last).to_have_text("Added as D")
