"""A TAC that is read off a line, at the index's recent level."""

from abc import abstractmethod
from typing import Any

import numpy as np

from plimsoll.errors import InputError
from plimsoll.rules.base import MOST_TONNES, Advice
from plimsoll.rules.curve import Corner, Curve
from plimsoll.rules.cycle import on_cycle
from plimsoll.rules.one_index import OneIndexRule
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring, Quantity

_POINTS = 120
# Keeps two corners from meeting, and a step's two ends apart.
NUDGE = 1e-3


def on_the_index(default: Any, label: str, about: str, least: float = 0) -> Any:
    return parameter(
        default,
        label=label,
        help=about,
        bounds=(least, 1e15),
        slider=(0.01 if least else 0, 2.5, 0.01),
    )


def tonnes(default: Any, label: str, about: str) -> Any:
    limits: dict[str, Any] = {"bounds": (0, MOST_TONNES), "slider": (0, 1500, 10)}
    return parameter(default, label=label, help=about, group="tuning", unit="t", **limits)


def window(default: int) -> Any:
    return parameter(
        default,
        label="Years in the index",
        help="The rule reads the mean of this many latest years.",
        bounds=(1, 30),
        slider=(1, 6, 1),
    )


def reference_year(end: str) -> Any:
    return parameter(
        None,
        label=f"{end} reference year",
        help="A level that is switched off is the mean of the reference years.",
        bounds=(1800, 2300),
        suggested=2010,
    )


def median_or_none(values: Array) -> float | None:
    known = values[~np.isnan(values)]
    return float(np.median(known)) if known.size else None


def reference_level(
    given: Quantity | None,
    name: str,
    years: tuple[int | None, int | None],
    data: Monitoring,
    year: int,
) -> Array:
    """The level that is given, or else the series' mean over the reference years."""
    if given is not None:
        return np.atleast_1d(given)
    first, last = years[0] or 0, years[1] or 0
    mean = data.mean(name, range(first, min(last + 1, year)))
    if np.isnan(mean).all():
        raise InputError(f"{data.label(name)} has no value from {first} to {last}.", ("data", name))
    return mean


class IndexCurve(OneIndexRule):
    closes_at_zero = True

    window: int = window(1)

    @abstractmethod
    def tac_at(self, index: Array, data: Monitoring, year: int, trace: Trace) -> Array:
        """NaN where the index is."""

    @abstractmethod
    def corners(self, data: Monitoring, year: int) -> list[Corner]:
        """Of a rule that is as `typical` gives it."""

    def typical(self, data: Monitoring, year: int) -> "IndexCurve":
        """With any level that comes from the data fixed at its median."""
        return self

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        index = self.recent_index(data, year, self.window, trace)
        tac = np.minimum(self.tac_at(index, data, year, trace), MOST_TONNES)
        return self.constrain(
            self.usable(tac, data, year, trace), data, year, trace, {"index": index}
        )

    def curve(self, data: Monitoring, year: int) -> Curve:
        year += 1 - self.data_lag
        rule = self.typical(data, year)
        corners = rule.corners(data, year)
        today = median_or_none(self.recent_index(data, year, self.window, Trace()))
        reach = 1.4 * max(today or 0, *(corner.x for corner in corners))
        edges = [corner.x * (1 + side * 1e-6) for corner in corners for side in (-1, 1)]
        x = np.array([*sorted([*np.linspace(0, reach, _POINTS), *edges]), today or 0])
        y = np.minimum(rule.tac_at(x, data, year, Trace()), MOST_TONNES)
        *points, now = ([float(f"{v:.5g}") for v in point] for point in zip(x, y, strict=True))
        return Curve(
            x_label=data.label(self.series),
            y_label="TAC (t)",
            points=points,
            corners=corners,
            today=None if today is None else now,
        )
