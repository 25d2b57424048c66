"""What the closed loop asks of a stock model."""

from typing import Protocol

import numpy as np

from plimsoll.series import Array, Quantity

State = tuple[Array, ...]

# A year's true quantities by name. Every model gives "biomass" (at the start of the year, in
# the measure that reference points use), "catch" and "harvest_rate"; indices observe the others.
Truth = dict[str, Array]


def logarithm(truth: Truth, name: str) -> Array:
    """Kept in the truth: it is the loop's dearest step, and several readers want it."""
    key = f"log {name}"
    if key not in truth:
        truth[key] = np.log(truth[name])
    return truth[key]


class Dynamics(Protocol):
    """A stock in every future at once. It holds its draws, and no state between calls."""

    unfished_biomass: Quantity

    def unfished(self) -> Truth:
        """A year's true quantities with no fishing and no noise."""

    def initial_state(self) -> State:
        """The stock at the start of the history."""

    def step(self, state: State, year: int, catch: Array) -> tuple[State, Truth]:
        """Try to take `catch` tonnes in `year`. Returns next year's state and this year's truth."""
