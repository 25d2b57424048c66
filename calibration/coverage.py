"""How often a fit's 95% intervals hold the truth: `python -m calibration.coverage`.

It rewrites its table in docs/validation.md.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import plimsoll
from calibration.report import DOCS, refresh
from tests.support import simulated_stocks

STOCKS = 100
SIGMAS = (0.05, 0.1, 0.2)
_COLUMNS = {"k": "K", "rate": "r or M", "msy": "MSY", "depletion": "Last B/K"}

# The request for a fit, and the true values by quantity.
Case = tuple[dict[str, Any], dict[str, float]]
_simulated: Any = simulated_stocks


def production(seed: int, process_sigma: float) -> Case:
    data, depletion = _simulated.production_stock(seed, process_sigma=process_sigma)
    r, k = _simulated.STOCK["r"], _simulated.STOCK["k"]
    indices = [{"series": "cpue"}, {"series": "survey", "errors": "survey_se"}]
    request = {"data": data, "catch": ["catch"], "indices": indices}
    return request, {"k": k, "r": r, "msy": r * k / 4, "depletion": depletion}


def state_space(seed: int, process_sigma: float) -> Case:
    request, truths = production(seed, process_sigma)
    return request | {"method": "state-space"}, truths


def lobster(seed: int) -> Case:
    data, spawners = _simulated.lobster_stock(seed)
    k, mortality = _simulated.LOBSTER["k"], _simulated.LOBSTER["natural_mortality"]
    return {"data": data}, {"k": k, "natural_mortality": mortality, "depletion": spawners[-1] / k}


def cells(case: Callable[[int], Case]) -> Iterator[str]:
    held: dict[str, list[bool]] = {}
    errors: dict[str, list[float]] = {}
    warned = 0
    for seed in range(STOCKS):
        request, truths = case(seed)
        result = plimsoll.fit(request | {"peels": 0})
        warned += bool(result.warnings)
        for each in result.quantities:
            if each.id in truths:
                column, truth = each.id if each.id in _COLUMNS else "rate", truths[each.id]
                held.setdefault(column, []).append(each.low <= truth <= each.high)
                errors.setdefault(column, []).append(each.estimate / truth - 1)
    for column in _COLUMNS:
        if column in held:
            bias = f"{round(100 * float(np.median(errors[column]))):+d}".replace("-", "−")
            yield f"{np.mean(held[column]):.0%} ({bias}%)"
        else:
            yield ""
    yield f"{warned / STOCKS:.0%}"


def main() -> None:
    cases: dict[str, Callable[[int], Case]] = {
        "Schaefer, no process error": partial(production, process_sigma=0),
        "Schaefer, process error of σ 0.1": partial(production, process_sigma=0.1),
        **{f"State-space, σ {s}": partial(state_space, process_sigma=s) for s in SIGMAS},
        "Age-structured": lobster,
    }
    rows = [["stocks", *_COLUMNS.values(), "with a warning"], ["---"] * (len(_COLUMNS) + 2)]
    rows += [[name, *cells(case)] for name, case in cases.items()]
    table = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    print(table)
    refresh(DOCS / "validation.md", {"fit-coverage": table})


if __name__ == "__main__":
    main()
