"""The latest values of indices, kept in rings that move on a year at a time.

Gathering them afresh each season would be most of a simulation's work. In a ring each new value
takes the slot of the oldest. A search's candidates lie along the replicate axis.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from plimsoll.series import Array, Series, stack

Years = tuple[int, ...]

# Spare slots in a ring that keeps every year.
ROOM_TO_GROW = 10


@lru_cache(maxsize=1024)
def levers(years: Years) -> Array:
    """A least-squares slope is the sum of each year's value times its lever."""
    middle = sum(years) / len(years)
    spread = sum((year - middle) ** 2 for year in years)
    return np.array([(year - middle) / spread for year in years])


class SharedWindow:
    """Several indices, each in two or more `years` that no replicate lacks.

    With no `window` it keeps every value, and can move on until its ring is full.
    """

    def __init__(
        self, series: Sequence[Series], years: Sequence[Years], window: int | None, log: bool
    ) -> None:
        self._series, self._years, self._log = series, tuple(years), log
        self._size = size = window or max(map(len, years)) + ROOM_TO_GROW
        self._most_moves = None if window else ROOM_TO_GROW
        self._moves = 0
        newest = {each[-1] for each in years}
        # The year that it can take in next, if the indices are in step.
        self._next = newest.pop() + 1 if len(newest) == 1 else None
        empty, rows = np.zeros(1), []
        for each, own in zip(series, years, strict=True):
            rows += [empty] * (size - len(own)) + each.rows(own, log)
        table = stack(rows)
        self._shape = table.shape[1:]
        # [index, slot, replicate]
        self._ring = table.reshape(len(series), size, -1)

    def move_to(self, newest: int) -> bool:
        """Take in one more year, if every index has it in full."""
        if newest != self._next or self._moves == self._most_moves:
            return False
        rows = []
        for each in self._series:
            if newest not in each.complete:
                return False
            rows.append(each.row(newest, self._log))
            if rows[-1].shape != self._shape:
                return False
        table = rows if len(self._shape) == 1 else [row.ravel() for row in rows]
        self._ring[:, self._moves % self._size] = table
        self._moves, self._next = self._moves + 1, newest + 1
        return True

    def slopes(self) -> Array:
        """[index, ..., replicate]"""
        of_slope, of_mean = _slot_weights(self._years, self._size, self._moves)
        slopes = of_slope @ self._ring
        if not self._log:
            slopes /= of_mean @ self._ring
        return slopes.reshape(-1, *self._shape)


@lru_cache(maxsize=1024)
def _slot_weights(first: tuple[Years, ...], size: int, moves: int) -> tuple[Array, Array]:
    """[index, 1, slot]: what gives the slope and the mean, once the ring has moved on."""
    weights = np.zeros((2, len(first), 1, size))
    for index, years in enumerate(first):
        held = (*years, *range(years[-1] + 1, years[-1] + 1 + moves))[-size:]
        weights[0, index, 0, -len(held) :] = levers(held)
        weights[1, index, 0, -len(held) :] = 1 / len(held)
    of_slope, of_mean = np.roll(weights, moves, axis=-1)
    return of_slope, of_mean


class RaggedWindow:
    """One index with gaps, so that each replicate's latest values have years of their own."""

    def __init__(
        self, series: Series, size: int, log: bool, shape: tuple[int, ...], count: int
    ) -> None:
        """It starts with the series' first `count` years, which have no gaps."""
        self.size, self.count, self._shape = size, count, shape
        self._series, self._log = series, log
        # Years are counted from here, so that their sums stay small.
        self._origin = series.years[count]
        # [value or year, slot, replicate]. An empty slot is 0.
        ring = np.zeros((2, size, *shape))
        for position in range(max(0, count - size), count):
            year = series.years[position]
            ring[0, position % size] = series.row(year, log)
            ring[1, position % size] = year - self._origin
        self._ring = ring.reshape(2, size, -1)
        # How many slots each replicate has filled, unless all were filled from the start.
        self._filled = None if count >= size else np.full(self._ring.shape[-1], float(count))

    def move_to(self, count: int) -> bool:
        """Take in the series' years up to its first `count`, if they fit the ring."""
        for position in range(self.count, count):
            year, slot = self._series.years[position], position % self.size
            row = self._series.row(year, self._log)
            if row.shape != self._shape:
                if np.broadcast_shapes(row.shape, self._shape) != self._shape:
                    return False
                row = np.broadcast_to(row, self._shape)
            row = row.ravel()
            missing = np.isnan(row)
            (gaps,) = missing.nonzero()
            # A replicate with a gap keeps what it has, turned so that its oldest is next to go.
            kept = self._ring.take(gaps, axis=2).take(_turn(self.size), axis=1)
            self._ring[0, slot], self._ring[1, slot] = row, year - self._origin
            self._ring[:, :, gaps] = kept
            if self._filled is not None:
                self._filled = np.minimum(self._filled + ~missing, self.size)
            self.count = position + 1
        return self.count == count

    def slope(self, stale_before: int) -> Array:
        """NaN in a replicate with fewer than two values, or none since `stale_before`."""
        values, years = self._ring[0, : self.count], self._ring[1, : self.count]
        filled, add_up = self._filled, _ones(len(years)).dot
        count = float(self.size) if filled is None else np.where(filled < 2, np.nan, filled)
        sum_x, sum_y = add_up(years), add_up(values)
        mean_x = sum_x / count
        spread = add_up(years * years) - mean_x * sum_x
        slope: Array = (add_up(years * values) - mean_x * sum_y) / spread
        slope[years[(self.count - 1) % self.size] < float(stale_before - self._origin)] = np.nan
        return (slope if self._log else slope * count / sum_y).reshape(self._shape)


@lru_cache(maxsize=256)
def _ones(count: int) -> Array:
    """A product with these adds up the slots twice as fast as `sum` does."""
    return np.ones(count)


@lru_cache(maxsize=256)
def _turn(size: int) -> NDArray[np.intp]:
    return np.roll(np.arange(size), 1)
