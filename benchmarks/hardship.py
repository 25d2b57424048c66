"""A slider and the server's memory beside hard requests: `python -m benchmarks.hardship`."""

import json
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import psutil

import plimsoll
from benchmarks.harness import Client, milliseconds, percentile, report, scratch_server
from benchmarks.server import PLAIN, SLIDER, new_rule

WEST_COAST = {
    "fishery": "west-coast-lobster",
    "candidates": [{"name": "A", "rule": {"kind": "lobster-omp-2007"}}],
}


def long_history() -> dict[str, Any]:
    """Sixteen models and sixty past years."""
    years, noise = range(1960, 2020), np.random.default_rng(1).normal(0, 0.1, 60)
    data = {
        "catch": {year: 150 + 30 * np.sin(year / 6) for year in years},
        "cpue": {
            y: float(np.exp(e - 0.015 * (y - 1960))) for y, e in zip(years, noise, strict=True)
        },
    }
    fit = {
        "data": json.loads(json.dumps(data)),
        "catch": ["catch"],
        "indices": [{"series": "cpue"}],
    }
    file = plimsoll.build_fishery({"name": "Long", "fit": fit})
    model = next(iter(file["definition"]["operating_models"].values()))
    file["definition"]["operating_models"] = {f"m{number}": model for number in range(16)}
    return file


def cases(port: int) -> dict[str, Callable[[], object]]:
    def call(path: str, body: object, method: str = "POST") -> Any:
        return Client(port).call(path, body, method)

    file = long_history()
    own = {
        "fishery": call("/api/fisheries", file)["id"],
        "candidates": [{"name": "A", "rule": file["definition"]["presets"][0]["rule"]}],
    }
    twelve = [new_rule()["candidates"][0] | {"name": str(number)} for number in range(12)]
    saved = call("/api/scenarios", new_rule(candidates=twelve))["id"]
    flood = json.dumps(dict.fromkeys(range(1_500_000), 0)).encode()
    catches = np.random.default_rng(1).uniform(1, 9, 2_800_000).tolist()
    rows = "".join(f"2001,{catch:.5f}\n" for catch in catches)
    logbook = json.dumps({"file": {"text": f"season,catch\n{rows}"}}).encode()

    def uploads(body: bytes, count: int = 4) -> None:
        def send() -> None:
            with suppress(RuntimeError):
                job = call("/api/indices/cpue", body)["id"]
                while call(f"/api/jobs/{job}", None)["status"] in ("queued", "running"):
                    time.sleep(0.2)

        threads = [threading.Thread(target=send) for _ in range(count)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()

    return {
        "OMP-2007, 100 years × 660": partial(
            call, PLAIN, WEST_COAST | {"years": 100, "replicates": 660}
        ),
        "replacement yields": partial(
            call, f"{PLAIN}?replacement=true", WEST_COAST | {"years": 100}
        ),
        "16 models, 60 past years × 5,000": partial(
            call, PLAIN, own | {"years": 2, "replicates": 5000}
        ),
        "saving twelve candidates": partial(
            call, "/api/scenarios", new_rule(candidates=twelve, seed=2)
        ),
        "their workbook": lambda: Client(port).fetch(f"/api/scenarios/{saved}/workbook"),
        "4 × 20 MiB of unknown fields": partial(uploads, flood),
        "36 MiB of records": partial(uploads, logbook, 1),
        "4 × 36 MiB of records": partial(uploads, logbook),
    }


def beside(
    work: Callable[[], object], client: Client, server: psutil.Process
) -> tuple[float, float]:
    """The longest wait of a slider, and the server's most memory, while the work runs."""
    thread, waits, memory = threading.Thread(target=work), [0.0], [0.0]

    def watch() -> None:
        while thread.is_alive():
            memory.append(server.memory_info().rss / 1e6)
            time.sleep(0.005)

    thread.start()
    threading.Thread(target=watch).start()
    while thread.is_alive():
        waits += milliseconds(lambda _: client.call(SLIDER, new_rule()), 1)
        time.sleep(0.05)
    return max(waits), max(memory)


def main() -> None:
    with scratch_server() as (port, server):
        hard, client = cases(port), Client(port)
        idle = percentile(milliseconds(lambda _: client.call(SLIDER, new_rule()), 200))
        report("A slider on an idle server", idle, "ms")
        report("  its memory", server.memory_info().rss / 1e6, "MB")
        for name, work in hard.items():
            wait, memory = beside(work, client, server)
            report(f"Longest slider beside {name}", wait / idle, "× idle", 20)
            report("  the server's most memory", memory, "MB", 500)
            report("  and afterwards", server.memory_info().rss / 1e6, "MB")


if __name__ == "__main__":
    main()
