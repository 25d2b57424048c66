"""A user's own measures, as statistics and risks like any other."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.evaluation.measure import Measure
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.trajectories import Trajectory
from plimsoll.fisheries.fishery import Fishery
from plimsoll.fisheries.own_measures import OwnMeasure
from plimsoll.series import Array, Mask

_SUMMARIES: dict[str, Callable[[Array], Array]] = {
    "mean": lambda table: table.mean(axis=0),
    "lowest": partial(np.min, axis=0),
    "highest": partial(np.max, axis=0),
    "total": partial(np.sum, axis=0),
    "last": lambda table: table[-1],
}


def own_measures(fishery: Fishery, trajectories: Mapping[str, Trajectory]) -> Iterator[Measure]:
    # An index may be missing in any year.
    quantities = {name: each for name, each in trajectories.items() if each.group != "Indices"}
    for position, own in enumerate(fishery.own_measures):
        if own.quantity not in quantities:
            problem = unknown_name("quantity", own.quantity, quantities)
            raise InputError(problem, ("measures", position, "quantity"))
        if any(own.id == other.id for other in fishery.own_measures[:position]):
            raise InputError(f"Two measures have the id {own.id}.", ("measures", position, "id"))
        quantity, is_risk = quantities[own.quantity], (own.below, own.above) != (None, None)
        yield Measure(
            id=own.id,
            label=own.label,
            help=_in_words(own, quantity),
            group="Your own",
            unit="futures" if is_risk else quantity.unit,
            format="percent" if is_risk else quantity.format,
            better=own.better or ("lower" if is_risk else "higher"),
            headline=True,
            formula=partial(_value, own, quantity),
        )


def _value(own: OwnMeasure, quantity: Trajectory, projection: Projection) -> Array | Mask:
    value = _SUMMARIES[own.summary](quantity.formula(projection)[own.from_year - 1 : own.to_year])
    if own.below is not None:
        return value < own.below
    return value if own.above is None else value > own.above


def _in_words(own: OwnMeasure, quantity: Trajectory) -> str:
    what = (
        f"{quantity.label}: the {own.summary} from year {own.from_year} to "
        f"{own.to_year or 'the end'}"
    )
    for side, bound in (("under", own.below), ("over", own.above)):
        if bound is not None:
            amount = f"{100 * bound:g}%" if quantity.format == "percent" else f"{bound:,g}"
            return f"{what} is {side} {f'{amount} {quantity.unit}'.strip()}."
    return f"{what}."
