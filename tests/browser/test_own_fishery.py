import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE
from tests.support import SHARED

OWN = "/#page=own"
SWORDFISH = [SHARED / "data/as-saved" / f"{kind}SWO_SA.csv" for kind in ("Catch", "cpue", "se")]


def finish(app):
    expect(app.page.locator(".fit-job .job")).to_have_attribute(
        "data-status", "done", timeout=60_000
    )


def build_and_save(app):
    app.press("Next: build a reference set")
    app.page.get_by_label("Also the Fox model").uncheck()
    app.press("Build the reference set")
    finish(app)
    app.press("Save the fishery")
    expect(app.textbox("The fishery's link")).to_have_value(re.compile(r"/f/\w+$"))
    return app.textbox("The fishery's link").input_value()


@pytest.mark.skipif(not SWORDFISH[0].is_file(), reason="the shared folder is absent")
def test_three_swordfish_files_from_upload_to_box_plots(visit):
    app = visit(OWN)
    page = app.page
    page.locator(".drop input[type=file]").set_input_files(SWORDFISH)
    app.press("Use these data")
    expect(page.locator(".roles tbody tr")).to_have_count(9)
    expect(page.get_by_label("Errors of cpueswo_sa:sa_ll")).to_have_value("seswo_sa:sa_ll")
    app.textbox("Name of the fishery").fill("Swordfish <b>SA</b>")
    app.press("Next: fit a model")
    app.textbox("Retrospective years").fill("0")
    app.choose("Method", "Observation error only")
    app.press("Fit the model")
    finish(app)
    expect(page.locator(".fit-warnings")).to_contain_text("cannot determine the stock")
    expect(page.locator(".index-fits .chart")).to_have_count(8)
    expect(page.get_by_role("button", name="Estimate the first year's stock")).to_be_visible()
    build_and_save(app)

    app.press("Explore rules on it")
    expect(app.headline).to_contain_text("lands about")
    app.settle()
    # The third starting rule holds the mean of the file's last five catches.
    rows = SWORDFISH[0].read_text().split()[-5:]
    recent = sum(float(row.split(",")[1]) for row in rows) / 5
    assert app.medians("mean_catch")[2] == pytest.approx(recent, rel=0.02)
    expect(page.locator(".masthead option:checked")).to_have_text("Swordfish <b>SA</b>")
    app.go("Assumptions")
    expect(page.locator(".fit-warnings")).to_contain_text("cannot determine the stock")


def test_the_sample_becomes_a_fishery_that_someone_else_can_use(visit):
    app = visit(OWN)
    app.expects_failed_requests = True
    page = app.page
    app.press("Try the simulated sample")
    expect(page.locator(".sample")).to_contain_text("Simulated, not observed")
    app.assert_accessible()
    app.press("Next: fit a model")
    app.textbox("Retrospective years").fill("99")
    app.press("Fit the model")
    expect(app.textbox("Retrospective years")).to_have_attribute("aria-invalid", "true")
    app.textbox("Retrospective years").fill("1")
    page.route("**/api/jobs/*", lambda route: route.abort())
    app.press("Fit the model")
    expect(page.get_by_text("will keep asking about the fit")).to_be_visible()
    page.unroute("**/api/jobs/*")
    page.reload()
    finish(app)
    # The sample was simulated with K = 12,000 t.
    cells = page.get_by_role("row", name="Unfished stock (K)").locator("td").all_inner_texts()
    _, low, high = (int(re.sub(r"\D", "", cell)) for cell in cells)
    assert low < 12_000 < high < 3 * low
    expect(page.get_by_text("Enough effective draws")).to_be_visible()
    app.chart("fitted_status")
    app.assert_accessible()

    other = visit(build_and_save(app), viewport=PHONE)
    expect(other.page.locator(".caveat")).to_contain_text("a simulated sample")
    other.go("Season")
    expect(other.headline).to_contain_text("The TAC for")
    other.page.reload()
    expect(other.page.locator(".fishery option:checked")).to_have_text("My fishery")


def test_a_copy_is_edited_exported_and_imported(visit):
    app = visit(OWN)
    app.expects_failed_requests = True
    page = app.page
    app.press("Copy and edit")
    app.textbox("Catch (t), 2014").fill("750")
    page.get_by_text("Stock, indices and fleet").click()
    page.locator("summary").get_by_text("Stock", exact=True).click()
    app.textbox("Steepness").fill("7")
    page.reload()
    app.press("Save as a new fishery")
    expect(app.textbox("Steepness")).to_be_focused()
    expect(app.textbox("Steepness")).to_have_accessible_description("This must be at most 1.")
    app.textbox("Steepness").fill("0,8")
    app.press("Save as a new fishery")
    file = app.download(page.get_by_role("button", name="Export as a file"))
    definition = json.loads(file.read_text())["definition"]
    assert definition["world"]["stock"]["steepness"] == 0.8
    assert definition["history"]["catch"]["2014"] == 750

    other = visit(OWN)
    other.page.locator("input[accept='.json']").set_input_files(file)
    expect(other.page.locator(".caveat")).to_contain_text("This is an edited copy")
    assert other.page.url == app.textbox("The fishery's link").input_value()


def test_columns_in_doubt_are_asked_about_with_a_plot_of_each(visit):
    app = visit(OWN)
    rows = [
        f"{2000 + at},{500 + at * 37 % 90},{60 + at * 53 % 70},{2 - at / 20},{30 + at}"
        for at in range(12)
    ]
    app.page.get_by_label("Or paste cells").fill(
        "\n".join(["year,catch,recreational catch,cpue,vessels", *rows])
    )
    app.press("Use these data")

    questions = app.page.get_by_role("list", name="Questions about the columns")
    expect(questions).to_contain_text("Which of these make up the catch?")
    expect(app.page.locator(".roles svg")).to_have_count(4)
    expect(app.page.get_by_label("Use of vessels")).to_have_value("ignored")
    app.page.get_by_label("Use of catch").select_option("catch")
    expect(questions).to_be_hidden()


def test_the_editor_adds_and_removes_an_index_a_sector_and_a_model(visit):
    app = visit(OWN)
    page = app.page
    app.press("Copy and edit")
    for title in (
        "Stock, indices and fleet",
        "Indices",
        "Fleet",
        "Sectors",
        "Versions of the stock (operating models)",
    ):
        page.get_by_text(title, exact=True).click()
    for noun in ("an index", "a sector", "a version of the stock"):
        app.press(f"Add {noun}")
    for title in ("TVH catch rate", "PNG"):
        page.locator("summary").get_by_text(title, exact=True).or_(
            page.locator(f"summary:text-is('{title}')")
        ).click()
        app.press(f"Remove “{title}”")
    app.press("Save as a new fishery")

    file = app.download(page.get_by_role("button", name="Export as a file"))
    definition = json.loads(file.read_text())["definition"]
    assert "cpue_tvh" not in definition["world"]["indices"]
    assert "index_7" in definition["world"]["indices"]
    assert list(definition["world"]["fleet"]["sectors"]) == ["tib", "tvh", "sector_4"]
    assert len(definition["operating_models"]) == 5
