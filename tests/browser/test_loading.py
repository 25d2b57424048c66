"""What is fetched when, and what happens when it cannot be."""

from playwright.sync_api import expect

from tests.browser.driver import PHONE


def test_the_first_screen_loads_one_feature_one_fishery_and_no_plotly(visit):
    app = visit(viewport=PHONE)
    app.chart("mean_catch")
    first = app.requests[: app.requests.index(next(u for u in app.requests if "simulations" in u))]

    assert {url.split("/features/")[1].split("/")[0] for url in first if "/features/" in url} == {
        "explore"
    }
    assert [url.split("/api/")[1] for url in first if "/api/" in url] == [
        "fisheries/torres-lobster"
    ]
    assert not [url for url in app.requests if "plotly" in url]
    app.chart("catch-over-time")
    assert len([url for url in app.requests if "plotly" in url]) == 1


def test_a_feature_that_fails_to_load_says_so_and_can_be_tried_again(app):
    app.expects_failed_requests = True
    app.page.route("**/features/season/**", lambda route: route.abort())
    app.page.get_by_role("link", name="Season").click()
    expect(app.page.get_by_text("This could not be loaded")).to_be_visible()
    expect(app.page.get_by_role("button", name="Try again")).to_be_visible()

    app.page.unroute("**/features/season/**")

    expect(app.headline).to_contain_text("The TAC for")


def test_a_page_of_an_earlier_release_asks_for_a_reload(app):
    app.expects_failed_requests = True
    app.page.route("**/features/season/**", lambda route: route.fulfill(status=404))
    app.page.get_by_role("link", name="Season").click()
    expect(app.page.get_by_text("Plimsoll has been updated")).to_be_visible()
    expect(app.page.get_by_role("button", name="Reload")).to_be_visible()
