"""One series, year by year."""

from bisect import insort
from collections.abc import Iterable

import numpy as np

from plimsoll.series.arrays import MISSING, Array, Mask, has_gaps


class Series:
    """Each year is held in the form it came in. The other form is worked out if needed."""

    __slots__ = ("_logs", "_values", "complete", "years")

    def __init__(self) -> None:
        self.years: list[int] = []
        # The years in which every replicate has a value.
        self.complete: set[int] = set()
        self._values: dict[int, Array] = {}
        self._logs: dict[int, Array] = {}

    def copy(self) -> "Series":
        series = Series()
        series.years, series.complete = self.years.copy(), self.complete.copy()
        series._values, series._logs = self._values.copy(), self._logs.copy()
        return series

    def put(self, year: int, row: Array, log: bool, complete: bool) -> None:
        """For a year that it lacks. `Monitoring.record` takes any year."""
        insort(self.years, year)
        (self._logs if log else self._values)[year] = row
        if complete or not has_gaps(row):
            self.complete.add(year)

    def drop(self, year: int) -> None:
        self.years = [each for each in self.years if each != year]
        self.complete.discard(year)
        self._values.pop(year, None)
        self._logs.pop(year, None)

    def row(self, year: int, log: bool = False) -> Array:
        """The year's values or their logarithms, or NaN if it has none."""
        held = self._logs if log else self._values
        if year not in held:
            other = self._values if log else self._logs
            if year not in other:
                return MISSING
            held[year] = np.log(other[year]) if log else np.exp(other[year])
        return held[year]

    def rows(self, years: Iterable[int], log: bool = False) -> list[Array]:
        held = self._logs if log else self._values
        return [held[year] if year in held else self.row(year, log) for year in years]

    def gaps(self, year: int) -> Mask:
        return np.isnan(self.row(year, log=year in self._logs))
