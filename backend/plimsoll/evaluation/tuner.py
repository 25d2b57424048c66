"""Solves for the parameter value at which a statistic or risk meets a target.

Responses need not be monotonic: catch peaks and then falls as a rule gets bolder, and AAV has a
trough. So the solver scans first, and only then closes in on one crossing.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from plimsoll.errors import InputError
from plimsoll.schema import Parameter

TOLERANCE = 0.002
# Aim well inside the tolerance, so that a tuned 650 t does not read as 649.
_AIM = TOLERANCE / 8
_MOST_STEPS = 60

# Parameter values to the measure's values; NaN where a value makes the rule invalid.
Response = Callable[[Sequence[float]], Sequence[float]]


@dataclass(frozen=True)
class Solution:
    """The best value found. `reachable` is given if the target is outside it."""

    value: float
    achieved: float
    reached: bool
    reachable: tuple[float, float] | None = None


@dataclass(frozen=True)
class Goal:
    """`grain` is one future's weight if the measure is a risk, which must not exceed the target."""

    target: float
    grain: float | None = None
    # Closure is certain at zero catch and then falls, which is no edge to tune to.
    rising_only: bool = False

    def exceeded_by(self, achieved: float) -> bool:
        return achieved > self.target + 1e-12

    def met_by(self, achieved: float, tolerance: float = TOLERANCE) -> bool:
        if self.grain is None:
            return abs(achieved - self.target) <= tolerance * abs(self.target) + 1e-12
        return not self.exceeded_by(achieved) and self.target - achieved < self.grain - 1e-12


class Tuner:
    def __init__(
        self, response: Response, parameter: Parameter, goal: Goal, present: float | None = None
    ) -> None:
        self._present = present
        self._response = response
        self._parameter = parameter
        self._goal = goal
        self._seen: dict[float, float] = {}

    def solve(self, near: float | None = None) -> Solution:
        """The crossing nearest to `near`, or without it the first from the low end."""
        for values in self._scans():
            self._try(values)
            if self._crossings():
                return self._close_in(*self._choose(near))
        if self._present is not None:
            self._try([self._present])
        # A peak or trough between two scanned values may yet reach the target.
        for _ in range(3):
            self._zoom_in_on(self._closest())
            if self._crossings():
                return self._close_in(*self._choose(near))
        for extreme in (min, max):
            self._zoom_in_on(extreme(self._seen, key=self._seen.__getitem__))
        best, results = self._closest(), self._seen.values()
        met = self._goal.met_by(self._seen[best])
        return Solution(best, self._seen[best], met, None if met else (min(results), max(results)))

    def _scans(self) -> list[list[float]]:
        """The slider's range, and then outwards from it to the parameter's hard bounds."""
        least, most, slider = (
            self._parameter.minimum,
            self._parameter.maximum,
            self._parameter.slider,
        )
        if least is None or most is None:
            raise InputError(f"{self._parameter.name} has no bounds to search between.")
        low, high = (slider.low, slider.high) if slider else (least, most)
        steps = (high - low) * np.array([0.125, 0.25, 0.5, 1, 2, 4, 16, 64, 1024])
        wider = np.clip([least, *(low - steps), *(high + steps), most], least, most)
        return [np.linspace(low, high, 7).tolist(), wider.tolist()]

    def _try(self, values: Sequence[float]) -> bool:
        """Evaluates the new ones, to six figures so that a tuned rule can be written down."""
        new = sorted({float(f"{value:.6g}") for value in values} - self._seen.keys())
        results = zip(new, self._response(new), strict=True)
        valid = {value: result for value, result in results if not np.isnan(result)}
        self._seen |= valid
        return bool(valid)

    def _crossings(self) -> list[tuple[float, float]]:
        over = {value: self._goal.exceeded_by(result) for value, result in self._seen.items()}
        crossings = [(a, b) for a, b in pairwise(sorted(over)) if over[a] != over[b]]
        return [pair for pair in crossings if over[pair[1]] or not self._goal.rising_only]

    def _choose(self, near: float | None) -> tuple[float, float]:
        crossings = self._crossings()
        if near is not None:
            return min(crossings, key=lambda pair: abs(sum(pair) / 2 - near))
        # Rising first: the low side of a peak in catch, and the edge of the safe region of a risk.
        return min(crossings, key=lambda pair: (self._goal.exceeded_by(self._seen[pair[0]]), pair))

    def _closest(self) -> float:
        if not self._seen:
            raise InputError(f"No value of {self._parameter.name} fits the rule's other settings.")
        # Of values that do equally well, the one that changes the rule least.
        present, target = self._present, self._goal.target
        if present is None:
            # One that is switched off has no value, and zero would close the fishery.
            present = self._parameter.suggested or (min(self._seen) + max(self._seen)) / 2
        return min(self._seen, key=lambda v: (abs(self._seen[v] - target), abs(v - present)))

    def _zoom_in_on(self, value: float) -> None:
        values = sorted(self._seen)
        place = values.index(value)
        before, after = values[max(place - 1, 0)], values[min(place + 1, len(values) - 1)]
        self._try(np.linspace(before, after, 8)[1:-1].tolist())

    def _close_in(self, one: float, other: float) -> Solution:
        goal, seen = self._goal, self._seen
        under, over = (other, one) if goal.exceeded_by(seen[one]) else (one, other)
        for step in range(_MOST_STEPS):
            best = self._better_of(under, over)
            # Many values have no risk at all; the one wanted is at the edge of them.
            at_the_edge = goal.grain is None or seen[best] > 0 or step >= 8
            if goal.met_by(seen[best], _AIM) and at_the_edge:
                break
            # Interpolate, but halve every third step so that a curved response cannot stall it.
            share = (goal.target - seen[under]) / (seen[over] - seen[under])
            share = 0.5 if step % 3 == 2 or share <= 0 else min(max(share, 0.02), 0.98)
            if not self._try([under + share * (over - under)]) and not self._try(
                [(under + over) / 2]
            ):
                break
            newest = next(reversed(seen))
            under, over = (under, newest) if goal.exceeded_by(seen[newest]) else (newest, over)
        best = self._better_of(under, over)
        return Solution(best, seen[best], goal.met_by(seen[best]))

    def _better_of(self, under: float, over: float) -> float:
        if self._goal.grain is not None:
            return under
        return min(under, over, key=lambda value: abs(self._seen[value] - self._goal.target))
