import math
import re
from datetime import date
from importlib.resources import files

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE

PAGE = "/#page=prepare-index&index="
# Each season's catch rate is 1 to 5 times a month's own, so the index is these over their mean, 3.
LOGBOOK = "Season;Month;Landed;Effort\n2010/11;Nov;0;4\n" + "".join(
    f"{year}/{year - 1999};{month};{(year - 2009) * rate * luck};10\n"
    for year in range(2010, 2015)
    for month, rate in {"Nov": 30, "Dec": 50}.items()
    for luck in (1, 2)
)
INDEX = [1 / 3, 2 / 3, 1, 4 / 3, 5 / 3]


def upload(app, name, text):
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    app.page.locator("input[type=file]").set_input_files(file)
    expect(app.page.locator(".file-name")).to_contain_text(name)


def run(app, status="done", button="Prepare the index"):
    with app.page.expect_response(lambda response: response.status == 202):
        app.press(button)
    panel = app.page.locator(".run-panel")
    expect(panel.locator(".job")).to_have_attribute("data-status", status, timeout=60_000)
    return panel


def index_rows(app):
    card = app.chart("prepared-index")
    card.locator("details").evaluate("details => { details.open = true }")
    return app.download_rows(card.get_by_role("button", name="CSV"))


def test_a_logbook_from_upload_to_the_seasons_tac(visit):
    app = visit("/#page=season")
    app.go("Prepare an index")
    app.page.get_by_role("radio", name="Logbook catch rate").check()
    upload(app, "logbook.csv", LOGBOOK.replace(";30;", ";3o;"))
    expect(app.page.get_by_text("Still to match: Catch.")).to_be_visible()
    app.choose("Catch", "Landed")
    expect(run(app, "failed")).to_contain_text(re.compile("row 3.*Landed.*3o"))

    upload(app, "logbook.csv", LOGBOOK)
    run(app)
    expect(app.page.get_by_role("row", name="Zero catch or zero effort 1")).to_be_visible()
    rows = index_rows(app)
    # The nominal rate keeps the first season's zero: 240 over 44 of effort, against 6 a step.
    nominal = [240 / 44, 12, 18, 24, 30]
    for column, values in (("Index", INDEX), ("Nominal", [5 * n / sum(nominal) for n in nominal])):
        assert [float(row[rows[0].index(column)]) for row in rows[1:6]] == pytest.approx(values)
    app.assert_accessible()

    app.press("Use in this season's TAC")
    app.choose("It becomes the series", "TVH catch rate")
    expect(app.page.get_by_role("dialog")).to_contain_text("replaces 5 of the 5 values")
    app.press("Put it in the season's data")
    expect(app.textbox("TVH catch rate, 2014")).to_have_value("1.66667")
    expect(app.headline).to_contain_text("The TAC for 2015 is")
    expect(app.page.locator(".data-note")).to_contain_text("records in logbook.csv")
    app.press("Undo")
    expect(app.textbox("TVH catch rate, 2014")).to_have_value("0.86529")

    # A year earlier, it shares 2010 to 2013 with the example, whose 2014 stays.
    shared = [app.textbox(f"TVH catch rate, {y}").input_value() for y in range(2010, 2014)]
    app.go("Prepare an index")
    app.press("Use in this season's TAC")
    app.choose("It becomes the series", "TVH catch rate")
    app.choose("Its seasons", "A year earlier: 2009 to 2013")
    app.choose("The series' present values", "Keep other seasons, and match their scale")
    app.press("Put it in the season's data")
    expect(app.textbox("TVH catch rate, 2014")).to_have_value("0.86529")
    first = float(app.textbox("TVH catch rate, 2009").input_value())
    assert first == pytest.approx(sum(map(float, shared)) / (2 + 3 + 4 + 5), rel=1e-5)


def test_options_are_checked_and_a_result_outlasts_a_failure_and_a_reload(visit):
    app = visit(PAGE + "cpue")
    upload(app, "logbook.csv", LOGBOOK.replace("Landed", "Catch"))
    app.page.get_by_text("Splice to an older series").click()
    older = app.page.get_by_role("textbox", name="Older series")
    older.fill("Season\tCPUE\n2009/10\t60\n2010\tten")
    app.press("Prepare the index")
    expect(app.page.get_by_text("Line 3: “ten” is not a number.")).to_be_visible()
    older.fill("Season\tCPUE\n2009/10\t60\n2010\t10")
    run(app)
    # 2009 is six times 2010, so the series is 6, 1, 2, 3, 4, 5, whose mean is 3.5.
    assert float(index_rows(app)[1][1]) == pytest.approx(6 / 3.5)

    older.fill("1990 1")
    run(app, "failed")
    app.page.reload()
    expect(older).to_be_hidden()
    expect(app.page.get_by_text("Older series: 1990 1")).to_be_visible()
    expect(app.page.get_by_role("button", name="Use in this season's TAC")).to_be_disabled()
    assert index_rows(app)[1][0] == "2009"


def test_ambiguous_dates_are_asked_about_and_simulated_growth_stays_labelled(visit):
    def month_first(found):
        day = date.fromisoformat(found[0])
        return f"{day.month}/{math.ceil(day.day / 3)}/{day.year}"

    sample = (files("plimsoll.indices") / "samples/simulated-growth.csv").read_text("utf-8")
    lines = re.sub(r"\d{4}-\d\d-\d\d", month_first, sample).splitlines()
    app = visit(PAGE + "growth", viewport=PHONE)
    upload(app, "tags.csv", "\n".join(lines[:2] + lines[2::4]))
    expect(run(app, "failed")).to_contain_text("Which comes first in these dates")
    run(app, button="Month first")
    assert ["Simulated records, not observed"] in index_rows(app)
    app.assert_accessible()

    app.press("Use in this season's TAC")
    app.choose("Procedure", "OMP-2011")
    app.choose("It becomes the series", "Growth, Area 7")
    app.assert_accessible()
    app.press("Put it in the season's data")
    expect(app.page.locator(".data-note")).to_contain_text(
        re.compile("^Illustrative data.*simulated records in tags.csv")
    )


def test_a_survey_is_cancelled_run_again_and_handed_to_your_fishery(visit):
    app = visit("/#page=own")
    app.page.get_by_role("link", name="Prepare an index").click()
    app.press("Try the simulated sample")
    # The sample is done too soon to cancel, so the page is told that it is still running.
    job = {"status": "running", "progress": 0.5, "result": None}
    app.page.route("**/api/jobs/*", lambda route: route.fulfill(json=job))
    app.page.route("**/cancel", lambda route: route.fulfill(json=job))
    run(app, "running")
    expect(app.page.get_by_role("progressbar")).to_have_attribute("value", "0.5")
    with app.page.expect_response("**/cancel"):
        app.press("Cancel")
    job["status"] = "cancelled"
    expect(app.page.locator(".run-panel")).to_contain_text("was cancelled.")
    app.page.unroute_all()

    run(app)
    app.choose("Series", "Cape")
    year, index, se, *_ = index_rows(app)[1]
    app.press("Use in your fishery")
    app.page.get_by_text("See and correct the values").click()
    handed = [
        float(app.textbox(f"Simulated survey, Cape{part}, {year}").input_value())
        for part in ("", " SE")
    ]
    cv = float(se) / float(index)
    assert handed == pytest.approx([float(index), math.sqrt(math.log(1 + cv**2))])
