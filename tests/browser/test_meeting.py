import re

import httpx
import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE, quick_draft
from tests.support.rooms import Room
from tests.support.specs import constant

# What a phone on a venue's Wi-Fi lacks, and a test on 127.0.0.1 would otherwise have.
PLAIN_HTTP = "delete Navigator.prototype.clipboard; delete Crypto.prototype.randomUUID"
SPILLS = """[document.documentElement, ...document.querySelectorAll('.projector, .projector .card')]
  .filter(box => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
  .map(box => box.className)"""


def join(visit, link, name, sector):
    phone = visit(link, viewport=PHONE, prepare=lambda page: page.add_init_script(PLAIN_HTTP))
    phone.page.get_by_label("Your name").fill(name)
    phone.page.get_by_label("Your sector", exact=True).select_option(label=sector)
    phone.press("Join")
    expect(phone.page.get_by_text(f"{name} · {sector}")).to_be_visible()
    return phone


def choose(app, name):
    app.page.get_by_role("radio", name=name, exact=True).check()


def show(app, view):
    app.page.get_by_role("navigation").get_by_role("link", name=view).click()


def confirm(app, action):
    app.page.get_by_role("dialog").get_by_role("button", name=action).click()


@pytest.mark.firefox_too
def test_a_meeting_from_the_short_link_to_the_report(visit):
    host = visit(quick_draft("meeting"))
    wall, tally = host.page, host.page.locator(".tally")
    wall.get_by_label("Title of the meeting").fill("Lobster <b>RAG</b>")
    host.assert_accessible()
    host.press("Open the room")
    expect(wall.get_by_role("heading", level=1)).to_have_text("Lobster <b>RAG</b>")
    assert re.search(r"/r/[\w-]+$", wall.url)
    expect(wall.get_by_text("Phones cannot reach this computer")).to_be_visible()
    wall.wait_for_function("() => document.querySelector('.invitation img').naturalWidth > 0")
    link = wall.locator(".invitation a").get_attribute("href")
    ana, ben = join(visit, link, "Ana", "Science"), join(visit, link, "Ben", "Management")
    expect(ana.page.get_by_role("link", name="Controls", include_hidden=True)).to_have_count(0)

    host.press("Start the discussion")
    host.press("Open the vote")
    show(host, "Controls")
    wall.get_by_label("Show the tally").check()
    show(host, "Projector")
    ana.press("Vote for A")
    ben.press("Vote for A")
    expect(tally).to_have_text(["2", "0", "0"])
    ben.press("Vote for C")
    expect(tally).to_have_text(["1", "0", "1"])
    expect(wall.locator(".headcount")).to_have_text("2 people · 2 voted")
    host.assert_accessible()
    ben.page.reload()
    expect(ben.page.get_by_text("Your vote is for C: Fixed.")).to_be_visible()
    ben.assert_accessible()

    # A copy of a candidate meets the same futures, so it shows the wall's own figure.
    choose(ana, "Try a rule")
    expect(ana.headline).to_contain_text(wall.locator(".room-table td").first.inner_text())
    before = ana.headline.inner_text()
    ana.page.get_by_role("slider").first.fill("0")
    expect(ana.headline).not_to_have_text(before, use_inner_text=True)
    ana.page.get_by_label("A name for it").fill("Less survey")
    ana.page.get_by_label("Why?").fill("The divers see it first.")
    ana.press("Propose")
    ana.assert_accessible()
    show(host, "Controls")
    proposal = wall.get_by_role("article").filter(has_text="The divers see it first.")
    expect(ana.headline).to_contain_text(proposal.locator("dd").first.inner_text())
    host.assert_accessible()
    host.press("Accept Less survey")
    expect(ana.page.locator(".room-list")).to_have_text("Less surveyAccepted")

    choose(host, "Priorities")
    ben.slider("Average catch").fill("8")
    ben.press("Send my priorities")
    expect(ben.page.get_by_text("1 so far")).to_be_visible()
    expect(ana.headline).to_be_visible()
    choose(host, "Shortlist")

    ben.expects_failed_requests = True
    ben.page.context.set_offline(True)
    expect(ben.trouble.last).to_contain_text("Not connected to the meeting")
    # In Firefox, filling a box for a number adds to what it holds.
    wall.get_by_role("spinbutton", name="Target").press("ControlOrMeta+a")
    wall.keyboard.type("600")
    host.press("Tune all")
    host.press("Use the tuned rules")
    expect(wall.locator(".room-figures dd:has-text('600')")).to_have_count(4)
    ben.page.context.set_offline(False)
    expect(ben.page.get_by_text("Votes cleared: 2")).to_be_visible()
    expect(ben.trouble.last).to_be_empty()
    expect(ben.page.get_by_text("You have one vote")).to_be_visible()

    wall.get_by_label("Show the tally").uncheck()
    expect(ben.page.locator(".ballot .tag:visible")).to_have_count(0)
    ben.press("Vote for B")
    ana.page.get_by_label("Follow the facilitator").check()
    ana.press("Vote for D")
    expect(wall.locator(".headcount")).to_have_text("2 people · 2 voted")
    host.press("Remove Ben")
    confirm(host, "Remove")
    expect(ben.page.get_by_text("The facilitator removed you")).to_be_visible()
    choose(ana, "Room")
    expect(ana.page.get_by_label("Link", exact=True)).to_have_value(link)
    ana.press("Copy link")
    expect(ana.page.get_by_text("Link copied.")).to_be_visible()

    wall.get_by_label("The meeting chose").select_option(label="D: Less survey")
    wall.get_by_label("Reasons").fill("Steadier for the same catch.")
    host.press("Record the decision")
    expect(ana.page.locator(".decision")).to_contain_text("Steadier for the same catch.")
    host.press("Close the meeting")
    confirm(host, "Close for good")
    expect(ana.page.get_by_text("This meeting has closed")).to_be_visible()
    expect(ana.page.locator(".tally")).to_have_text(["0", "0", "0", "1"])
    for name in ("Workbook", "Export"):
        assert wall.request.get(wall.get_by_role("link", name=name).get_attribute("href")).ok
    ana.page.get_by_role("link", name="Read the meeting's report").click()
    expect(ana.page).to_have_url(re.compile("/report$"))
    for words in ("Steadier for the same catch.", "The divers see it first."):
        expect(ana.page.locator("body")).to_contain_text(words)

    wall.goto("/#page=saved")
    expect(wall.locator(".saved-list a[href^='/r/']")).to_have_text("Lobster <b>RAG</b>")


