"""All the series that a rule may read."""

import math
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import filterfalse
from typing import Any

import numpy as np

from plimsoll.errors import InputError
from plimsoll.series.arrays import (
    MISSING,
    Array,
    Mask,
    has_gaps,
    mean_where,
    operand,
    stack,
)
from plimsoll.series.yearly import Series

_divisor = lru_cache(maxsize=256)(operand)


class _SeriesByName(dict[str, Series]):
    """A name that is not held is fetched if it was deferred, and is otherwise empty."""

    def __init__(self) -> None:
        self.deferred: dict[str, Callable[[], Series]] = {}

    def __missing__(self, name: str) -> Series:
        if name not in self.deferred:
            return Series()
        return self.setdefault(name, self.deferred[name]().copy())


class Monitoring:
    """The catches, TACs and indices that a rule may read. It never holds the simulated truth."""

    def __init__(self, labels: Mapping[str, str] | None = None) -> None:
        self._labels = labels or {}
        self._series = _SeriesByName()
        # Where a rule may keep work on past years for next season. A copy starts without it,
        # and a change to the past empties it.
        self.scratch: dict[Hashable, Any] = {}

    @classmethod
    def from_values(
        cls,
        series: Mapping[str, Mapping[int, float | None]],
        labels: Mapping[str, str] | None = None,
    ) -> "Monitoring":
        """One replicate, from {series: {year: value}}. None is a missing value."""
        data = cls(labels)
        for name, values in series.items():
            for year, value in values.items():
                if value is not None:
                    data.record(name, year, np.array([value], dtype=float))
        return data

    def copy(self) -> "Monitoring":
        """A record that can be extended without changing this one. The arrays are shared."""
        data = Monitoring(self._labels)
        data._series.deferred.update(self._series.deferred)
        # From a snapshot, since another thread's reading may fetch a deferred series meanwhile.
        for name, series in self._series.copy().items():
            data._series[name] = series.copy()
        return data

    def of_replicate(self, replicate: int, before: int) -> dict[str, dict[int, float]]:
        """One replicate's values before a year, as {series: {year: value}} without the gaps."""
        series = {}
        for name in self.names():
            rows = {year: self.value(name, year) for year in self.years(name, before)}
            values = {y: float(row[replicate if row.size > 1 else 0]) for y, row in rows.items()}
            series[name] = {year: v for year, v in values.items() if not math.isnan(v)}
        return series

    def without(self, names: Iterable[str], year: int) -> "Monitoring":
        """The same record as if these series had no value for `year`."""
        data = self.copy()
        for name in names:
            data._series[name].drop(year)
        return data

    def record(self, name: str, year: int, values: Array, complete: bool = False) -> None:
        """`complete` promises that there is no NaN, which saves looking."""
        series = self._series[name]
        if not series.years or year <= series.years[-1]:
            self._make_room(name, series, year)
        series.put(year, values, False, complete)

    def record_log(self, name: str, year: int, logs: Array, complete: bool = False) -> None:
        """Indices are generated and mostly read as logarithms, so they are kept that way."""
        series = self._series[name]
        if not series.years or year <= series.years[-1]:
            self._make_room(name, series, year)
        series.put(year, logs, True, complete)

    def _make_room(self, name: str, series: Series, year: int) -> None:
        """For a new series, or a change to the past."""
        self._series[name] = series
        if series.years:
            self.scratch.clear()
            series.drop(year)

    def defer(self, name: str, source: Callable[[], Series]) -> None:
        """Take a series from `source` when it is first used, so that one nobody reads is free."""
        self._series.deferred[name] = source

    def names(self) -> list[str]:
        held, deferred = self._series, self._series.deferred
        return [n for n in dict.fromkeys([*held, *deferred]) if n not in deferred or held[n].years]

    def series(self, name: str) -> Series:
        return self._series[name]

    def label(self, name: str) -> str:
        return self._labels.get(name, name)

    def years(self, name: str, before: int) -> list[int]:
        """The years before `before` that have a value, oldest first."""
        years = self._series[name].years
        return years[: bisect_left(years, before)]

    def value(self, name: str, year: int) -> Array:
        return self._series[name].row(year)

    def log(self, name: str, year: int) -> Array:
        return self._series[name].row(year, True)

    def rows(self, name: str, years: Iterable[int], log: bool = False) -> list[Array]:
        """The values, or their logarithms, of years that have them."""
        series, years = self._series[name], tuple(years)
        if absent := set(years).difference(series.years):
            raise KeyError(min(absent))
        return series.rows(years, log)

    def complete(self, name: str, year: int) -> bool:
        """Whether every replicate has a value."""
        return year in self._series[name].complete

    def gaps(self, name: str, years: Iterable[int]) -> Mask | None:
        """The replicates that lack any of these years, or None if none does."""
        series, gaps = self._series[name], None
        for year in filterfalse(series.complete.__contains__, years):
            gaps = series.gaps(year) if gaps is None else gaps | series.gaps(year)
        return gaps

    def table(self, name: str, years: Sequence[int], log: bool = False) -> Array:
        """The values as [year, ..., replicate], with NaN where one is missing."""
        return stack(self._series[name].rows(years, log) or [MISSING])

    def tables(self, names: Sequence[str], years: Sequence[int], log: bool = False) -> Array:
        """Several series at once, as [year, series, ..., replicate]."""
        series = [self._series[name] for name in names]
        rows = stack([each.row(year, log) for year in years for each in series])
        return rows.reshape(len(years), len(names), *rows.shape[1:])

    def last_season(self, name: str, year: int) -> Array:
        """The value for the season before `year`, which a rule cannot do without."""
        if not self.complete(name, year - 1):
            raise InputError(f"The rule needs a value of {name} for {year - 1}.", ("data", name))
        return self.value(name, year - 1)

    def mean(self, name: str, years: Iterable[int]) -> Array:
        """The mean of the values that exist in `years`; NaN where there is none."""
        series, years = self._series[name], tuple(years)
        whole = series.complete.issuperset(years)
        present = series.rows(years if whole else filter(set(series.years).__contains__, years))
        if not present:
            return MISSING
        total = sum(present[1:], present[0])
        if whole or not has_gaps(total):
            return total / _divisor(len(present))
        table = stack(present)
        return mean_where(table, ~np.isnan(table))

    def recent_mean(self, name: str, year: int, window: int) -> Array:
        """The mean over the `window` years before `year`."""
        return self.mean(name, range(year - window, year))

    def latest(self, name: str, year: int, within: int) -> Array:
        """The newest value of the `within` years before `year`; NaN where there is none."""
        newest = self.value(name, year - 1)
        if self.complete(name, year - 1):
            return newest
        for earlier in range(year - 2, year - within - 1, -1):
            if not has_gaps(newest):
                break
            newest = np.where(np.isnan(newest), self.value(name, earlier), newest)
        return newest
