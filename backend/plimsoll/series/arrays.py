"""Arrays with a replicate axis, and arithmetic that steps round their gaps."""

import math
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Quantity = float | Array

MISSING: Array = np.full(1, np.nan)
MISSING.flags.writeable = False


def operand(value: Quantity) -> Array:
    """A constant for the yearly loop. NumPy would convert a float again at every use."""
    return np.asarray(value, dtype=float)


ZERO, ONE = operand(0), operand(1)
_shape_of = attrgetter("shape")


def stack(rows: Sequence[Array | Mask]) -> Array:
    """Yearly rows as one array of shape [year, ..., replicate]."""
    shapes = set(map(_shape_of, rows))
    if len(shapes) == 1:
        return np.array(rows, dtype=float)
    table = np.empty((len(rows), *np.broadcast_shapes(*shapes)))
    for position, row in enumerate(rows):
        table[position] = row
    return table


def has_gaps(values: Array) -> bool:
    """Whether any value is NaN. `argmax` points to the first, four times faster than a mask."""
    return values.size > 0 and math.isnan(values.item(values.argmax()))


class Stacked(Mapping[str, Array]):
    """The named rows of one `table`, which can be combined in a single step."""

    __slots__ = ("_names", "table")

    def __init__(self, names: tuple[str, ...], table: Array) -> None:
        self._names, self.table = names, table

    def __getitem__(self, name: str) -> Array:
        if name not in self._names:
            raise KeyError(name)
        row: Array = self.table[self._names.index(name)]
        return row

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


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
