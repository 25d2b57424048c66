"""A first and a second visit on a slow phone: 1.6 Mbit/s, 150 ms of delay, a quarter of the speed.

Run from the repository's root: python -m benchmarks.first_load
"""

import time
from collections.abc import Callable

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.harness import Client, report, scratch_server
from benchmarks.server import new_rule
from tests.browser.driver import find_chromium

BYTES_A_SECOND = 1.6e6 / 8
NETWORK = {
    "offline": False,
    "latency": 150,
    "downloadThroughput": BYTES_A_SECOND,
    "uploadThroughput": 750e3 / 8,
}


def _wait(page: Page, selector: str) -> None:
    page.wait_for_function("s => document.querySelector(s)", arg=selector, polling=20)


def measure(
    browser: Browser, name: str, address: str, reach: Callable[[Page], None], again: str
) -> None:
    page = browser.new_page(viewport={"width": 390, "height": 844})
    link = page.context.new_cdp_session(page)
    sizes: list[float] = []
    link.on("Network.loadingFinished", lambda event: sizes.append(event["encodedDataLength"]))
    link.send("Network.enable")
    link.send("Network.emulateNetworkConditions", NETWORK)
    link.send("Emulation.setCPUThrottlingRate", {"rate": 4})

    start = time.perf_counter()
    page.goto(address, wait_until="commit")
    reach(page)
    report(f"{name}: time", time.perf_counter() - start, "s", 4)
    report(f"{name}: sent", sum(sizes) / 1000, "kB", 250)
    report(f"{name}: requests", len(sizes), "", 70)

    page.goto("about:blank")
    start = time.perf_counter()
    page.goto(address, wait_until="commit")
    _wait(page, again)
    report(f"{name}: second visit", time.perf_counter() - start, "s", 1.5)
    page.close()


def main() -> None:
    with scratch_server() as (port, _), sync_playwright() as playwright:
        client, home = Client(port), f"http://127.0.0.1:{port}"
        four = client.call("/api/fisheries/torres-lobster")["starting_candidates"]
        scenario = client.call("/api/scenarios", new_rule(candidates=four))["id"]
        room = client.call("/api/rooms", {"scenario": scenario})["url"]
        browser = playwright.chromium.launch(executable_path=find_chromium(playwright))
        measure(browser, "Explore's first box plot", home, lambda page: _wait(page, ".box"), ".box")
        ballot = ".phone:has(form) .ballot article"
        measure(
            browser, "Join form and ballot", home + room, lambda page: _wait(page, ballot), ballot
        )


if __name__ == "__main__":
    main()
