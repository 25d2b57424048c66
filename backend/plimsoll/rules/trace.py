"""A rule's working: its steps, when someone wants to read them, and its warnings."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from plimsoll.series import Array, Mask, Quantity, has_gaps

Value = TypeVar("Value", bound=Quantity)


@dataclass(frozen=True)
class Step:
    """One line of the working. `sets_tac` marks the TAC as it stands after this step."""

    label: str
    value: float | None
    unit: str = ""
    sets_tac: bool = False
    is_limit: bool = False


@dataclass(frozen=True)
class TrendLine:
    """The line that a rule fitted to an index, in the index's own units."""

    series: str
    years: list[int]
    fitted: list[float]


class Trace:
    """Collects warnings from any number of replicates and, if `record`, the first one's steps."""

    def __init__(self, record: bool = False) -> None:
        self.recording = record
        self.steps: list[Step] = []
        self.trends: list[TrendLine] = []
        self.warnings: list[str] = []

    def __call__(self, label: str, value: Value, unit: str = "") -> Value:
        if self.recording:
            self.steps.append(Step(label, first_value(value), unit))
        return value

    def tac(self, label: str, value: Value) -> Value:
        if self.recording:
            self.steps.append(Step(label, first_value(value), "t", sets_tac=True))
        return value

    def limit(self, label: str, value: Value) -> Value:
        """The TAC after a limit, whether or not the limit held it."""
        if self.recording:
            self.steps.append(Step(label, first_value(value), "t", sets_tac=True, is_limit=True))
        return value

    def fit(
        self, series: str, years: Sequence[int], values: Array, slope: Array, log: bool = True
    ) -> None:
        """A trend through [year, ...] `values`, which are logarithms if `log`. NaN is left out."""
        if not self.recording or (rise := first_value(slope)) is None:
            return
        column = values.reshape(len(years), -1)[:, 0]
        used, points = np.array(years)[~np.isnan(column)], column[~np.isnan(column)]
        line = rise * (used - used.mean())
        fitted = np.exp(points.mean() + line) if log else points.mean() * (1 + line)
        self.trends.append(TrendLine(series, used.tolist(), fitted.tolist()))

    def warn(self, message: str, where: Mask | bool = True) -> None:
        if message not in self.warnings and (where is True or np.count_nonzero(where)):
            self.warnings.append(message)

    def warn_if_missing(self, values: Array, message: str) -> None:
        if has_gaps(values):
            self.warn(message)


def first_value(value: Quantity) -> float | None:
    """The first replicate's value, or None if it is missing or not finite."""
    number = float(np.ravel(value)[0])
    return number if np.isfinite(number) else None
