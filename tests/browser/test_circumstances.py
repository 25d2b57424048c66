from playwright.sync_api import expect

from tests.browser.driver import PHONE, quick_draft

# Made up. The survey is far below any simulated future, and the catch is near the 850 t TAC.
OBSERVED = "Year;pre1;Catch\n2016;0,001;850\n2017;0,001;\n"


def test_from_observations_to_a_recorded_finding(visit):
    app = visit(quick_draft("circumstances", replicates=50))
    app.expects_failed_requests = True
    page = app.page
    app.press("Save the current comparison")
    app.choose("Rule in use", "C: Fixed")
    earlier = page.get_by_role("textbox", name="Survey, age 1, 2014", exact=True)
    app.press("Upload or paste")
    page.locator("input[type=file]").set_input_files(
        {"name": "since.csv", "mimeType": "text/csv", "buffer": OBSERVED.encode()}
    )
    app.press("Use these data")
    earlier.fill("0")
    expect(earlier).to_have_attribute("aria-invalid", "true")
    earlier.fill("5")
    sentence = "2 of 3 observations fall outside the predicted range."
    expect(app.headline).to_contain_text(sentence)
    page.get_by_label("Reason").fill("Two failed surveys <b>running</b>.")
    page.reload()
    expect(app.headline).to_contain_text("luck alone")
    symbols = app.plotted("pre1-evidence", "plot.data.at(-1).marker.symbol")
    assert symbols == ["circle", "triangle-down", "triangle-down"]

    page.get_by_label("A survey is well outside").check()
    page.get_by_label("a risk to the stock").check()
    page.get_by_label("Cut the TAC by").fill("20")
    figures = ["850\u00a0t", "down 20%", "680\u00a0t", "2018: due"]
    expect(page.locator(".finding-form dd")).to_have_text(figures)
    app.assert_accessible()
    app.press("Record the finding")
    page.wait_for_url("**/e/*")

    guest = visit(page.url, viewport=PHONE, color_scheme="dark")
    expect(guest.page.locator(".recorded dd")).to_have_text(figures)
    expect(guest.page.locator(".reason")).to_have_text("Two failed surveys <b>running</b>.")
    expect(guest.page.locator(".ticked li")).to_have_count(1)
    expect(guest.headline).to_contain_text(sentence)
    expect(guest.page.get_by_role("textbox")).to_have_count(0)
    assert not [url for url in guest.requests if "/api/evidence" in url]
    guest.assert_accessible()
    guest.go("Saved")
    saved = guest.page.get_by_role("link", name="finding for 2018")
    expect(saved).to_have_attribute("href", page.url[page.url.index("/e/") :])
