from playwright.sync_api import expect


def set_standard(app, result, value):
    app.press("Add a standard")
    app.choose("Standard 1: result", result)
    app.type_number("Standard 1: value", value)


def test_from_a_standard_to_a_shared_verdict(visit):
    app = visit("/#page=compare")
    verdict = app.page.get_by_role("region", name="Verdict")
    expect(verdict).to_contain_text("No standard is set")

    set_standard(app, "Ever below the limit", "15")
    meets = "B (Survey 70% with trigger) and C (Survey level) meet the standard"
    expect(verdict).to_contain_text(meets)
    expect(verdict).to_contain_text("with no fishing")
    failed = app.page.get_by_role("list", name="Failed standards")
    expect(failed).to_contain_text("A fails. Ever below the limit: at most 15 in 100. It gives 24")
    expect(app.page.locator(".scoreboard .tag.fails")).to_have_count(2)

    other = visit(app.share("With a standard"))
    expect(other.page.get_by_role("region", name="Verdict")).to_contain_text(meets)
    other.assert_accessible()
    other.go("Frontier")
    expect(other.page.get_by_label("Condition 1: value")).to_have_value("15")
    other.go("Explore")
    expect(other.page.locator(".own-warnings")).to_contain_text("Fails a standard")


def test_nobody_leads_if_nobody_meets_the_standards(visit):
    app = visit("/#page=compare")
    set_standard(app, "Ever below the limit", "2")
    expect(app.page.get_by_role("region", name="Verdict")).to_contain_text("No candidate meets")
    app.go("What matters")
    app.slider("Average catch").press("End")
    expect(app.headline).to_contain_text("No candidate meets the standards")


def test_the_headline_does_not_let_an_average_hide_a_drift(app):
    app.page.get_by_text("How the rule works").click()
    app.type_number("Multiplier", "0.8")
    expect(app.headline).to_contain_text("a year, but falling from")
    app.type_number("Multiplier", "1")
    app.slider("Tuning: slider").fill("400")
    expect(app.headline).to_contain_text("a year, changing")
