from xml.etree import ElementTree

from playwright.sync_api import expect

AWKWARD_NAME = '=1+1 <b>"x",</b> &amp; %{y} $a$ <img src=x>'


def test_downloads_explain_themselves_and_names_stay_text(app):
    caveat = app.page.request.get("/api/fisheries").json()[0]["caveat"]
    app.rename(AWKWARD_NAME)
    expect(app.page.locator(".legend li").first).to_contain_text(AWKWARD_NAME)
    card = app.chart("mean_catch")
    card.locator("summary").click()
    expect(card.get_by_role("rowheader").first).to_have_text(f"A: {AWKWARD_NAME}")

    svg = ElementTree.parse(app.download(card.get_by_role("button", name="SVG")))
    text = " ".join(" ".join(svg.getroot().itertext()).split())
    for expected in ("Average catch", AWKWARD_NAME, "Constant 700 t", caveat):
        assert expected in text

    png = app.download(card.get_by_role("button", name="PNG"))
    assert png.read_bytes().startswith(b"\x89PNG")

    heading, *rows = app.download_rows(card.get_by_role("button", name="CSV"))
    median = heading.index("Median (tonnes)")
    assert [float(row[median]) for row in rows[:4]] == app.medians("mean_catch")
    assert [caveat] in rows

    app.go("Compare")
    rows = app.download_rows(app.page.get_by_role("button", name="Download CSV"))
    assert rows[1][:2] == ["A", f"'{AWKWARD_NAME}"]
