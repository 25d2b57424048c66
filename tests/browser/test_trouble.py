"""Bad input, damaged addresses and a server that goes away."""

import base64
import json

from playwright.sync_api import expect

from tests.support.server import Server


def test_a_refused_setting_is_explained_beside_its_control_and_nothing_is_lost(app):
    app.expects_failed_requests = True
    app.page.get_by_text("Limits and triggers").click()
    app.page.get_by_role("checkbox", name="Lowest TAC").check()
    app.settle()
    good = app.medians("mean_catch")

    box = app.type_number("Lowest TAC: value", "1200")

    app.settle("out-of-date")
    expect(box).to_have_value("1200")
    expect(box).to_have_attribute("aria-invalid", "true")
    expect(app.page.locator(".refused .error")).to_contain_text("“Highest TAC”")
    expect(app.trouble).to_contain_text("out of date")
    assert app.medians("mean_catch") == good

    app.type_number("Lowest TAC: value", "800")
    app.settle()
    expect(app.trouble).to_be_empty()
    assert app.medians("mean_catch")[0] > good[0]


def test_too_much_work_and_a_repeated_name_are_refused(app):
    app.expects_failed_requests = True
    app.rename("Survey level")
    expect(app.page.get_by_text("Another candidate has that name.")).to_be_visible()

    app.page.get_by_text("Simulation settings").click()
    app.type_number("Futures for each model", "999999")
    app.settle("out-of-date")
    expect(app.page.locator(".refused .error")).to_have_text(
        "“Futures for each model” must be at most 5,000."
    )
    app.type_number("Futures for each model", "10")
    app.settle()
    expect(app.page.get_by_text("40 possible futures")).to_be_visible()


def test_a_damaged_address_is_explained(app):
    app.expects_failed_requests = True
    draft = {"fishery": "torres-lobster", "candidates": [{"letter": "A", "name": "x", "rule": 3}]}
    misshapen = base64.urlsafe_b64encode(json.dumps(draft).encode()).decode()
    for address, message in [
        ("/#draft=eyJmaXNoZ", "could not be read"),
        (f"/#draft={misshapen}&page=nowhere&candidate=Z", "could not be read"),
        ("/s/mistyped", "no saved scenario"),
    ]:
        app.page.goto(address)
        expect(app.trouble).to_contain_text(message)
        expect(app.headline).to_contain_text("lands about")
        app.page.get_by_role("button", name="Dismiss").click()
        expect(app.trouble).to_be_empty()


def test_the_page_outlives_the_server_and_recovers(visit, sqlite_url):
    with Server({"PLIMSOLL_DATABASE_URL": sqlite_url}) as server:
        app = visit(server.url)
        app.expects_failed_requests = True
        before = app.medians("mean_catch")

        server.kill()
        app.slider("Tuning: slider").press("Home")
        app.settle("out-of-date")
        expect(app.trouble).to_contain_text("Cannot reach the server")
        assert app.medians("mean_catch") == before

        server.start()
        app.settle()
        expect(app.trouble).to_be_empty()
        expect(app.slider("Tuning: slider")).to_have_value("0")
        assert app.medians("mean_catch")[0] < before[0]


def test_saved_results_stand_in_until_fresh_ones_come(app):
    link = app.share("Before the outage")
    app.expects_failed_requests = True
    app.page.route("**/api/simulations*", lambda route: route.abort())
    saved, shown = app.page.evaluate(
        """async (id) => {
          const { Simulator } = await import("/static/js/scenario/simulator.js");
          const { withLetters } = await import("/static/js/scenario/draft.js");
          const scenario = await (await fetch(`/api/scenarios/${id}`)).json();
          const [simulator, draft] = [new Simulator(() => {}), withLetters(scenario.spec)];
          return [simulator.saved(scenario, draft), simulator.results(draft, {})];
        }""",
        link.split("/s/")[1],
    )
    assert len(shown["outcomes"]) == 4
    assert shown["outcomes"] == saved["outcomes"]
    assert not shown["current"]
