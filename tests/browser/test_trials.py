from playwright.sync_api import expect

from tests.browser.driver import quick_draft


def test_only_real_differences_are_shaded_and_the_sizes_are_said_to_be_assumed(visit):
    app = visit(quick_draft("trials"))
    result = app.run_job("Run the trials")["result"]
    app.choose("Result", "Average catch")

    def cells(trial):
        return app.page.get_by_role("row", name=trial).locator("td")

    expect(app.page.get_by_text("The size of each trial is assumed")).to_be_visible()
    # A fixed TAC reads no survey, and a tenth less of it is a tenth less catch.
    expect(cells("Mid-year survey off").last).to_contain_text("no change")
    expect(cells("Steady undercatch").last).to_have_class("real worse")
    expect(cells("Mid-year survey on").first).to_contain_text("reweighted")
    gaps = [
        trial["differences"]["mean_catch"]
        for candidate in result["candidates"]
        for trial in candidate["trials"].values()
    ]
    real = sum(gap["low"] > 0 or gap["high"] < 0 for gap in gaps)
    expect(app.page.locator(".trials .real")).to_have_count(real)

    exceeds = result["candidates"][0]["preliminary"][0]["exceeds"]["p"]
    early = app.page.locator(".preliminary td").first
    expect(early).to_contain_text(f"{int(exceeds * 100 + 0.5)} in 100")
    heading, *rows = app.download_rows(app.page.get_by_role("button", name="Download CSV"))
    column = heading.index("Mean paired difference (tonnes)")
    assert sorted(float(row[column]) for row in rows[: len(gaps)]) == sorted(
        gap["mean"] for gap in gaps
    )
    app.assert_accessible()
