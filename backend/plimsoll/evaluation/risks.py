"""The risks. Each formula says, for every future, whether or how often the event happened."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from plimsoll.evaluation import pooling
from plimsoll.evaluation.measure import Measure
from plimsoll.evaluation.projection import Projection
from plimsoll.fisheries.fishery import Fishery, ReferencePoint
from plimsoll.models.area_production import AreaStock
from plimsoll.models.production import ProductionStock
from plimsoll.series import Array

# As a share of the starting stock.
COLLAPSED = 0.05

risk = partial(Measure, format="percent", better="lower", unit="futures")


def risks_for(fishery: Fishery) -> list[Measure]:
    points = {name: point for name, point in fishery.reference_points.items() if point.risk}
    limit_first = sorted(points, key=lambda name: name != "limit")
    depletion = [each for name in limit_first for each in _risks_below(name, points[name])]
    # A fishery's own level named "start" keeps its id.
    taken = {each.id for each in depletion}
    decline = [each for each in _decline_risks(fishery) if each.id not in taken]
    green = _years_in_green(fishery)
    if sum(output.kind == "species" for output in fishery.world.stock.outputs()) > 1:
        for each in (*depletion, green):
            each.label += ", species together"
            each.help += " The species are added up, so this can hide the fall of one."
    return [*depletion, *decline, green, *_closure_risks()]


def _risks_below(name: str, point: ReferencePoint) -> Iterator[Measure]:
    level = f"the {point.label.lower()}"
    size = f"{100 * point.value:.2g}% of its unfished size"
    group = f"Below {level} ({100 * point.value:.2g}%)"
    yield risk(
        id=f"ends_below_{name}",
        label=f"Ends below {level}",
        help=f"Futures in which the stock is below {size} in the last year.",
        group=group,
        headline=name == "limit",
        formula=lambda p: p.depletion[-1] < point.value,
    )
    yield risk(
        id=f"ever_below_{name}",
        label=f"Ever below {level}",
        help=f"Futures in which the stock is below {size} in at least one year.",
        group=group,
        headline=name == "limit",
        formula=lambda p: p.years_below(point.value) > 0,
    )
    yield risk(
        id=f"years_below_{name}",
        label=f"Years below {level}",
        help=f"The share of all simulated years in which the stock is below {size}.",
        group=group,
        unit="years",
        formula=lambda p: p.years_below(point.value),
    )
    yield risk(
        id=f"worst_year_below_{name}",
        label=f"Below {level} in the riskiest year",
        term="Prob3",
        help=(
            f"Futures in which the stock is below {size}, in the year when most are. "
            "As the largest of many noisy shares, it reads high with few futures."
        ),
        group=group,
        formula=lambda p: pooling.in_worst_year(p.below(point.value), p.futures.weights),
        yearly=lambda p: p.below(point.value),
    )


def _decline_risks(fishery: Fishery) -> Iterator[Measure]:
    yield risk(
        id="ends_below_start",
        label=f"Ends below its {fishery.baseline_label} size",
        help=f"Futures in which the stock ends smaller than it was in {fishery.baseline_label}.",
        group="Decline",
        formula=lambda p: p.true("biomass")[-1] < p.baseline("biomass"),
    )
    yield risk(
        id="collapse",
        label="The stock collapses",
        help=f"Futures in which the stock is ever below {COLLAPSED:.0%} of its starting size.",
        group="Decline",
        formula=lambda p: p.lowest_biomass < COLLAPSED * p.starting_biomass,
    )


def _years_in_green(fishery: Fishery) -> Measure:
    target = fishery.reference_points["target"].value
    rate, fishing = green_harvest_rate(fishery)

    def share(projection: Projection) -> Array:
        green = (projection.depletion >= target) & (projection.true("harvest_rate") <= rate)
        return np.asarray(green.sum(axis=0, dtype=np.int16) / len(green))

    return risk(
        id="years_in_green",
        label="Years in the green zone",
        term="PGK",
        help=f"The share of all simulated years with the stock at or above its target{fishing}",
        group="Target",
        unit="years",
        better="higher",
        formula=share,
    )


def green_harvest_rate(fishery: Fishery) -> tuple[float, str]:
    """The highest harvest rate of the green zone, and the words that end its help."""
    if (rate := fishery.target_harvest_rate) is not None:
        return rate, f" and fishing at or below its target of {100 * rate:.3g}% a year."
    stock = fishery.world.stock
    if not isinstance(stock, AreaStock | ProductionStock):
        return np.inf, ". This fishery has no target harvest rate, so fishing is not judged."
    rate = round(stock.replacement_rate(fishery.reference_points["target"].value), 3)
    growth = " at low growth" if isinstance(stock, AreaStock) else ""
    return rate, (
        f" and at most {rate:.1%} of it caught. This fishery has no target harvest rate, so that "
        f"one is assumed: it is what the modelled stock replaces at its target{growth}."
    )


def _closure_risks() -> Iterator[Measure]:
    yield risk(
        id="closure",
        label="Low enough to close",
        term="closure",
        help=(
            "Futures in which the stock is below the limit in two years out of three, "
            "which calls for a closure whether or not the simulation enforces it."
        ),
        group="Closure",
        headline=True,
        formula=lambda p: p.closure_met().any(axis=0),
    )
    yield risk(
        id="ever_closed",
        label="A season is closed",
        help="Futures with a TAC of zero in some season, set by the rule or an enforced closure.",
        group="Closure",
        headline=True,
        formula=lambda p: (p.true("tac") == 0).any(axis=0),
    )
    yield risk(
        id="years_closed",
        label="Seasons closed",
        help="The share of all simulated seasons with a TAC of zero.",
        group="Closure",
        unit="years",
        formula=lambda p: (p.true("tac") == 0).sum(axis=0, dtype=np.int16) / len(p.years),
    )
