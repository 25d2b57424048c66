"""The futures of a reference set, side by side on one replicate axis, and their random draws."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from plimsoll.pacing import checkpoint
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
        if all(isinstance(value, float | int) or not value.ndim for value in values):
            if len(set(values)) == 1:
                return float(values[0])
            return np.array(values, dtype=float).repeat(self.replicates)
        return np.concatenate(
            [np.broadcast_to(value, self.replicates) for value in values], dtype=float
        )

    def normal(self, process: str) -> Array:
        """Standard normal draws, [year, future], from the named process's own streams."""
        return self._draw(process, np.random.Generator.standard_normal)

    def projected_normal(self, process: str) -> Array:
        """The rows of `normal` for the projection, without holding a long history's."""
        return self._draw(
            process, np.random.Generator.standard_normal, skip=len(self.history_years)
        )

    def projected_run(self, process: str, correlation: Quantity) -> Array:
        """`projected_normal`, with each year correlated with the one before."""
        noise = self.projected_normal(process)
        for row in range(1, len(noise)):
            noise[row] = correlation * noise[row - 1] + np.sqrt(1 - correlation**2) * noise[row]
        return noise

    def uniform(self, process: str, only: Sequence[bool] | None = None) -> Array:
        """Draws between 0 and 1, [year, future], from the named process's own streams.

        `only` says which models need them. The others get 0, which leaves every draw as it is.
        """
        return self._draw(process, np.random.Generator.random, only)

    def _draw(
        self,
        process: str,
        sample: Callable[..., Array],
        only: Sequence[bool] | None = None,
        skip: int = 0,
    ) -> Array:
        years = len(self.years)
        draws = np.empty((years - skip, len(self.models), self.replicates))
        for column, model in enumerate(self.models):
            checkpoint()
            if only is not None and not only[column]:
                draws[:, column] = 0
                continue
            for top in range(skip - skip % _BLOCK_YEARS, years, _BLOCK_YEARS):
                name = repr((self.seed, model, process, top // _BLOCK_YEARS))
                key = hashlib.sha256(name.encode()).digest()
                stream = np.random.Generator(np.random.PCG64(int.from_bytes(key)))
                block = sample(stream, (self.replicates, _BLOCK_YEARS)).T
                first, end = max(top, skip), min(top + _BLOCK_YEARS, years)
                draws[first - skip : end - skip, column] = block[first - top : end - top]
        return draws.reshape(years - skip, self.size)
