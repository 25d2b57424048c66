"""The risks. Each formula says, for every future, whether or how often the event happened."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from plimsoll.evaluation.measure import Measure
from plimsoll.fisheries.fishery import Fishery, ReferencePoint

risk = partial(Measure, format="percent", better="lower", unit="futures")


def risks_for(fishery: Fishery) -> list[Measure]:
    points = {name: point for name, point in fishery.reference_points.items() if point.risk}
    limit_first = sorted(points, key=lambda name: name != "limit")
    depletion = [each for name in limit_first for each in _risks_below(name, points[name])]
    return [*depletion, *_closure_risks()]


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