def test_a_full_room_fits_the_projector(visit, live_server):
    with httpx.Client(base_url=live_server.url, timeout=60) as client:
        room = Room(client)
        names = [
            f"A fixed catch of {tac} t, as the processors proposed" for tac in range(500, 800, 50)
        ]
        six = [{"name": name, "rule": constant(500 + 50 * at)} for at, name in enumerate(names)]
        room.call("PUT", "/shortlist", room.facilitator, {"candidates": six})
        wants = {"TIB": "mean_catch", "TVH": "mean_catch", "Science": "final_depletion"}
        for at, sector in enumerate([*wants] * 3 + ["Processors", "Processors", "Management"]):
            token = room.join(sector)
            room.vote(token, names[at % 6])
            room.call("PUT", "/priorities", token, {"priorities": {wants.get(sector, "aav"): 1}})
        wall = visit(f"/r/{room.id}#projector").page
        expect(wall.locator(".support dt")).to_have_text(
            ["Science", "TIB", "TVH", "Management + Processors"]
        )
        expect(wall.locator(".divides")).to_contain_text(
            "most to Science (100%), least to TIB (0%)"
        )
        expect(wall.locator(".compromise")).to_contain_text(room.view()["compromise"]["candidate"])
        for screen in ("invitation", "shortlist", "charts", "votes", "priorities", "overview"):
            focus = {"screen": screen, "candidate": names[1]}
            room.call("PATCH", "", room.facilitator, {"focus": focus})
            expect(wall.locator(".projector")).to_have_attribute("data-screen", screen)
            for width, height in ((1920, 1080), (1280, 720)):
                wall.set_viewport_size({"width": width, "height": height})
                wall.wait_for_function(f"() => {SPILLS}.length === 0", timeout=5000)


def test_a_mistyped_short_link_says_so(visit):
    app = visit("/j/nosuchroom", viewport=PHONE)
    app.expects_failed_requests = True
    expect(app.page.get_by_role("heading")).to_have_text("No meeting has this link")


def test_each_call_to_vote_is_seen_and_says_what_happened(visit, live_server):
    with httpx.Client(base_url=live_server.url, timeout=60) as client:
        room = Room(client)
        eight = [{"name": f"{tac} t", "rule": constant(tac)} for tac in range(500, 900, 50)]
        room.call("PUT", "/shortlist", room.facilitator, {"candidates": eight})
        room.call("PATCH", "", room.facilitator, {"step": "vote", "focus": {"screen": "charts"}})
        wall = visit(f"/r/{room.id}#projector", viewport={"width": 1280, "height": 720}).page
        expect(wall.locator(".box")).to_have_count(32)
        wall.wait_for_function(f"() => {SPILLS}.length === 0", timeout=5000)
        phone = join(visit, f"/r/{room.id}", "Ana", "Science")
        choose(phone, "Shortlist")

        def vote_then(change, words):
            phone.page.get_by_role("button", name="Vote for").last.click()
            expect(phone.page.locator(".call")).to_be_empty()
            change()
            expect(phone.page.get_by_text(words)).to_be_in_viewport()

        def another_round():
            for step in ("result", "vote"):
                room.call("PATCH", "", room.facilitator, {"step": step})

        vote_then(another_round, "The vote is open.")
        vote_then(
            lambda: room.call("PUT", "/shortlist", room.facilitator, {"candidates": eight[:-1]}),
            "Your vote was cleared.",
        )
