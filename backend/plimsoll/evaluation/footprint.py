"""The memory that a run will hold, worked out from a trial with a handful of futures."""

import threading
from dataclasses import dataclass

import numpy as np
from cachetools import LRUCache, cached

from plimsoll.errors import InputError
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.fishery import Fishery

# Futures × years, history included. No fishery could fill the least limit with fewer.
_SURELY_SMALL = 20_000
_TRIAL_REPLICATES = 7
# The most of the limit that a history may take, since no other limit counts its length.
_HISTORY_SHARE = 0.25


@dataclass(frozen=True)
class _Numbers:
    """How many are held for each future."""

    history: int
    each_year: int
    each_candidate: int


@cached(LRUCache(64), key=Fishery.key, lock=threading.Lock())
def _numbers(fishery: Fishery) -> _Numbers:
    trial = Futures(fishery, Conditions(fishery="", replicates=_TRIAL_REPLICATES, years=2))
    size, indices = trial.ensemble.size, trial.observers.values()
    _, truth = trial.dynamics.step(trial.start, fishery.first_year, np.ones(size))
    generated = sum(observer.recorded is None for observer in indices)
    # An index is held as its errors, its logarithm and its value; a step makes a few states.
    history = _count(trial, size, set()) + 3 * generated * len(trial.past)
    history += 6 * _count(trial.start, size, set())
    each_year = 3 * len(truth) + 4 * len(indices) + 3 * len(trial.world.fleet.sectors) + 10
    return _Numbers(history, each_year, len(Scorecard(fishery).measures))


def _count(held: object, size: int, seen: set[int]) -> int:
    """Rows of `size` futures in the arrays that can be reached from `held`."""
    if id(held) in seen or isinstance(held, Fishery) or callable(held):
        return 0
    seen.add(id(held))
    if isinstance(held, np.ndarray):
        if held.base is not None:
            return _count(held.base, size, seen)
        return held.size // size if held.size % size == 0 else 0
    if not isinstance(held, list | tuple):
        held = list((held if isinstance(held, dict) else getattr(held, "__dict__", {})).values())
    return sum(_count(each, size, seen) for each in held)


def megabytes_held(conditions: Conditions) -> tuple[float, float]:
    """By the history of resolved conditions, and by the whole run."""
    numbers = _numbers(conditions.ground)
    futures = len(conditions.model_weights) * (conditions.replicates or 0)
    # Summaries take a few copies of one candidate's scores.
    candidates = len(getattr(conditions, "candidates", ())) + 3
    rest = numbers.each_year * (conditions.years or 0) + numbers.each_candidate * candidates
    return 8 * futures * numbers.history / 2**20, 8 * futures * (numbers.history + rest) / 2**20


def check_fits(conditions: Conditions, megabytes: int) -> None:
    fishery, replicates = conditions.ground, conditions.replicates or 0
    years = fishery.first_year - fishery.start_year + (conditions.years or 0)
    if len(conditions.model_weights) * replicates * years <= _SURELY_SMALL:
        return
    history, whole = megabytes_held(conditions)
    if (excess := max(whole, history / _HISTORY_SHARE) / megabytes) > 1:
        raise InputError(
            f"This run needs too much memory: about {whole:,.0f} MB, of which {history:,.0f} MB is "
            f"its history. This server allows {megabytes:,} MB and "
            f"{megabytes * _HISTORY_SHARE:,.0f} MB (PLIMSOLL_RUN_MEGABYTES). "
            f"Use at most {int(replicates / excess):,} replicates.",
            ("replicates",),
        )
