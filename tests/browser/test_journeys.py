"""A fisher, a manager and a facilitator, each from a fresh page, with their count of actions."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE, quick_draft
from tests.browser.test_meeting import choose, join, show

BALANCE = "Survey or catch rates"
SMALL_LAPTOP = {"width": 1366, "height": 768}


@pytest.mark.firefox_too
def test_a_fisher_moves_one_slider_sees_what_it_did_and_undoes_it(visit):
    app = visit(viewport=PHONE)
    page, actions = app.page, app.count_actions()
    expect(page.get_by_text("A harvest rule sets")).to_be_in_viewport()
    expect(app.headline).to_contain_text("Survey 70% lands about")
    app.headline.get_by_role("button", name="futures").click()
    expect(page.get_by_role("note", name="A future is one way")).to_be_visible()
    page.keyboard.press("Escape")
    before = app.medians("aav")

    app.slider(BALANCE).fill("0")
    app.settle()

    assert app.weights() == pytest.approx([87.5, 12.5, 0, 0, 0, 0], abs=0.5)
    figures = page.locator(".last-change")
    expect(figures).to_contain_text("▲ from 9%")
    assert figures.bounding_box()["height"] < PHONE["height"] / 8
    ghost = app.chart("aav").locator(".ghost").get_attribute("data-values")
    assert float(ghost.split(",")[2]) == before[0]
    app.press("Undo")
    app.settle()
    assert app.medians("aav") == before
    assert actions() <= 3
    page.keyboard.press("Control+Shift+Z")
    expect(app.slider(BALANCE)).to_have_value("0")
    app.assert_accessible()


def test_the_tour_can_be_skipped_and_does_not_return(app):
    app.press("Take a short tour")
    app.press("Next")
    expect(app.page.get_by_role("dialog", name="Tour")).to_contain_text("2 of 3")
    app.page.get_by_role("button", name="Skip", exact=True).click()
    app.page.reload()
    app.settle()
    expect(app.page.get_by_text("Take a short tour")).to_have_count(0)


def test_every_fishery_has_the_one_slider_and_keeps_its_own_draft(visit):
    app = visit(viewport=SMALL_LAPTOP)
    expect(app.page.locator('[data-chart="ends_below_limit"] .plot')).to_be_in_viewport(ratio=1)
    names = ["Torres Strait lobster", "South African hake", "West coast rock lobster"]
    for at, name in enumerate(names):
        app.choose("Fishery", name)
        expect(app.page).to_have_title(re.compile(name))
        app.slider(BALANCE).fill(str(60 + at))
    for at, name in enumerate(names):
        app.choose("Fishery", name)
        expect(app.slider(BALANCE)).to_have_value(str(60 + at))
    expect(app.page.get_by_text("cannot tell the stock's size")).to_have_count(1)


def test_a_manager_shares_the_best_weighting_at_equal_risk_and_its_worst_trial(visit):
    app = visit(quick_draft("explore", replicates=50), viewport=SMALL_LAPTOP)
    actions = app.count_actions()

    app.choose("Compare a set", "The weightings of Table 5")
    app.page.get_by_role("link", name="Tune all candidates").click()
    app.run_job("2 futures in 100 end below the limit")
    app.go("Trials")
    app.run_job("Run the trials")
    app.page.get_by_role("button", name="Share", exact=True).click()
    app.page.get_by_label("A note for whoever").fill("For <b>Tuesday</b>")
    app.press("Save and copy link")
    expect(app.page.get_by_text("Link copied.")).to_be_visible()

    assert actions() <= 10
    guest = visit(app.page.get_by_label("Link", exact=True).input_value())
    verdict = guest.page.locator(".verdict-words")
    expect(verdict.get_by_role("heading")).to_contain_text("At about equal risk")
    expect(verdict).to_contain_text("Risk in the worst trial")
    guest.assert_accessible()
    guest.page.goto(verdict.get_by_role("link", name="brief").get_attribute("href"))
    expect(guest.page.locator(".brief tbody tr")).to_have_count(8)
    expect(guest.page.locator(".brief")).to_contain_text("Risk in its worst trial")
    expect(guest.page.get_by_text("For <b>Tuesday</b>")).to_be_visible()
    # A4, less its margins, in the pixels of CSS.
    assert guest.page.locator(".detail").bounding_box()["y"] < (297 - 31) / 25.4 * 96 + 60


def test_a_link_holds_the_tuning_in_use_and_not_one_that_was_undone(visit):
    app = visit(quick_draft("tune"))
    kept = app.run_job("Catch of 650 t")
    app.run_job("Catch of 700 t")
    app.page.go_back()
    expect(app.page.locator(".tuned h2")).to_contain_text("650 t")

    link = app.share("Tuned")

    jobs = app.page.request.get(f"/api/scenarios/{re.search('/s/([^#]+)', link)[1]}").json()["jobs"]
    assert [job["id"] for job in jobs] == [kept["id"]]


def test_a_candidate_sets_a_season_and_the_next_one_carries_on(visit):
    app = visit("/f/sa-hake")
    app.press("Use candidate A")
    expect(app.headline).to_contain_text("The TAC for 2012")
    expect(app.page.get_by_role("combobox", name="Fishery")).to_have_value("sa-hake")
    tac = app.headline.locator("strong").first.inner_text()

    app.expects_failed_requests = True
    app.press("Start next season")

    expect(app.page.get_by_text("needs each species' catch for 2011").first).to_be_in_viewport()
    carried = float(app.page.get_by_role("textbox", name=re.compile("^TAC.*2012")).input_value())
    assert carried == pytest.approx(float(re.sub(r"[^\d.]", "", tac)), abs=0.5)


def test_a_facilitator_calls_two_rounds_counts_hands_and_shows_the_decision(visit):
    host = visit(quick_draft("meeting"), viewport={"width": 1280, "height": 720})
    wall = host.page
    host.press("Open the room")
    link = wall.locator(".invitation a").get_attribute("href")
    actions = host.count_actions()
    ana = join(visit, link, "Ana", "Science")
    choose(ana, "Charts")
    ana.chart("ends_below_limit")

    host.press("Start the discussion")
    host.press("Open the vote")
    ana.press("Vote now")
    ana.press("Vote for A")
    expect(wall.locator(".headcount")).to_contain_text("1 voted")
    expect(wall.locator(".tally")).to_have_count(0)
    host.press("Close the vote")
    expect(wall.locator(".tally strong")).to_have_text(["1", "0", "0"])
    host.press("Vote again")
    expect(ana.page.locator(".call")).to_contain_text("vote")
    ana.press("Vote for B")
    show(host, "Controls")
    wall.get_by_label("Hands for B").fill("4")
    host.press("Count these hands")
    expect(wall.get_by_text("4 hands counted in round 2.")).to_be_visible()
    host.press("Close the vote")
    wall.get_by_label("The meeting chose").select_option(label="B: Jumpy")
    wall.get_by_label("Reasons").fill("Most votes.")
    host.press("Record the decision")
    show(host, "Projector")

    expect(wall.locator(".projector")).to_have_attribute("data-screen", "decision")
    assert wall.locator(".decision").bounding_box()["width"] > 1100
    assert actions() <= 12
    host.assert_accessible()
    rounds = wall.request.get(f"/api/rooms/{re.search('/r/([^#]+)', wall.url)[1]}").json()["rounds"]
    assert [each["tally"]["Jumpy"] for each in rounds] == [0, 5]


@pytest.mark.parametrize("fishery", ["torres-lobster", "west-coast-lobster", "sa-hake"])
def test_a_phones_table_shows_the_whole_risk_beside_the_catch(visit, fishery):
    page = visit(f"/f/{fishery}#page=compare", viewport=PHONE).page
    risk = page.locator(".scoreboard tbody tr").last.locator("td").nth(1)
    frame = page.locator(".scoreboard .scroller").first.bounding_box()
    box = risk.bounding_box()
    assert box["x"] + box["width"] <= frame["x"] + frame["width"] + 1


def test_a_draft_that_was_shared_outlasts_a_visit_to_another_fishery(app):
    app.slider(BALANCE).fill("55")
    app.settle()
    app.share("Mine")
    app.choose("Fishery", "South African hake")
    expect(app.page).to_have_title(re.compile("hake"))
    app.choose("Fishery", "Torres Strait lobster")
    expect(app.slider(BALANCE)).to_have_value("55")
