"""What happened under one rule, as arrays of shape [projection year, ..., future]."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from plimsoll.evaluation.futures import Futures
from plimsoll.models.dynamics import Truth, logarithm
from plimsoll.series import Array, Mask, Monitoring, stack


class Projection:
    """Each table is built when it is first asked for, since most callers want only a few."""

    def __init__(
        self, futures: Futures, seasons: Sequence[Truth], data: Monitoring, warnings: list[str]
    ) -> None:
        self.futures = futures
        self.years = futures.ensemble.projection_years
        self.monitoring = data
        self.warnings = warnings
        self._seasons = seasons
        self._tables: dict[str, Array] = {}
        self._means: dict[str | float, Array] = {}
        self._below: dict[float, Mask] = {}
        # Two axes in a search, where candidates come before futures.
        self._axes = max(seasons[-1][name].ndim for name in ("catch", "biomass"))

    def true(self, name: str) -> Array:
        """One of the stock model's quantities, or "tac"."""
        if name not in self._tables:
            self._tables[name] = self._aligned(stack([season[name] for season in self._seasons]))
        return self._tables[name]

    def forget_tables(self) -> None:
        """They can be built again. Keeping one for every trajectory would double the memory."""
        self._tables.clear()

    @cached_property
    def depletion(self) -> Array:
        """Biomass as a fraction of the unfished biomass."""
        return self.true("biomass") / self.futures.dynamics.unfished_biomass

    @cached_property
    def lowest_biomass(self) -> Array:
        return np.asarray(self.true("biomass").min(axis=0))

    @property
    def starting_biomass(self) -> Array:
        """The stock as the first projected season opens."""
        first = self._seasons[0]
        return first.get("opening_biomass", first["biomass"])

    def baseline(self, name: str) -> Array:
        """A biomass in the fishery's baseline year."""
        fishery, seasons = self.futures.fishery, [*self.futures.past, *self._seasons]
        return seasons[(fishery.baseline_year or fishery.first_year) - fishery.start_year][name]

    def recovery(self, name: str) -> Array:
        """A biomass in the last year over the same in the fishery's baseline year."""
        ratio: Array = self.true(name)[-1] / self.baseline(name)
        return ratio

    def counted_catch(self) -> Array:
        """The catch that the TAC is meant to cover, which may be more than the commercial."""
        return self.true(
            "catch_against_tac" if "catch_against_tac" in self._seasons[0] else "catch"
        )

    def against_no_fishing(self) -> Array:
        """Biomass as a fraction of what the same future would have held without fishing."""
        return self.true("biomass") / self._aligned(self.futures.biomass_without_fishing)

    def sector_catch(self, sector: str) -> Array:
        shares = self.futures.implementation.shares_of_catch[sector]
        return self.true("catch") * self._aligned(shares)

    def mean(self, name: str) -> Array:
        """Over the years, of a true quantity or a sector's catch. Several statistics share each."""
        if name not in self._means:
            is_sector = name in self.futures.implementation.shares_of_catch
            table = self.sector_catch(name) if is_sector else self.true(name)
            self._means[name] = table.sum(axis=0) / len(table)
        return self._means[name]

    def below(self, depletion: float) -> Mask:
        """Whether the stock is below this share of its unfished size, year by year."""
        if depletion not in self._below:
            self._below[depletion] = self.depletion < depletion
        return self._below[depletion]

    def years_below(self, depletion: float) -> Array:
        """The share of the years in which the stock is below this share of its unfished size."""
        if depletion not in self._means:
            below = self.below(depletion).sum(axis=0, dtype=np.int16)
            self._means[depletion] = below / len(self.years)
        return self._means[depletion]

    def expected_index(self, name: str) -> Array:
        observer = self.futures.observers[name]
        observed = observer.index.observes
        if (key := f"log {observed}") not in self._tables:
            logs = stack([logarithm(season, observed) for season in self._seasons])
            self._tables[key] = self._aligned(logs)
        return observer.expected(self._tables[key])

    def observed_index(self, name: str) -> Array:
        return self._aligned(self.futures.observers[name].table(self._seasons, self.years))

    def known_in(self, year: int) -> Monitoring:
        """The record without what had not yet arrived when `year`'s TAC was set."""
        data, indices = self.monitoring, self.futures.world.indices
        sources = {name: [name] for name in indices}
        sources |= {name: list(each.terms) for name, each in self.futures.world.composites.items()}
        for name, terms in sources.items():
            for late in range(year - max(indices[term].delay for term in terms), year):
                data = data.without([name], late)
        return data

    def closure_met(self) -> Mask:
        """Whether each year ends three of which two were below the limit."""
        limit = closure_biomass(self.futures)
        before = [truth["biomass"] < limit for truth in self.futures.past[-2:]]
        below = np.zeros((len(self.years) + 2, *self.depletion.shape[1:]), dtype=np.int8)
        below[2:] = self.true("biomass") < limit
        for position, row in enumerate(before, start=2 - len(before)):
            below[position] = row
        met: Mask = below[2:] + below[1:-1] + below[:-2] >= 2
        return met

    def _aligned(self, table: Array) -> Array:
        return table[:, None] if table.ndim <= self._axes else table


def closure_biomass(futures: Futures) -> Array:
    """The limit reference point in tonnes."""
    limit = futures.fishery.reference_points["limit"].value
    return np.atleast_1d(limit * futures.dynamics.unfished_biomass)
