"""Time from moving a slider to repainted charts, with four candidates.

Run from the repository's root: python -m benchmarks.slider

Each move sets a value that has not been simulated before, so no cache answers it. The clock runs
in the page, from the input event until the frame that holds the new charts has been painted.
"""

from playwright.sync_api import Page, ViewportSize, sync_playwright

from benchmarks.harness import percentile, report, scratch_server
from tests.browser.driver import find_chromium

BUDGET_MS = 30
LAPTOP: ViewportSize = {"width": 1440, "height": 900}
PHONE: ViewportSize = {"width": 390, "height": 844}
WARM_UP_MOVES = 5
BALANCE = "Survey or catch rates"

MOVE = """async (slider, value) => {
  const main = document.querySelector("main");
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const answered = new Promise((done) => {
    const watcher = new MutationObserver(() => {
      if (main.dataset.results !== "current") return;
      watcher.disconnect();
      done();
    });
    watcher.observe(main, { attributes: true });
  });
  const drawn = () =>
    String([...main.querySelectorAll(".plot path")].map((p) => p.getAttribute("d")));
  const before = drawn();
  await frame();
  const start = performance.now();
  slider.value = value;
  slider.dispatchEvent(new Event("input"));
  await answered;
  await frame();
  const elapsed = performance.now() - start;
  if (drawn() === before) throw new Error("The charts did not change.");
  return elapsed;
}"""


def time_moves(page: Page, label: str, values: list[float]) -> list[float]:
    slider = page.get_by_role("slider", name=label, exact=True)
    times = [float(slider.evaluate(MOVE, value)) for value in values]
    return times[WARM_UP_MOVES:]


def main() -> None:
    weights = [float(percent) for percent in range(1, 100) if percent != 20]
    tunings = [float(tonnes) for tonnes in range(300, 700, 10)]
    cases = [
        ("Laptop, weight", LAPTOP, BALANCE, weights[::3], None),
        ("Laptop, tuning", LAPTOP, "Tuning: slider", tunings, None),
        ("Laptop, time chart in view", LAPTOP, BALANCE, weights[1::3], "catch-over-time"),
        ("Phone width, weight", PHONE, BALANCE, weights[2::3], "mean_catch"),
    ]
    with scratch_server() as (port, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(playwright))
        for name, viewport, label, values, chart in cases:
            page = browser.new_page(viewport=viewport)
            page.goto(f"http://127.0.0.1:{port}")
            page.locator(".box").first.wait_for()
            if chart:
                page.locator(f'[data-chart="{chart}"]').scroll_into_view_if_needed()
                page.locator(f'[data-chart="{chart}"] svg').first.wait_for()
            # Let the idle fetches finish.
            page.wait_for_timeout(3000)
            times = time_moves(page, label, values)
            report(f"{name}: slider to repaint, median", percentile(times), "ms", BUDGET_MS)
            report(f"{name}: slider to repaint, p95", percentile(times, 95), "ms")
            page.close()


if __name__ == "__main__":
    main()
