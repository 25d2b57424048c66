"""Both kinds of fit, as jobs over HTTP: `python -m benchmarks.fits`."""

import time
from functools import partial
from typing import Any

import numpy as np

from benchmarks.harness import Client, milliseconds, percentile, report, scratch_server
from benchmarks.jobs import run_job


def long_history() -> dict[str, Any]:
    """A simulated Schaefer stock: 70 years, and 8 overlapping indices with yearly errors."""
    random, biomass = np.random.default_rng(1), 12_000.0
    data: dict[str, dict[int, float]] = {"catch": {}}
    for step, year in enumerate(range(1955, 2025)):
        catch = biomass * float(np.interp(step, [0, 35, 55], [0.03, 0.28, 0.14]))
        data["catch"][year] = catch
        for index in range(min(step // 5 + 1, 8)):
            data.setdefault(f"index{index}", {})[year] = biomass * random.lognormal(0, 0.2)
            data.setdefault(f"se{index}", {})[year] = random.uniform(0.1, 0.2)
        biomass += 0.35 * biomass * (1 - biomass / 12_000) - catch
    indices = [{"series": f"index{n}", "errors": f"se{n}"} for n in range(8)]
    return {"data": data, "catch": ["catch"], "indices": indices}


def main() -> None:
    with scratch_server() as (port, _):
        client, production = Client(port), long_history()
        lobster = {"data": client.call("/api/fits/inputs")["assessment_sample"]["data"]}

        def fit(path: str, body: dict[str, Any], seed: int) -> None:
            run_job(client, path, body | {"seed": seed}, lambda: time.sleep(0.05))

        (first,) = milliseconds(partial(fit, "/api/fits", production), 1)
        report("Schaefer, as the first job after start", first / 1000, "s")
        freest = production | {"model": "pella-tomlinson", "initial_depletion": "free"}
        state_space = production | {"method": "state-space", "peels": 0}
        one_index = state_space | {"indices": production["indices"][:1]}
        for what, path, body, budget in (
            ("Schaefer, 70 years × 8 indices, intervals and 5 peels", "/api/fits", production, 5),
            ("The same as Pella–Tomlinson with a free start", "/api/fits", freest, 5),
            ("State-space, 70 years × 1 index, no peels", "/api/fits", one_index, 2),
            ("State-space, 70 years × 8 indices, no peels", "/api/fits", state_space, 10),
            ("Age-structured, 43 years, intervals and 3 peels", "/api/assessments", lobster, 30),
        ):
            report(what, percentile(milliseconds(partial(fit, path, body), 3)) / 1000, "s", budget)


if __name__ == "__main__":
    main()
