"""Fits the lobster stand-in: `python -m calibration.west_coast_lobster DATA_FOLDER [--write]`.

It is fitted to the OMP-2007 paper's two replacement yields and to the constant-catch columns of
its Tables 1 and 2, and to nothing else. The OMP columns are left to test it.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

from calibration.files import Tree, figures, read_columns, run
from plimsoll.evaluation import pooling
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import FOLDER, assemble, merged, read_series, read_toml
from plimsoll.rules.constant_catch import ConstantCatch
from plimsoll.rules.lobster.areas import AREA_WEIGHTS, AREAS
from plimsoll.series import Array

FISHERY = "west-coast-lobster"

# B(2016)/B(2006) under 2,200 t: 5th percentile, median and 95th, by area and then in total.
ALL_GROWTH = [
    (0.48, 0.77, 1.31),
    (0.55, 1.00, 2.56),
    (0.58, 1.75, 11.26),
    (0.42, 1.29, 3.44),
    (0.21, 0.96, 2.86),
    (0.53, 1.24, 2.98),
]
LOW_GROWTH = [
    (0.48, 0.77, 1.31),
    (0.46, 0.87, 1.92),
    (0.51, 1.50, 8.43),
    (0.35, 1.22, 3.25),
    (0.16, 0.63, 1.37),
    (0.43, 0.95, 2.07),
]
REPLACEMENT_YIELDS = {"all": 2734.0, "low": 2088.0}

# Medians are known better than tails, and the total matters most.
_IMPORTANCE = np.outer([1, 1, 1, 1, 1, 2], [1, 3, 1])
_YIELD_IMPORTANCE = 15
# Not the default seed, so that the tests run in other futures than the calibration did.
_CONDITIONS = Conditions(fishery=FISHERY, seed=2007, replicates=4000)
_GROWING_AREAS = [area for area in AREAS if area != "a12"]  # Area 1+2's growth does not change.


def _from_the_series(folder: Path) -> Tree:
    """What needs no simulation: observation errors, OMP-2003's indices and the past."""
    published = read_series(FOLDER / f"{FISHERY}.csv")
    indices = {}
    for gear, areas in AREA_WEIGHTS.items():
        for area in areas:
            logs = {year: np.log(value) for year, value in published[f"{gear}_{area}"].items()}
            seasons = range(2005, 2011) if gear == "growth" else logs
            # Successive differences, so that a real trend is not counted as error.
            steps = [logs[y] - logs[y - 1] for y in seasons if y - 1 in seasons and y - 1 in logs]
            indices[f"{gear}_{area}"] = {
                "sigma": figures(np.sqrt(np.mean(np.square(steps)) / 2), 2)
            }

    composites = {}
    for name, gear, first in (("cpue", "trap", 1993), ("fims", "fims", 1992)):
        terms = {}
        for area, weight in AREA_WEIGHTS[gear].items():
            base = np.log([published[f"{gear}_{area}"][year] for year in range(first, 1996)])
            terms[f"{gear}_{area}"] = figures(weight / np.exp(base.mean()))
        composites[name] = {"terms": terms}

    assessed = read_columns(folder / "wcrl_assess2007_catch_biomass.csv")
    removals = assessed["catch_total_t"]
    mean = round(float(np.mean([removals[year] for year in range(1992, 2006)])), -1)
    stock = read_toml(f"{FISHERY}.toml")["world"]["stock"]
    commercial = mean - stock["recreational"] - stock["poaching"]
    history = {"catch": {"value": commercial}}
    world = {"indices": indices, "composites": composites, "assumed_history": history}
    return {"world": world | {"stock": {"areas": _past_levels(assessed)}}}


def _past_levels(assessed: dict[str, dict[int, float]]) -> Tree:
    """The assessed stock, over 2005's, in the seasons that set the indices' catchabilities."""
    stocks = {area: assessed[f"b75_{area}_t"] for area in AREAS}
    return {
        area: {"past_levels": {str(y): figures(stock[y] / stock[2005]) for y in range(2001, 2006)}}
        for area, stock in stocks.items()
    }


def _stock_parameters(logs: Array) -> Tree:
    values = iter(np.exp(logs).tolist())
    areas: Tree = {area: {"production": next(values), "production_per_mm": 0.0} for area in AREAS}
    for area in AREAS:
        areas[area]["recruitment_sigma"] = next(values)
    for area in _GROWING_AREAS:
        areas[area]["production_per_mm"] = next(values)
    odds, ramp, high = values
    return {
        "world": {"stock": {"recruitment_correlation": odds / (1 + odds), "areas": areas}},
        "operating_models": {
            "medium": {"changes": {"stock.years_to_final_growth": 1 + ramp}},
            "high": {"changes": {"stock.final_growth": 3.53 + high}},
        },
    }


def _misfit(base: Tree, logs: Array) -> Array:
    fields = merged(base, _stock_parameters(logs))
    futures = Futures(assemble(FISHERY, fields), _CONDITIONS)
    low_only = np.where(np.arange(futures.ensemble.size) < futures.ensemble.replicates, 1.0, 0)
    weights = {"all": futures.weights, "low": low_only / low_only.sum()}

    run_2200 = project(futures, ConstantCatch(tac=2200))
    names = [*(f"biomass_{area}" for area in AREAS), "biomass"]
    recoveries = np.array([run_2200.recovery(name) for name in names])
    misses = []
    for view, table in (("all", ALL_GROWTH), ("low", LOW_GROWTH)):
        simulated = pooling.percentiles(recoveries, weights[view], [5, 50, 95])
        # The offset keeps a tail near zero from outweighing everything else.
        misses += list((_IMPORTANCE * np.log((simulated + 0.2) / (np.array(table) + 0.2))).ravel())
        replaced = project(futures, ConstantCatch(tac=REPLACEMENT_YIELDS[view])).recovery("biomass")
        misses.append(
            _YIELD_IMPORTANCE * np.log(pooling.percentiles(replaced, weights[view], [50])[0])
        )
    return np.array(misses)


def _rounded(tree: Tree) -> Tree:
    return {k: _rounded(v) if isinstance(v, dict) else figures(v, 3) for k, v in tree.items()}


def calibrate(folder: Path) -> Tree:
    fixed = _from_the_series(folder)
    base = merged(read_toml(f"{FISHERY}.toml"), fixed)
    productions, sigmas, per_mm = [30, 270, 250, 740, 1550], [0.6] * 5, [200, 200, 200, 2000]
    start = np.log([*productions, *sigmas, *per_mm, 0.3, 9, 1])
    misfit = partial(_misfit, base)
    fit = least_squares(
        misfit, start, partial(_slopes, misfit), (start - 4, start + 1.5), ftol=1e-4, max_nfev=25
    )
    return merged(fixed, _rounded(_stock_parameters(fit.x)))


def _slopes(misfit: Callable[[Array], Array], logs: Array) -> Array:
    """Wide differences, because a sample percentile is ragged at small scales."""
    step = 0.03
    there = np.array([misfit(logs + step * unit) for unit in np.eye(len(logs))])
    return np.asarray((there - misfit(logs)).T / step)


if __name__ == "__main__":
    run(FISHERY, calibrate, "wcrl_assess2007_catch_biomass.csv")
