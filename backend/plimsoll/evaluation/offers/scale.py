"""The size of a fishery's catch, index and stock as its projection starts."""

from dataclasses import dataclass

import numpy as np

from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.risks import green_harvest_rate
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.cohorts.equilibrium import rate_that_holds
from plimsoll.models.cohorts.stock import CohortStock
from plimsoll.models.estimate import estimated_stock

_REPLICATES, _RECENT_YEARS = 15, 5


def rounded(value: float) -> float:
    return float(f"{value:.3g}")


@dataclass(frozen=True)
class Scale:
    """`series` is the best index with a recent record, if there is one."""

    catch: float
    series: str | None
    level: float
    # Of the estimated biomass, at the fishery's target and at 48% of unfished.
    rate: float
    rate_at_48: float


def scale_of(fishery: Fishery) -> Scale:
    futures = Futures(fishery, Conditions(fishery="", replicates=_REPLICATES, years=2))
    data, first = futures.monitoring, fishery.first_year
    fished = [truth for truth in futures.past if truth["catch"].min() > 0][-_RECENT_YEARS:]
    catch = float(np.mean([np.median(truth["catch"]) for truth in fished])) if fished else 1
    levels = {
        name: np.median(data.recent_mean(name, first, 3))
        for name, index in fishery.world.indices.items()
        if index.kind in ("survey", "cpue") and len(data.years(name, first)) >= _RECENT_YEARS
    }
    leading = getattr(fishery.presets[0].rule, "weights", {}) if fishery.presets else {}
    indices = fishery.world.indices
    series = min(
        (name for name, level in levels.items() if level > 0),
        key=lambda n: (-leading.get(n, 0), indices[n].kind != "survey", indices[n].sigma),
        default=None,
    )
    # The harvest rate may be of another biomass than the one that is estimated.
    bases = [np.median(t["catch"] / t["harvest_rate"] / estimated_stock(t)) for t in fished]
    basis, rate = float(np.mean(bases)) if bases else 1, green_harvest_rate(fishery)[0]
    if not 0 < rate < np.inf:
        rate = catch / basis / float(np.median(estimated_stock(futures.past[-1])))
    return Scale(
        rounded(catch),
        series,
        rounded(float(levels[series])) if series else 1,
        rounded(min(basis * rate, 10)),
        rounded(min(basis * (_rate_at(fishery, 0.48) or rate), 10)),
    )


def _rate_at(fishery: Fishery, depletion: float) -> float | None:
    stock = fishery.world.stock
    if isinstance(stock, CohortStock):
        pattern = np.array([gear.share for gear in stock.fleets.values()])
        return rate_that_holds(stock, pattern, depletion * stock.unfished_biomass)
    return stock.replacement_rate(depletion) if hasattr(stock, "replacement_rate") else None
