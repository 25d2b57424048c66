"""How often a fit's 95% intervals hold the truth: `python -m calibration.coverage`.

It rewrites its table in docs/science/validation.md.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import plimsoll
from calibration.report import DOCS, markdown, refresh
from tests.support import simulated_stocks

STOCKS = 100
LIMIT, YEARS = 0.2, 20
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


def true_risk(seed: int, process_sigma: float, method: str) -> float | None:
    """Of the constant catch that the fit's own fishery says has a risk of 10%, if any has."""
    request, truths = production(seed, process_sigma)
    fit = request | {"method": method, "peels": 0}
    settings = {"name": "Simulated", "fit": fit, "limit": LIMIT, "target": 0.5}
    fishery = plimsoll.add_fishery(plimsoll.build_fishery(settings | {"implementation_sigma": 0}))
    candidates = [{"name": "A", "rule": {"kind": "constant-catch", "tac": 1}}]
    goal = {"statistic": "ever_below_limit", "target": 0.1}
    (tuned,) = plimsoll.tune({"fishery": fishery, "candidates": candidates, **goal}).candidates
    if not tuned.reached or tuned.value is None:
        return None
    random, stock = np.random.default_rng(seed), np.full(1000, truths["depletion"])
    below = stock < LIMIT
    for _ in range(YEARS - 1):
        stock = stock + truths["r"] * stock * (1 - stock) - tuned.value / truths["k"]
        stock = np.maximum(stock, 1e-6) * random.lognormal(0, process_sigma, len(stock))
        below |= stock < LIMIT
    return float(below.mean())


def risk_table() -> str:
    rows = [["fit", "true σ", "stocks tuned", "mean true risk", "median", "over 20%"]]
    for method, sigma in [*(("state-space", s) for s in SIGMAS), ("observation-error", 0.1)]:
        found = [true_risk(seed, sigma, method) for seed in range(STOCKS)]
        risks = np.array([risk for risk in found if risk is not None])
        shares = (f"{each:.0%}" for each in (risks.mean(), np.median(risks), np.mean(risks > 0.2)))
        rows.append([method.capitalize(), str(sigma), str(len(risks)), *shares])
    return markdown(rows)


def main() -> None:
    cases: dict[str, Callable[[int], Case]] = {
        "Schaefer, no process error": partial(production, process_sigma=0),
        "Schaefer, process error of σ 0.1": partial(production, process_sigma=0.1),
        **{f"State-space, σ {s}": partial(state_space, process_sigma=s) for s in SIGMAS},
        "Age-structured": lobster,
    }
    rows = [["stocks", *_COLUMNS.values(), "with a warning"]]
    rows += [[name, *cells(case)] for name, case in cases.items()]
    tables = {"fit-coverage": markdown(rows), "tuned-risk": risk_table()}
    print(*tables.values(), sep="\n")
    refresh(DOCS / "science" / "validation.md", tables)


if __name__ == "__main__":
    main()
