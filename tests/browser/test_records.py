import json

from playwright.sync_api import expect

from plimsoll.formats.record import wording
from tests.support.records import MARKUP, first_export, from_elsewhere


def test_an_imported_scenarios_report_opens_from_disk_with_no_network(visit, browser, tmp_path):
    file = tmp_path / "laptop.json"
    text = json.dumps(from_elsewhere(first_export()))
    for field in ("name", "candidate", "baseline"):
        text = text.replace(f'"{field}": "B"', f'"{field}": {json.dumps(MARKUP)}')
    file.write_text(text)
    app = visit("/#page=saved")
    app.page.get_by_label("Import a scenario").set_input_files(file)
    expect(app.page.get_by_label("Saved link")).to_contain_text("Imported and unchecked")
    app.page.get_by_text("Report and files", exact=True).click()
    with app.page.expect_download() as download:
        app.press("Report as one file")
    report = tmp_path / download.value.suggested_filename
    download.value.save_as(report)

    with browser.new_context(offline=True) as context:
        page, errors, requests = context.new_page(), [], []
        page.on("console", lambda line: errors.append(line.text))
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(report.as_uri())
        # Three of boxes, the risks, two over time, and the frontier.
        expect(page.locator(".plot:has(svg)")).to_have_count(7)
        expect(page.locator(".box")).to_have_count(6)
        expect(page.locator(".legend").first).to_contain_text(MARKUP)
        assert (errors, requests) == ([], [report.as_uri()])

    # Its jobs ran on another server, which must not stop a new draft from being shared.
    app.page.keyboard.press("Escape")
    app.press("Rerun")
    app.settle()
    app.press("Share")
    expect(app.page.get_by_role("dialog")).to_contain_text("trials are left out")
    with app.page.expect_response("**/api/scenarios") as answer:
        app.page.get_by_role("dialog").get_by_role("textbox").first.press("Enter")
    assert answer.value.status == 201


def test_a_file_that_is_refused_says_why(visit, tmp_path):
    (tmp_path / "other.json").write_text("{}")
    app = visit("/#page=saved")
    app.expects_failed_requests = True
    app.page.get_by_label("Import a scenario").set_input_files(tmp_path / "other.json")
    expect(app.page.locator(".import-card")).to_contain_text("not a scenario that Plimsoll")


def test_a_reports_tables_round_as_its_charts_do(call):
    for value in (0, 0.004, 0.125, 0.345, 0.995, 1, 2.5, 694.5, 1245, 131_780.2, -12.25):
        for form in ("number", "percent", "ratio"):
            quantity = {"format": form, "unit": "t"}
            assert wording.amount(value, quantity) == call(
                "base/format.js", "formatValue", value, quantity
            )
        for futures in (40, 800) if 0 <= value <= 1 else ():
            assert wording.risk(value, futures) == call(
                "base/format.js", "formatRisk", value, futures
            )
