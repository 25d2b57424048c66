"""The engine's trajectories, statistics and risks against a second implementation."""

from functools import cache
from itertools import pairwise
from statistics import fmean

import numpy as np
import pytest

from plimsoll import simulate_futures
from plimsoll.models.ensemble import Ensemble
from tests.evaluation.scalar_future import MODELS, SECTORS, SIGMAS, one_future

YEARS = range(2015, 2035)
ENSEMBLE = Ensemble(7, tuple(MODELS), 3, 2004, 2015, 2034)
TREND = {
    "kind": "index-trend",
    "weights": {"pre1": 0.7, "pre0": 0.1, "cpue_tvh": 0.1, "cpue_tib": 0.1},
}
LIMITS = {"max_change": 0.2, "min_tac": 300, "max_tac": 1000, "trigger": 2.2, "limit": 1.6}
LEVELS = {"critical": 0.2, "limit": 0.32, "threshold": 0.48}
RULES = {
    "constant": {"kind": "constant-catch", "tac": 700},
    "overfished": {"kind": "constant-catch", "tac": 3000},
    "ratio": {"kind": "index-ratio", "weights": {"pre1": 0.6, "pre0": 0.4}, "max_tac": 1000},
    "split": {"kind": "split-trend", "max_tac": 1000},
    "split, closing": {"kind": "split-trend", **LIMITS},
    "trend": TREND | {"max_tac": 1000},
    "trend, mid-year": TREND | {"weights": {"mid1": 2, "mid2": 1}, "log": False, "multiplier": 1.2},
    "trend, ratchet": TREND | {"trigger": 2.2, "limit": 1.6},
    "trend, skipping": TREND | LIMITS | {"skip_closed_years": True, "missing_data_discount": 0.1},
}


@cache
def draws(process):
    uniform = process in ("poor year", "carry-over")
    return (ENSEMBLE.uniform if uniform else ENSEMBLE.normal)(process).tolist()


def measures(record, unfished, worst_years):
    def projected(name):
        return [record[name][year] for year in YEARS]

    catch, tac, depletion = map(projected, ("catch", "tac", "depletion"))
    low = {year: value < 0.32 for year, value in record["depletion"].items()}
    change = sum(abs(b - a) for a, b in pairwise(catch))
    found = {
        "mean_catch": fmean(catch),
        "aav": change / sum(catch[1:]) if any(catch[1:]) else 1,
        "lowest_catch": min(catch),
        "early_catch": fmean(catch[:5]),
        "late_catch": fmean(catch[15:]),
        "largest_tac_change": max(min(abs(b / a - 1), 1) if a else b > 0 for a, b in pairwise(tac)),
        "mean_tac": fmean(tac),
        "tac_minus_catch": fmean(tac) - fmean(catch),
        "mean_value": fmean(catch) * 1000 * 40 / 1e6,
        "final_depletion": depletion[-1],
        "lowest_depletion": min(depletion),
        "biomass_ratio": depletion[-1] / depletion[0],
        "no_fishing_ratio": depletion[-1] / unfished["depletion"][2034],
        "mean_harvest_rate": fmean(projected("harvest_rate")),
        "closure": any(low[y] + low[y - 1] + low[y - 2] >= 2 for y in YEARS),
        "ends_below_start": depletion[-1] < depletion[0],
        "collapse": min(depletion) < depletion[0] / 20,
        "years_in_green": fmean(
            record["depletion"][y] >= 0.65 and record["harvest_rate"][y] <= 0.15 for y in YEARS
        ),
        "ever_closed": 0 in tac,
        "years_closed": tac.count(0) / 20,
    }
    for name, level in LEVELS.items():
        found[f"worst_year_below_{name}"] = depletion[worst_years[name]] < level
        found[f"ends_below_{name}"] = depletion[-1] < level
        found[f"ever_below_{name}"] = min(depletion) < level
        found[f"years_below_{name}"] = sum(value < level for value in depletion) / 20
    for name in SECTORS:
        found[f"mean_catch_{name}"] = fmean(projected(f"catch_{name}"))
        found[f"mean_value_{name}"] = found[f"mean_catch_{name}"] * 1000 * 40 / 1e6
    for name in ("tib", "tvh"):
        rates = record[f"catch_rate_{name}"]
        found[f"mean_cpue_{name}"] = fmean(rates[y] for y in YEARS if record["catch"][y])
    return {name: float(value) for name, value in found.items()}


@pytest.mark.parametrize(("enforce", "sigma"), [(False, 0.32), (True, 0.6)])
@pytest.mark.parametrize("name", RULES)
def test_every_future_of_every_model_agrees(name, enforce, sigma):
    run = simulate_futures(
        {
            "fishery": "torres-lobster",
            "seed": 7,
            "replicates": 3,
            "assumptions": {"enforce_closure": enforce, "recruitment_sigma": sigma},
            "candidates": [{"name": "A", "rule": RULES[name]}],
        }
    )["A"]
    series = ["tac", "catch", "biomass", "depletion", "harvest_rate", "catch_rate_tib"]
    ids = {name: name for name in series + [f"catch_{sector}" for sector in SECTORS]}
    ids |= {name: f"index_{name}" for name in SIGMAS}
    worst_years = {}
    for level, value in LEVELS.items():
        counts = [sum(row < value) for row in run["trajectories"]["depletion"]]
        worst_years[level] = counts.index(max(counts))
    for future, model in enumerate(run["models"]):

        def draw(process, year, future=future):
            return draws(process)[year - 2004][future]

        record = one_future(model, RULES[name], draw, enforce, sigma)
        unfished = one_future(model, {"kind": "constant-catch", "tac": 0}, draw, False, sigma, 0)
        np.testing.assert_allclose(
            [run["trajectories"][trajectory][:, future] for trajectory in ids.values()],
            [[record[series].get(year, np.nan) for year in YEARS] for series in ids],
            rtol=1e-8,
        )
        scores = {measure: values[future] for measure, values in run["measures"].items()}
        expected = measures(record, unfished, worst_years)
        assert scores == pytest.approx(expected, rel=1e-8, abs=1e-9)
    # The cases reach the branches that they are here for.
    if enforce or "limit" in RULES[name]:
        assert run["measures"]["ever_closed"].any()
    if name == "overfished":
        assert run["trajectories"]["harvest_rate"].max() == pytest.approx(0.9)
