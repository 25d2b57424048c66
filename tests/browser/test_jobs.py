"""What the page does while a job runs, and when it goes wrong."""

from playwright.sync_api import expect

from tests.browser.driver import quick_draft


def test_a_search_outlives_a_reload_and_an_outage_and_can_be_cancelled(visit):
    app = visit(quick_draft("frontier", replicates=400))
    app.expects_failed_requests = True
    app.page.get_by_text("Objectives and effort").click()
    app.page.get_by_role("spinbutton", name="Rules to try").fill("10000")
    app.page.route("**/api/jobs/*", lambda route: route.abort())
    app.press("Search")
    expect(app.job).to_contain_text("Cannot reach the server")

    app.page.reload()
    expect(app.job).to_contain_text("Cannot reach the server")
    app.page.unroute("**/api/jobs/*")
    expect(app.job).to_contain_text("Working")
    expect(app.page.get_by_role("progressbar")).to_be_visible()

    app.press("Cancel")
    expect(app.job).to_contain_text("The search was cancelled")
    expect(app.page.get_by_role("progressbar")).to_be_hidden()


def test_unknown_refused_and_failed_jobs_say_why(visit):
    app = visit(quick_draft("frontier") + "&frontier=mistyped")
    app.expects_failed_requests = True
    expect(app.job).to_contain_text("No job has this id")

    app.page.get_by_label("Start from a fixed catch: from").fill("5000")
    app.press("Search")
    expect(app.job).to_contain_text("the low end must be below")

    app.page.get_by_label("Start from a fixed catch: from").fill("300")
    app.page.get_by_text("Other settings").click()
    app.page.get_by_role("checkbox", name="Highest TAC").check()
    app.page.get_by_label("Highest TAC: to").fill("100")
    app.page.get_by_role("checkbox", name="Lowest TAC").check()
    app.page.get_by_label("Lowest TAC: from").fill("500")
    app.press("Search")
    expect(app.job).to_contain_text("The search failed. No rule in these ranges is valid")
