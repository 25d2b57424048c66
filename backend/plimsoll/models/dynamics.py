"""What the closed loop asks of a stock model."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Protocol

import numpy as np

from plimsoll.series import Array, Mask, Quantity

State = tuple[Array, ...]

# A year's true quantities by name. Every model gives "biomass" (in the measure that reference
# points use), "catch" and "harvest_rate". One whose "biomass" is that at the end of the season
# also gives "opening_biomass". Indices observe the others.
Truth = dict[str, Array]


def logarithm(truth: Truth, name: str) -> Array:
    """Kept in the truth: it is the loop's dearest step, and several readers want it."""
    key = "log " + name
    if key not in truth:
        truth[key] = np.log(truth[name])
    return truth[key]


@dataclass(slots=True)
class Quota:
    """The season's advice as the fleet gets it. A model with areas follows its allocations."""

    tac: Array
    allocations: Mapping[str, Mapping[str, Array]] = field(default_factory=dict)
    flags: Mapping[str, Mask] = field(default_factory=dict)


@dataclass(frozen=True)
class Output:
    """A further true quantity of a model, from which statistics and trajectories are made.

    A "catch" gets its mean, a "fishery" its AAV too, and a "stock" its recovery and the risk
    that it halves. A "species" gets its recovery, and from the truth `depletion_<part>` its
    depletion and the risk of passing its `limit`, or else the fishery's. An "event" gets its risks.
    """

    kind: Literal["catch", "fishery", "stock", "species", "event"]
    part: str
    label: str
    group: str
    headline: bool = False
    drawn: bool = True
    limit: float | None = None


class Dynamics(Protocol):
    """A stock in every future at once. It holds its draws, and no state between calls."""

    unfished_biomass: Quantity
    # True quantities that are reported to the rule as they are, besides the catch.
    reported: tuple[str, ...]

    def unfished(self) -> Truth:
        """A year's true quantities with no fishing and no noise."""

    def initial_state(self) -> State:
        """The stock at the start of the history."""

    def step(
        self, state: State, year: int, catch: Array, quota: Quota | None = None
    ) -> tuple[State, Truth]:
        """Try to take `catch` tonnes in `year`. Returns next year's state and this year's truth.

        There is no quota in the history, or in the run without fishing.
        """
