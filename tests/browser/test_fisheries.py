import re
from itertools import compress

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE


def test_switch_fishery_tune_to_a_named_level_and_share(visit):
    app = visit()
    app.choose("Fishery", "West coast rock lobster")
    expect(app.headline).to_contain_text("its 2006 size")
    app.page.get_by_text("Simulation settings").click()
    app.type_number("Futures for each model", "8")

    app.page.get_by_role("link", name="Tune all candidates").click()
    job = app.run_job("35% recovery by 2021")
    assert job["request"]["first_year"] == 2011
    expect(app.trouble).to_contain_text("10 years from 2011")
    expect(app.page.get_by_text("now use the tuned rules")).to_be_visible()
    expect(app.page.locator(".stale")).to_be_hidden()
    expect(app.page.locator(".scoreboard")).to_contain_text("Constant catch, tuned")
    app.press("Dismiss")
    app.go("Breakdown")
    app.page.get_by_label("Smooth the percentiles").check()
    expect(app.page.locator(".replacement dd")).to_have_count(4)
    yields = app.page.locator(".replacement dd").all_inner_texts()
    link = app.share("Recovery")

    guest = visit(link, viewport=PHONE, color_scheme="dark")
    expect(guest.page.get_by_role("heading", name="All 24 futures, 2011 to 2020")).to_be_visible()
    expect(guest.page.get_by_label("Smooth the percentiles")).to_be_checked()
    expect(guest.page.locator(".replacement dd")).to_have_text(yields)
    guest.assert_accessible()

    def recoveries():
        rows = guest.download_rows(guest.page.get_by_role("button", name="Download CSV"))
        return [float(r[4]) for r in rows if r[:2] == ["Stock at the end against 2006", "All"]]

    # In so few futures, a median may jump past the target.
    reached = [tuned["reached"] for tuned in job["result"]["candidates"]]
    assert sum(reached) >= 3
    assert list(compress(recoveries(), reached)) == pytest.approx([1.35] * sum(reached), abs=0.01)
    guest.choose("Futures", "Low growth only")
    saved = guest.page.request.get(link.split("#")[0].replace("/s/", "/api/scenarios/")).json()
    low = saved["fishery"]["operating_models"][0]["id"]
    assert recoveries() == [
        each["by_model"][low]["statistics"]["biomass_ratio"]["median"]
        for each in saved["result"]["candidates"]
    ]
    assert guest.simulations == []


def test_a_later_rule_moves_every_candidate_to_its_start(app):
    app.choose("Fishery", "West coast rock lobster")
    assert app.simulations[-1]["first_year"] == 2006
    app.choose("Start from", "OMP-2011")
    expect(app.trouble).to_contain_text("cannot take over before 2011")
    assert (app.simulations[-1]["first_year"], len(app.simulations[-1]["candidates"])) == (2011, 4)

    app.choose("Fishery", "South African hake")
    expect(app.headline).to_contain_text("Deep-water hake ends near")
    assert "first_year" not in app.simulations[-1]
    expect(app.trouble).to_be_empty()
    app.go("Season")
    expect(app.page.locator(".panel select").first).to_have_value(re.compile("hake"))
    app.go("Compare")
    app.go("Frontier")
    expect(app.page.get_by_role("checkbox", name="West coast survey", exact=True)).to_be_checked()


def test_settings_and_small_stocks_read_plainly(call):
    choice = {"options": {"omp2": "OMP2"}}
    assert call("base/format.js", "formatSetting", "omp2", choice) == "OMP2"
    stock = {"format": "percent", "lines": [{"label": "Limit", "value": 0.015}]}
    assert call("base/format.js", "formatNumber", 0.0308, stock) == "3.1%"


def test_six_digit_ticks_fit_their_chart(visit):
    app = visit("/f/sa-hake")
    app.page.get_by_role("radio", name="Catch", exact=True).check()
    card = app.chart("catch-over-time")
    tick = card.locator(".ytick").last
    expect(tick).to_contain_text(",000")
    assert tick.bounding_box()["x"] >= card.locator(".plot").bounding_box()["x"]
