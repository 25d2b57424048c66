"""Taking data back, and a room across tabs and browsers."""

from playwright.sync_api import expect

from tests.browser.driver import quick_draft
from tests.browser.test_meeting import confirm, join, show


def test_whoever_saved_a_link_can_delete_it_and_the_link_then_says_so(visit):
    app = visit(quick_draft("explore"))
    app.expects_failed_requests = True
    link = app.share("Private")
    guest = visit(link)
    guest.expects_failed_requests = True
    expect(guest.page.get_by_role("button", name="Delete")).to_have_count(0)

    app.press("Delete Private")
    with app.page.expect_navigation():
        confirm(app, "Delete for good")

    guest.page.reload()
    expect(guest.trouble).to_contain_text("deleted")


def test_seven_tabs_are_one_person_and_a_facilitator_can_move(visit):
    host = visit(quick_draft("meeting"))
    host.press("Open the room")
    link = host.page.locator(".invitation a").get_attribute("href")
    ana = join(visit, link, "Ana", "Science")
    tabs = [ana.page.context.new_page() for _ in range(6)]
    for tab in tabs:
        tab.goto(link)
        expect(tab.get_by_text("Ana · Science")).to_be_visible()
    show(host, "Controls")

    host.press("Copy the private link")

    successor = visit(host.page.get_by_label("Private link").input_value())
    successor.press("Start the discussion")
    successor.press("Open the vote")
    ana.press("Vote for B")

    expect(tabs[-1].get_by_text("Your vote is for B")).to_be_visible()
    expect(host.page.locator(".headcount")).to_have_text("1 person · 1 voted")


def test_a_meeting_takes_the_comparison_that_was_saved_for_it(visit):
    host = visit(quick_draft("meeting"))
    host.expects_failed_requests = True
    host.press("Open the room")
    show(host, "Controls")
    room = host.page.url.partition("#")[0].replace("/r/", "/api/rooms/")
    scenario = host.page.request.get(room).json()["scenario"]

    host.press("Delete this meeting")
    expect(host.page.get_by_role("dialog")).to_contain_text("comparison saved for it")
    with host.page.expect_navigation():
        confirm(host, "Delete for good")

    assert host.page.request.get(f"/api/scenarios/{scenario}").status == 410
