"""What a person does on the pages."""

import base64
import csv
import json
import shutil
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

LAPTOP = {"width": 1440, "height": 900}
PHONE = {"width": 390, "height": 844}
SECTION_OF = {"Assumptions": "Fishery", "Saved": "Meeting"}
AXE_RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
SIMULATION = "Simulation: "
# Firefox does not tell Playwright a request's body.
LOG_SIMULATIONS = f"""{{
  const send = fetch;
  window.fetch = (address, options) => {{
    if (`${{address}}`.includes("/api/simulations")) console.debug("{SIMULATION}" + options.body);
    return send(address, options);
  }};
}}"""

expect.set_options(timeout=15_000)


def find_chromium(playwright):
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    found = [*map(shutil.which, names), playwright.chromium.executable_path]
    return next((path for path in found if path and Path(path).exists()), None)


def quick_draft(page, **settings):
    """The address of three candidates in few futures."""
    rules = {
        "Survey 70%": {"kind": "index-trend"},
        "Jumpy": {"kind": "index-trend", "weights": {"pre0": 1}, "window": 2},
        "Fixed": {"kind": "constant-catch", "tac": 850},
    }
    candidates = [
        {"letter": letter, "name": name, "rule": rule}
        for letter, (name, rule) in zip("ABC", rules.items(), strict=True)
    ]
    draft = {"fishery": "torres-lobster", "replicates": 15, "candidates": candidates} | settings
    packed = base64.urlsafe_b64encode(json.dumps(draft).encode()).decode().rstrip("=")
    return f"/#page={page}&draft={packed}"


class App:
    def __init__(self, page):
        self.page = page
        self.headline = page.locator(".headline")
        self.trouble = page.locator(".trouble")
        self.name = page.get_by_label("Name of this candidate")
        self.job = page.locator(".job")
        self.simulations = []
        self.requests = []
        # Chromium logs every refused or failed request as an error.
        self.expects_failed_requests = False
        self._errors = []
        page.on("pageerror", lambda error: self._errors.append(str(error)))
        page.on("console", self._note_line)
        page.on("request", lambda request: self.requests.append(request.url))
        page.add_init_script(LOG_SIMULATIONS)

    def _note_line(self, line):
        if line.type == "error":
            self._errors.append(line.text)
        elif line.text.startswith(SIMULATION):
            self.simulations.append(json.loads(line.text.removeprefix(SIMULATION)))

    def unexpected_errors(self):
        return [
            error
            for error in self._errors
            if not (self.expects_failed_requests and "Failed to load resource" in error)
        ]

    def settle(self, state="current"):
        expect(self.page.locator("main")).to_have_attribute("data-results", state)

    def go(self, page_name):
        navigation = self.page.get_by_role("navigation")
        link = navigation.get_by_role("link", name=page_name).first
        if page_name in SECTION_OF:
            navigation.get_by_role("link", name=SECTION_OF[page_name]).first.click()
        if page_name not in SECTION_OF or link.count():
            link.click()
        self.settle()

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def run_job(self, button):
        """Start a job, wait for the page to show its end, and give it as the API does."""
        with self.page.expect_response(lambda response: response.status == 202) as started:
            self.press(button)
        job_id = started.value.json()["id"]
        self.page.wait_for_function("id => location.hash.includes(id)", arg=job_id)
        expect(self.job).to_have_attribute("data-status", "done", timeout=60_000)
        self.settle()
        return self.page.request.get(f"/api/jobs/{job_id}").json()

    def click_point(self, chart_id, x, y):
        plot = self.chart(chart_id).locator(".plot")
        position = plot.evaluate(
            """({_fullLayout: {xaxis, yaxis}}, [x, y]) =>
                 ({x: xaxis._offset + xaxis.l2p(x), y: yaxis._offset + yaxis.l2p(y)})""",
            [x, y],
        )
        plot.hover(position=position)
        plot.locator(".hovertext").wait_for()
        plot.click(position=position)

    def assert_accessible(self):
        """Passes axe, and fits the screen."""
        options = {"runOnly": AXE_RULES, "resultTypes": ["violations"]}
        violations = Axe().run(self.page, options=options).response["violations"]
        found = [(each["id"], [node["html"] for node in each["nodes"]]) for each in violations]
        assert found == [], (self.page.title(), found)
        width = self.page.evaluate("document.documentElement.scrollWidth")
        assert width <= self.page.viewport_size["width"], self.page.title()

    def textbox(self, name):
        return self.page.get_by_role("textbox", name=name, exact=True)

    def slider(self, name):
        """Unfolds the single weights, if it is one of them."""
        slider = self.page.get_by_role("slider", name=name, exact=True)
        folded = self.page.locator("details:not([open]) > summary", has_text="Each index's weight")
        if not slider.count() and folded.count():
            folded.click()
        return slider

    def drag(self, name, fraction, *, release=True):
        slider = self.slider(name)
        slider.hover()
        box = slider.bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(
            box["x"] + box["width"] * fraction, box["y"] + box["height"] / 2, steps=6
        )
        if release:
            self.page.mouse.up()
        self.settle()

    def type_number(self, name, text):
        box = self.page.get_by_role("spinbutton", name=name, exact=True)
        box.fill(text)
        box.press("Enter")
        return box

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label, exact=True).select_option(label=option)
        self.settle()

    def pick(self, letter):
        self.page.locator(f".letters input[value={letter}]").first.check()

    def rename(self, name):
        self.name.fill(name)
        self.name.press("Enter")

    def weights(self):
        return [int(text[:-1]) for text in self.page.locator(".share").all_text_contents()]

    def chart(self, chart_id):
        """The card of a chart, once it is drawn."""
        card = self.page.locator(f'[data-chart="{chart_id}"]')
        card.scroll_into_view_if_needed()
        card.locator(".plot svg").first.wait_for()
        # A chart that has just come into view is redrawn in the next frame.
        self.page.evaluate("new Promise(r => requestAnimationFrame(() => setTimeout(r, 20)))")
        return card

    def plotted(self, chart_id, expression):
        return self.chart(chart_id).locator(".plot").evaluate(f"plot => {expression}")

    def medians(self, chart_id):
        return [box[2] for box in self.boxes(chart_id)]

    def boxes(self, chart_id):
        """The five percentiles that each box was drawn from."""
        return self.plotted(
            chart_id,
            "[...plot.querySelectorAll('.box')].map(b => b.dataset.values.split(',').map(Number))",
        )

    def share(self, title):
        self.page.get_by_role("button", name="Share", exact=True).click()
        self.page.get_by_label("Title").fill(title)
        self.page.get_by_role("button", name="Save and copy link").click()
        expect(self.page.get_by_text("Link copied.")).to_be_visible()
        link = self.page.get_by_label("Link", exact=True).input_value()
        self.page.get_by_role("button", name="Done").click()
        expect(self.page.get_by_text("Saved result")).to_be_visible()
        return link

    def download(self, button):
        with self.page.expect_download() as started:
            button.click()
        return Path(started.value.path())

    def download_rows(self, button):
        with self.download(button).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

    def count_actions(self):
        """Counts each click and each change to a field from now on."""
        self.page.evaluate(
            """() => {
              window.actions = 0;
              addEventListener("click", () => window.actions++, true);
              const changed = ({ target }) => (window.actions += target.type !== "radio");
              addEventListener("change", changed, true);
            }"""
        )
        return lambda: self.page.evaluate("window.actions")
