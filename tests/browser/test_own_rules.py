import re

import pytest
from playwright.sync_api import expect

FORMULA = "base = PARAMETER(500, 0, 1500)\n# <img src=x>\ntac = base * (1 + TREND(pre1, 5))"


def test_a_formula_is_typed_mended_tuned_and_shared(visit):
    app = visit("/")
    page = app.page
    app.choose("Start from", "Formula: the Torres Strait rule")
    box = app.textbox("Formula")
    expect(app.slider("survey: slider")).to_be_visible()
    app.settle()
    figures = app.headline.locator("strong").all_inner_texts()

    app.expects_failed_requests = True
    box.fill(FORMULA.replace("pre1", "per1"))
    expect(page.locator(".rule-editor")).to_contain_text("Line 3, column 25")
    expect(page.locator(".rule-editor")).to_contain_text("Did you mean pre1?")
    expect(page.locator(".mistake mark")).to_have_text("per1")
    assert app.headline.locator("strong").all_inner_texts() == figures

    box.fill(FORMULA)
    expect(app.slider("base: slider")).to_be_visible()
    page.get_by_text("Series and functions").click()
    expect(page.get_by_role("button", name="TREND(series, values)")).to_be_visible()
    app.assert_accessible()
    app.go("Compare")
    app.go("Tune")
    tuned = app.run_job("Catch of 650 t")["result"]["candidates"][0]
    assert tuned["parameter"] == "base"
    app.go("Explore")
    link = app.share("Typed")

    guest = visit(link)
    expect(guest.textbox("Formula")).to_have_value(FORMULA)
    expect(guest.page.get_by_role("spinbutton", name="base")).to_have_value(f"{tuned['value']:.4g}")
    expect(guest.headline).to_contain_text("650 t")
    report = guest.page.request.get(f"/api/scenarios/{re.search('/s/([^#]+)', link)[1]}/report")
    assert "&lt;img src=x&gt;" in report.text()


def test_a_curves_corner_is_dragged_and_moved_by_keyboard(visit):
    app = visit("/")
    page = app.page
    app.choose("Start from", "US 40-10")
    corner = page.get_by_role("button", name=re.compile("^Trigger: "))
    expect(corner).to_have_accessible_name(re.compile("at 40%$"))
    app.settle()
    before, headline = app.simulations[-1]["candidates"][0]["rule"], app.headline.inner_text()

    corner.hover()
    place = corner.bounding_box()
    page.mouse.down()
    page.mouse.move(place["x"] + 50, place["y"] + 60, steps=5)
    expect(app.headline).not_to_have_text(headline, use_inner_text=True)
    page.mouse.up()
    app.settle()
    dragged = app.simulations[-1]["candidates"][0]["rule"]
    assert dragged["status_trigger"] > 0.45
    assert dragged["harvest_rate"] < 0.8 * before["harvest_rate"]

    corner.press("ArrowLeft")
    app.settle()
    moved = app.simulations[-1]["candidates"][0]["rule"]
    assert moved["status_trigger"] < dragged["status_trigger"]
    assert moved["harvest_rate"] == pytest.approx(dragged["harvest_rate"])
    app.assert_accessible()


def test_a_measure_of_ones_own_is_a_standard_and_travels_in_the_link(visit):
    app = visit("/#page=compare")
    page, label = app.page, "TIB catch under 150 t in any year, years 1–5"
    page.get_by_text("A measure of your own").click()
    app.choose("Quantity", "TIB catch")
    page.get_by_label("Threshold").fill("150")
    app.press("Add the measure")
    app.press("Add a standard")
    app.choose("Standard 1: result", label)
    page.get_by_label("Standard 1: value").fill("1")
    page.get_by_label("Standard 1: value").blur()
    app.settle()

    guest = visit(app.share("Lean years")).page
    expect(guest.locator(".verdict-card")).to_contain_text("meet the standard (TIB catch under")
    expect(guest.get_by_role("table").filter(has_text="TIB catch under").first).to_be_visible()
