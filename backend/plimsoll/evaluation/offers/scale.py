"""The size of a fishery's catch, index and stock as its projection starts."""

from dataclasses import dataclass

import numpy as np

from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.risks import green_harvest_rate
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.cohorts.equilibrium import rate_that_holds
from plimsoll.models.cohorts.stock import CohortStock
from plimsoll.models.dynamics import Truth
from plimsoll.rules.curves.hockey_stick import HockeyStick

_REPLICATES, _RECENT_YEARS = 15, 5
_FUTURES, _YEARS = 100, 30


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
        name: np.median(data.mean(name, data.years(name, first)[-3:]))
        for name, index in fishery.world.indices.items()
        if index.kind in ("survey", "cpue") and len(data.years(name, first)) >= 3
    }
    leading = getattr(fishery.presets[0].rule, "weights", {}) if fishery.presets else {}
    indices = fishery.world.indices
    series = min(
        (name for name, level in levels.items() if level > 0),
        key=lambda n: (
            indices[n].recruits_only,
            -leading.get(n, 0),
            indices[n].kind != "survey",
            indices[n].sigma,
        ),
        default=None,
    )
    rates = _rates_by_age(fishery) or _rates_by_production(futures, fished, catch)
    level = rounded(float(levels[series])) if series else 1
    return Scale(rounded(catch), series, level, *(rounded(min(rate, 10)) for rate in rates))


def _rates_by_age(fishery: Fishery) -> list[float]:
    stock = fishery.world.stock
    if not isinstance(stock, CohortStock):
        return []
    pattern = np.array([gear.share for gear in stock.fleets.values()])
    sizes = stock.unfished_biomass * np.array([fishery.reference_points["target"].value, 0.48])
    per_spawner = fishery.world.estimate.of == "biomass"
    return [rate_that_holds(stock, pattern, size, per_spawner) for size in sizes]


def _rates_by_production(futures: Futures, fished: list[Truth], catch: float) -> list[float]:
    # The fishery's harvest rate may be of another biomass than the one that is estimated.
    bases = [np.median(t["catch"] / t["harvest_rate"] / t["biomass"]) for t in fished]
    basis = float(np.mean(bases)) if bases else 1
    rate, stock = basis * green_harvest_rate(futures.fishery)[0], futures.fishery.world.stock
    if not 0 < rate < np.inf:
        rate = catch / float(np.median(futures.past[-1]["biomass"]))
    holding = stock.replacement_rate(0.48) if hasattr(stock, "replacement_rate") else 0
    return [rate, basis * holding or rate]


def precautionary_rate(fishery: Fishery, rule: HockeyStick) -> float:
    """The rule's rate, or the highest tenth of it whose long-term risk is at most 5%."""
    replicates = max(_FUTURES // len(fishery.operating_models), 1)
    futures = Futures(fishery, Conditions(fishery="", replicates=replicates, years=_YEARS))
    rates = rule.harvest_rate * np.arange(1, 11) / 10
    run = project(futures, rule.model_copy(update={"harvest_rate": rates[:, None]}))
    below = run.below(fishery.reference_points["limit"].value)[_YEARS // 2 :]
    safe = (below @ futures.weights).mean(axis=0) <= 0.05
    return rounded(rates[max(int(np.cumprod(safe).sum()) - 1, 0)])
