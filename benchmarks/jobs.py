"""Tuning and search, and the sliders meanwhile: `python -m benchmarks.jobs`."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import plimsoll
from benchmarks.harness import (
    Client,
    megabytes_in_use,
    milliseconds,
    percentile,
    report,
    scratch_server,
)
from benchmarks.server import new_rule, person


def run_job(client: Client, path: str, body: object, meanwhile: Callable[[], object]) -> Any:
    address = f"/api/jobs/{client.call(path, body)['id']}"
    while (job := client.call(address))["status"] in ("queued", "running"):
        meanwhile()
    if job["status"] != "done":
        raise RuntimeError(job["error"])
    return job["result"]


def main() -> None:
    goals = {"mean_catch": 650, "ever_below_limit": 0.2}
    for statistic, target in goals.items():
        goal = {"statistic": statistic, "target": target}
        times = milliseconds(lambda _, goal=goal: plimsoll.tune(new_rule(**goal)), 20)  # type: ignore[misc]
        report(f"Tuning one rule to {statistic}, with its fresh seed", percentile(times), "ms", 100)

    with scratch_server() as (port, process):
        client, memory = Client(port), [0.0]

        def watch() -> None:
            memory.append(megabytes_in_use(process))
            time.sleep(0.1)

        def search(_: int) -> None:
            run_job(client, "/api/frontiers", new_rule(rules=2000), watch)

        def tune(_: int) -> None:
            body = new_rule(statistic="mean_catch", target=650)
            run_job(client, "/api/tunings", body, lambda: time.sleep(0.01))

        first, *later = milliseconds(search, 4)
        report("2,000 rules × 800 × 20, as the first job after start", first / 1000, "s")
        report("2,000 rules × 800 × 20, with the workers started", percentile(later) / 1000, "s", 5)
        report("Server and workers at their peak", max(memory), "MB", 1000)
        report("Tuning one rule as a job over HTTP", percentile(milliseconds(tune, 20)), "ms", 100)

        for people in (4, 30):
            job_id = client.call("/api/frontiers", new_rule(rules=10_000))["id"]
            with ThreadPoolExecutor(people) as pool:
                each = pool.map(person, [port] * people, [5] * people)
                waits = [wait for waits in each for wait in waits]
            if client.call(f"/api/jobs/{job_id}/cancel", {})["status"] != "cancelled":
                raise RuntimeError("The search ended before the sliders did.")
            report(
                f"Slider p95 for {people} people during a search", percentile(waits, 95), "ms", 150
            )


if __name__ == "__main__":
    main()
