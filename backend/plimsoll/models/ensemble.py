"""The futures of a reference set, side by side on one replicate axis, and their random draws."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from plimsoll.series import Array, Quantity

# Each stream fills this many years for one replicate before it turns to the next, so a draw
# depends on neither the number of replicates nor of years. Changing it changes every result.
_BLOCK_YEARS = 32


@dataclass(frozen=True)
class Ensemble:
    """`replicates` futures of each operating model, model after model.

    The history runs from `start_year`, and the projection from `first_year` to `last_year`.
    """

    seed: int
    models: tuple[str, ...]
    replicates: int
    start_year: int
    first_year: int
    last_year: int

    @property
    def size(self) -> int:
        return len(self.models) * self.replicates

    @property
    def years(self) -> range:
        return range(self.start_year, self.last_year + 1)

    @property
    def history_years(self) -> range:
        return range(self.start_year, self.first_year)

    @property
    def projection_years(self) -> range:
        return range(self.first_year, self.last_year + 1)

    def row(self, year: int) -> int:
        """Where `year` stands in an array of draws."""
        return year - self.start_year

    def spread(self, by_model: Iterable[Quantity]) -> Quantity:
        """Each model's value or values as one a future, or as one number if all agree."""
        values = list(by_model)
        if not any(map(np.ndim, values)) and len(set(values)) == 1:
            return float(values[0])
        return np.concatenate(
            [np.broadcast_to(value, self.replicates) for value in values], dtype=float
        )

    def normal(self, process: str) -> Array:
        """Standard normal draws, [year, future], from the named process's own streams."""
        return self._draw(process, np.random.Generator.standard_normal)

    def uniform(self, process: str) -> Array:
        """Draws between 0 and 1, [year, future], from the named process's own streams."""
        return self._draw(process, np.random.Generator.random)

    def _draw(self, process: str, sample: Callable[..., Array]) -> Array:
        draws = np.empty((len(self.years), len(self.models), self.replicates))
        for column, model in enumerate(self.models):
            for block, top in enumerate(range(0, len(self.years), _BLOCK_YEARS)):
                key = hashlib.sha256(repr((self.seed, model, process, block)).encode()).digest()
                stream = np.random.Generator(np.random.PCG64(int.from_bytes(key)))
                rows = draws[top : top + _BLOCK_YEARS, column]
                rows[:] = sample(stream, (self.replicates, _BLOCK_YEARS)).T[: len(rows)]
        return draws.reshape(len(self.years), self.size)
