"""Named yearly series: what is known about a fishery when a TAC is set.

A year's value is an array whose last axis is the replicate. A search puts a candidate axis in
front of it, and the two broadcast. NaN marks a value that some replicates lack; a year that all
of them lack is left out.
"""

import math
from bisect import bisect_left
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plimsoll.errors import InputError

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Quantity = float | Array

MISSING: Array = np.full(1, np.nan)
MISSING.flags.writeable = False


def stack(rows: Sequence[Array]) -> Array:
    """Yearly rows as one array of shape [year, ..., replicate]."""
    shapes = {row.shape for row in rows}
    if len(shapes) == 1:
        return np.array(rows, dtype=float)
    table = np.empty((len(rows), *np.broadcast_shapes(*shapes)))
    for position, row in enumerate(rows):
        table[position] = row
    return table


def has_gaps(values: Array) -> bool:
    """Whether any value is NaN. A dot product finds out several times faster than isnan().any()."""
    flat = values.ravel()
    return math.isnan(flat.dot(flat))


class _Row:
    """One year of one series, in the form it came in. The other form is worked out if needed."""

    __slots__ = ("_log", "_values", "complete")

    def __init__(self, values: Array, is_log: bool = False, complete: bool = False) -> None:
        self._values: Array | None = None if is_log else values
        self._log: Array | None = values if is_log else None
        self.complete = complete or not has_gaps(values)

    def values(self) -> Array:
        if self._values is None:
            self._values = np.exp(self.log())
        return self._values

    def gaps(self) -> Mask:
        return np.isnan(self.log() if self._values is None else self._values)

    def log(self) -> Array:
        if self._log is None:
            self._log = np.log(self.values())
        return self._log


_NO_ROW = _Row(MISSING)


class Monitoring:
    """The catches, TACs and indices that a rule may read. It never holds the simulated truth."""

    def __init__(self, labels: Mapping[str, str] | None = None) -> None:
        self._labels = labels or {}
        self._rows: dict[str, dict[int, _Row]] = {}
        # Where a rule may keep work on past years for next season. A copy starts without it.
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
        data._rows = {name: dict(rows) for name, rows in self._rows.items()}
        return data

    def of_replicate(self, replicate: int, before: int) -> dict[str, dict[int, float]]:
        """One replicate's values before a year, as {series: {year: value}} without the gaps."""
        series = {}
        for name in self._rows:
            rows = {year: self.value(name, year) for year in self.years(name, before)}
            values = {y: float(row[replicate if row.size > 1 else 0]) for y, row in rows.items()}
            series[name] = {year: v for year, v in values.items() if not math.isnan(v)}
        return series

    def without(self, names: Iterable[str], year: int) -> "Monitoring":
        """The same record as if these series had no value for `year`."""
        data = self.copy()
        for name in names:
            data._rows.get(name, {}).pop(year, None)
        return data

    def record(self, name: str, year: int, values: Array, complete: bool = False) -> None:
        """`complete` promises that there is no NaN, which saves looking."""
        self._rows.setdefault(name, {})[year] = _Row(values, False, complete)

    def record_log(self, name: str, year: int, logs: Array, complete: bool = False) -> None:
        """Indices are generated and mostly read as logarithms, so they are kept that way."""
        self._rows.setdefault(name, {})[year] = _Row(logs, True, complete)

    def names(self) -> list[str]:
        return list(self._rows)

    def label(self, name: str) -> str:
        return self._labels.get(name, name)

    def years(self, name: str, before: int) -> list[int]:
        """The years before `before` that have a value, oldest first."""
        years = sorted(self._rows.get(name, ()))
        return years[: bisect_left(years, before)]

    def value(self, name: str, year: int) -> Array:
        return self._row(name, year).values()

    def log(self, name: str, year: int) -> Array:
        return self._row(name, year).log()

    def rows(self, name: str, years: Iterable[int], log: bool = False) -> list[Array]:
        """The values, or their logarithms, of years that have them."""
        rows = self._rows[name]
        return [rows[year].log() if log else rows[year].values() for year in years]

    def complete(self, name: str, year: int) -> bool:
        """Whether every replicate has a value."""
        return self._row(name, year).complete

    def gaps(self, name: str, years: Iterable[int]) -> Mask | None:
        """The replicates that lack any of these years, or None if none does."""
        rows, gaps = self._rows.get(name, {}), None
        for year in years:
            row = rows.get(year, _NO_ROW)
            if not row.complete:
                gaps = row.gaps() if gaps is None else gaps | row.gaps()
        return gaps

    def table(self, name: str, years: Sequence[int], log: bool = False) -> Array:
        """The values as [year, ..., replicate], with NaN where one is missing."""
        read = self.log if log else self.value
        return stack([read(name, year) for year in years] or [MISSING])

    def tables(self, names: Sequence[str], years: Sequence[int], log: bool = False) -> Array:
        """Several series at once, as [year, series, ..., replicate]."""
        read = self.log if log else self.value
        rows = stack([read(name, year) for year in years for name in names])
        return rows.reshape(len(years), len(names), *rows.shape[1:])

    def last_season(self, name: str, year: int) -> Array:
        """The value for the season before `year`, which a rule cannot do without."""
        if not self.complete(name, year - 1):
            raise InputError(f"The rule needs a value of {name} for {year - 1}.", ("data", name))
        return self.value(name, year - 1)

    def mean(self, name: str, years: Sequence[int]) -> Array:
        """The mean of the values that exist in `years`; NaN where there is none."""
        rows = self._rows.get(name, {})
        present = [rows[year].values() for year in years if year in rows]
        if not present:
            return MISSING
        total = sum(present[1:], present[0])
        if not has_gaps(total):
            return total / len(present)
        table = stack(present)
        return mean_where(table, ~np.isnan(table))

    def recent_mean(self, name: str, year: int, window: int) -> Array:
        """The mean over the `window` years before `year`."""
        return self.mean(name, range(year - window, year))

    def latest(self, name: str, year: int, within: int) -> Array:
        """The newest value of the `within` years before `year`; NaN where there is none."""
        newest = self.value(name, year - 1)
        for earlier in range(year - 2, year - within - 1, -1):
            if not has_gaps(newest):
                break
            newest = np.where(np.isnan(newest), self.value(name, earlier), newest)
        return newest

    def _row(self, name: str, year: int) -> _Row:
        try:
            return self._rows[name][year]
        except KeyError:
            return _NO_ROW


def mean_where(table: Array, chosen: Mask) -> Array:
    """The mean down the year axis of the chosen cells; NaN where none is chosen."""
    with np.errstate(invalid="ignore"):
        mean: Array = np.where(chosen, table, 0).sum(axis=0) / chosen.sum(axis=0)
    return mean


def most_recent(present: Mask, count: int) -> Mask:
    """The last `count` true cells down the year axis."""
    from_the_end = np.cumsum(present[::-1], axis=0, dtype=np.int16)[::-1]
    return present & (from_the_end <= count)


def mean_present(table: Array) -> Array:
    """The mean down the year axis of the values that exist; NaN where there is none."""
    total: Array = table.sum(axis=0)
    return mean_where(table, ~np.isnan(table)) if has_gaps(total) else total / len(table)


def between(x: Quantity, low: tuple[float, Quantity], high: tuple[float, Quantity]) -> Array:
    """The straight line through two (x, y) points, and level beyond them."""
    share = np.clip((x - low[0]) / (high[0] - low[0]), 0, 1)
    return np.atleast_1d(low[1] + share * (high[1] - low[1]))
