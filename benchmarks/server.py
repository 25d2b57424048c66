"""The server, alone and with a room full of people: `python -m benchmarks.server`."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from benchmarks.harness import (
    Client,
    in_turns,
    megabytes_in_use,
    percentile,
    report,
    report_times,
    scratch_server,
)

PEOPLE = 30
CHANGES_A_SECOND = 2
SECONDS = 15
PLAIN = "/api/simulations"
SLIDER = "/api/simulations?trajectories=catch"


def new_rule(**settings: object) -> dict[str, Any]:
    """A request whose weights no cache has seen."""
    weights = {name: random.random() for name in ("pre1", "pre0", "cpue_tvh", "cpue_tib")}
    rule = {"kind": "index-trend", "weights": weights, "max_tac": 1000}
    return {"fishery": "torres-lobster", "candidates": [{"name": "A", "rule": rule}]} | settings


def person(port: int, seconds: float = SECONDS) -> list[float]:
    """Each wait counts from when the change was due, so a slow server cannot hide its queue."""
    client, waits = Client(port), []
    start = time.perf_counter() + random.random() / CHANGES_A_SECOND
    for change in range(round(seconds * CHANGES_A_SECOND)):
        due = start + change / CHANGES_A_SECOND
        time.sleep(max(0, due - time.perf_counter()))
        client.call(SLIDER, new_rule())
        waits.append(1000 * (time.perf_counter() - due))
    return waits


def main() -> None:
    random.seed(1)
    with scratch_server() as (port, process):
        client = Client(port)
        cases = {
            "A new rule over HTTP": lambda _: client.call(PLAIN, new_rule()),
            "A new rule and a new seed over HTTP": lambda n: client.call(
                PLAIN, new_rule(seed=n + 9)
            ),
        }
        times = in_turns(cases, SECONDS)
        for name in cases:
            report_times(name, times[name], 15)

        # A failed request raises here, so a printed figure means no errors.
        with ThreadPoolExecutor(PEOPLE) as pool:
            waits = [wait for waits in pool.map(person, [port] * PEOPLE) for wait in waits]
        report(f"{PEOPLE} people, {len(waits)} changes, p95", percentile(waits, 95), "ms", 150)
        report("Server memory after that, its cache full", megabytes_in_use(process), "MB", 400)
        for seed in range(5):
            client.call(SLIDER, new_rule(seed=seed, replicates=5000))
        report("Server memory after the largest runs allowed", megabytes_in_use(process), "MB", 400)


if __name__ == "__main__":
    main()
