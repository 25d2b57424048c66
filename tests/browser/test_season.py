import io

import pytest
import xlsxwriter
from playwright.sync_api import expect

from tests.browser.driver import PHONE

SEASON = "/#page=season"
# Flat indices have no trend, so the TAC is the recent catch.
INDICES = "Made up for a test\nYear;Dive survey;pre0;cpue_tvh;cpue_tib\n" + "".join(
    f"{year};2,5;1,5;3;4\n" for year in range(2019, 2024)
)
PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  box.focus();
  box.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));
}"""


def catch_workbook():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name, tonnes in {"Draft": 100, "Final": 600}.items():
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["Year", "Catch", "TAC"])
            for row, year in enumerate(range(2019, 2024), 1):
                sheet.write_row(row, 0, [year, tonnes, 750])
    return content.getvalue()


def upload(app, files):
    app.press("Upload or paste")
    app.page.locator("input[type=file]").set_input_files(
        [{"name": n, "mimeType": "application/octet-stream", "buffer": b} for n, b in files.items()]
    )


def test_from_upload_to_shared_link(visit):
    app = visit(SEASON)
    upload(app, {"indices.csv": INDICES.encode("utf-16"), "catch.xlsx": catch_workbook()})
    app.choose("Sheet", "Final")
    expect(app.page.get_by_role("cell", name="600").first).to_be_visible()
    expect(app.page.get_by_text("Still needed: Survey, age 1.")).to_be_visible()
    app.choose("Use “dive survey” as", "Survey, age 1")
    app.assert_accessible()
    app.press("Use these data")

    sentence = "The TAC for 2024 is 600 t, down 20% from 750 t in 2023."
    expect(app.headline).to_have_text(sentence)
    expect(app.page.get_by_text("Illustrative data")).to_have_count(0)
    rows = app.download_rows(app.page.get_by_role("button", name="Download the calculation"))
    assert (rows[1][1], float(rows[1][2])) == ("TAC for 2024", pytest.approx(600))
    link = app.share("Our 2024 TAC")

    guest = visit(f"{link}).", viewport=PHONE, color_scheme="dark")
    expect(guest.headline).to_have_text(sentence)
    expect(guest.page.locator(".data-note")).to_contain_text("indices.csv")
    assert not [url for url in guest.requests if "/api/advice" in url or "simulations" in url]
    guest.assert_accessible()

    guest.textbox("TAC, 2023").fill("500")
    expect(guest.headline).to_contain_text("up 20% from 500 t")
    assert "/c/" not in guest.page.url
    guest.press("Back to saved")
    expect(guest.headline).to_have_text(sentence)
    guest.go("Saved")
    saved = guest.page.get_by_role("link", name="Our 2024 TAC")
    expect(saved).to_have_attribute("href", link[link.index("/c/") :])


def test_bad_cells_are_named_and_nothing_typed_is_lost(visit):
    app = visit(SEASON)
    app.expects_failed_requests = True
    app.textbox("Catch, 2014").fill("1/267")
    app.page.reload()
    expect(app.page.get_by_text("Catch, 2014: “1/267” is not a number.")).to_be_visible()
    expect(app.headline).to_have_text("There is no TAC yet.")
    app.press("Blank template")
    app.press("Undo")
    expect(app.textbox("Catch, 2014")).to_have_value("1/267")

    app.textbox("Catch, 2013").evaluate(PASTE, "610\r\n620\r\n")
    expect(app.textbox("Catch, 2014")).to_have_value("620")
    app.textbox("Catch, 2013").evaluate(PASTE, "year\tpre1\n2013\t2\n2014\t0\n")
    app.press("Use these data")
    expect(app.page.get_by_text("Pasted cells, row 3, column B")).to_contain_text("above zero")
    expect(app.textbox("Survey, age 1, 2014")).to_have_attribute("aria-invalid", "true")
    expect(app.textbox("Catch, 2014")).to_have_value("620")


def test_published_weights_and_the_illustrative_note_are_saved_as_they_are(visit):
    app = visit(SEASON)
    app.choose("Fishery", "West coast rock lobster")
    app.choose("Procedure", "OMP-2011")
    # The sum of the paper's Table 2.
    expect(app.headline).to_contain_text("2,426 t")
    expect(app.page.locator(".summary")).to_contain_text("After the limit on yearly change")
    expect(app.page.get_by_role("row", name="Nearshore commercial 451 t")).to_be_visible()
    expect(app.page.locator(".panel .tag.assumed")).to_have_count(2)

    app.choose("Fishery", "South African hake")
    app.type_number("Error of West coast survey, deep-water hake", "0")
    row = app.page.get_by_role("row", name="West coast survey, deep-water hake").last
    expect(row.get_by_role("cell").last).to_contain_text("no change")
    link = app.share("Hake")

    request = app.page.request.get(link.replace("/c/", "/api/calculations/")).json()["request"]
    assert sorted(request["rule"]["para_weights"].values()) == [0.25, 0.5, 0.75, 1]
    expect(app.page.locator(".summary")).to_contain_text("Illustrative data")
    expect(app.page.locator(".data-note")).to_contain_text("the rest is made up")


def test_a_cell_is_never_guessed(call):
    read = {"1,234.5": 1234.5, "1 234,5": 1234.5, "0,125": 0.125, "12,5": 12.5, "NA": None}
    for text, value in read.items():
        assert call("base/sheet.js", "readCell", text) == {"value": value}
    for text in ("1,234", "1 2", "0x10", "1e999", "<5"):
        assert text in call("base/sheet.js", "readCell", text)["cause"]
