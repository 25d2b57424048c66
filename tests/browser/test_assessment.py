from playwright.sync_api import expect

from tests.support.assessments import report

DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.querySelector(".drop").dispatchEvent(new DragEvent("drop", { dataTransfer }));
}"""


def test_from_a_dropped_report_to_a_shared_comparison(visit):
    app = visit("/")
    page = app.page
    app.choose("Fishery", "Your own…")
    page.get_by_role("radio", name="An accepted assessment").check()
    page.evaluate(DROP, ["Report.sso", report()[:9000]])
    expect(page.locator(".job .error")).to_contain_text("cut short", timeout=60_000)
    app.press("Remove Report.sso")

    # Long enough that the browser packs it.
    page.evaluate(DROP, ["Report.sso", report() + "#\n" * 60_000])
    expect(page.get_by_role("row", name="MSY (t) 0.0%").first).to_be_visible(timeout=60_000)
    expect(page.get_by_text("Every fleet takes a fixed share")).to_be_visible()
    page.get_by_text("Name, target, limit and alternatives").click()
    app.textbox("Name of the fishery").fill("Our <cod>")
    page.get_by_role("checkbox", name="Lower steepness").check()
    app.press("Read again")
    expect(page.get_by_text("Our <cod>: Stock Synthesis")).to_be_visible(timeout=60_000)
    app.assert_accessible()
    app.press("Save the fishery")
    app.press("Explore rules on it")
    app.settle()

    app.pick("C")
    before = app.headline.inner_text()
    app.drag("Yearly TAC: slider", 0.1)
    expect(app.headline).not_to_have_text(before, use_inner_text=True)
    app.go("Compare")
    guest = visit(app.share("Our comparison"))
    guest.go("Breakdown")
    shared = guest.page
    expect(shared.get_by_role("table").filter(has_text="Trawl").first).to_be_visible()
    with shared.expect_download() as download:
        shared.get_by_text("Report and files").click()
        shared.get_by_role("button", name="For the Slick viewer").click()
    assert download.value.suggested_filename == "plimsoll-our-comparison.slick"


def test_the_sample_says_that_it_is_made_up_and_outlasts_a_reload(visit):
    app = visit("/#page=own&step=assessment")
    app.press("Try a made-up sample")
    expect(app.page.get_by_role("row", name="Ricker")).to_be_visible(timeout=60_000)
    app.page.reload()
    app.press("Save the fishery")
    app.press("Explore rules on it")
    expect(app.page.get_by_text("This stock is made up").first).to_be_visible()
