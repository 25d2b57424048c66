"""All that candidates have in common: the draws, the history and the run without fishing."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property, partial

import numpy as np

from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.draws import with_draws
from plimsoll.fisheries.fishery import Fishery
from plimsoll.fisheries.world import World
from plimsoll.models.conditioning import condition_on_indices
from plimsoll.models.dynamics import State, Truth
from plimsoll.models.ensemble import Ensemble
from plimsoll.models.estimate import Estimator
from plimsoll.models.implementation import Implementation
from plimsoll.models.observation import Observer
from plimsoll.models.stocks import dynamics_of
from plimsoll.pacing import checkpoint
from plimsoll.series import Array, Monitoring, stack
from plimsoll.series.estimates import ESTIMATES

Monitor = Callable[[Sequence[Truth], Monitoring], None]


class Futures:
    """A fishery brought up to its first projected year. Projections only read it.

    `by_model` is the fishery's worlds under these conditions, if the caller has them already.
    """

    def __init__(
        self, fishery: Fishery, conditions: Conditions, by_model: Mapping[str, World] | None = None
    ) -> None:
        self.fishery = fishery = fishery.starting_in(conditions.first_year)
        by_model = by_model or fishery.worlds(conditions.assumptions, conditions.trial)
        worlds = [
            with_draws(
                world,
                fishery.operating_models[name].draws,
                conditions.replicates or fishery.replicates,
            )
            for name, world in by_model.items()
        ]
        self.world = worlds[0]
        self.ensemble = ensemble = Ensemble(
            seed=conditions.seed,
            models=tuple(fishery.operating_models),
            replicates=conditions.replicates or fishery.replicates,
            start_year=fishery.start_year,
            first_year=fishery.first_year,
            last_year=fishery.first_year + (conditions.years or fishery.years) - 1,
        )
        self.dynamics = dynamics_of([world.stock for world in worlds], ensemble)
        self.implementation = Implementation([world.fleet for world in worlds], ensemble)
        weights = np.array(list(fishery.resolve_model_weights(conditions.model_weights).values()))
        # Each future's share of the probability.
        self.weights: Array = np.repeat(weights / weights.sum(), ensemble.replicates)
        self.weights /= ensemble.replicates

        self._history = self.world.completed(fishery.history)
        condition_on_indices(self.dynamics, self.world.indices, self._history)
        self.past: list[Truth] = []
        self.start = self._run_history()
        unfished = self.dynamics.unfished()
        self.observers = {
            name: Observer(
                name,
                [world.indices[name] for world in worlds],
                unfished,
                ensemble,
                self._history.get(name),
                self.past,
            )
            for name in self.world.indices
        }
        self._estimator = Estimator(
            [world.estimate for world in worlds], self.dynamics.unfished_biomass, ensemble
        )
        self.monitoring = self._monitor_history()
        self.seasons_without_fishing = self._run_without_fishing()
        self.biomass_without_fishing = stack([s["biomass"] for s in self.seasons_without_fishing])

    @property
    def nbytes(self) -> int:
        """An estimate of the memory held, for the cache's bound."""
        tables = 2 * len(self.observers) + len(self.world.fleet.sectors) + 8
        tables += len(self.seasons_without_fishing[0])
        return 8 * self.ensemble.size * len(self.ensemble.years) * tables

    @cached_property
    def warnings(self) -> list[str]:
        """Says so if the assumptions leave some futures unable to have given the past catches."""
        short = np.zeros(self.ensemble.size, dtype=bool)
        for year, truth in zip(self.ensemble.history_years, self.past, strict=True):
            short |= truth["catch"] < 0.999 * self._history["catch"][year]
        if count := np.count_nonzero(short):
            return [
                f"With these assumptions, {count:,} of the {self.ensemble.size:,} futures had too "
                "small a stock to give all of the past catches."
            ]
        return []

    def monitor(self, seasons: Sequence[Truth], data: Monitoring, wanted: Collection[str]) -> None:
        """Add to `data` what arrives of the wanted series after the last of `seasons`."""
        for monitor in self.monitors(wanted):
            monitor(seasons, data)

    def monitors(self, wanted: Collection[str]) -> list[Monitor]:
        """What `monitor` does, as a call for each series."""
        composites = self.world.composites
        return [
            *(partial(self._report, name) for name in self.dynamics.reported if name in wanted),
            *(observer.monitor for name, observer in self.observers.items() if name in wanted),
            *([self._estimator.monitor] if ESTIMATES.keys() & wanted else []),
            *(partial(self._compose, name) for name in composites if name in wanted),
        ]

    def _report(self, name: str, seasons: Sequence[Truth], data: Monitoring) -> None:
        year = self.ensemble.start_year + len(seasons) - 1
        data.record(name, year, seasons[-1][name], complete=True)

    def _compose(self, name: str, seasons: Sequence[Truth], data: Monitoring) -> None:
        composite = self.world.composites[name]
        delay = max(self.observers[term].index.delay for term in composite.terms)
        composite.monitor(name, self.ensemble.start_year + len(seasons) - 1 - delay, data)

    def _run_history(self) -> State:
        state = self.dynamics.initial_state()
        for year in self.ensemble.history_years:
            checkpoint()
            catch = np.array([self._history["catch"][year]])
            state, truth = self.dynamics.step(state, year, catch)
            self.past.append(truth)
        return state

    def _monitor_history(self) -> Monitoring:
        labels = self.fishery.series_labels()
        data = Monitoring(labels)
        for name, values in self._history.items():
            if name not in self.observers:
                for year in filter(self.ensemble.first_year.__gt__, values):
                    data.record(name, year, np.array([values[year]]), complete=True)
        for name, observer in self.observers.items():
            data.defer(name, observer.history)
        for name in ESTIMATES:
            data.defer(name, partial(self._estimator.history, name, self.past))
        the_rest = labels.keys() - self.observers.keys() - ESTIMATES.keys()
        for seasons in range(1, len(self.past) + 1):
            self.monitor(self.past[:seasons], data, the_rest)
        return data

    def _run_without_fishing(self) -> list[Truth]:
        """Only the catch and the stock's sizes are kept."""
        state, seasons, nothing = self.start, [], np.zeros(self.ensemble.size)
        for year in self.ensemble.projection_years:
            checkpoint()
            state, truth = self.dynamics.step(state, year, nothing)
            sizes = {k: v for k, v in truth.items() if k.startswith(("biomass", "depletion_"))}
            seasons.append(sizes | {"catch": nothing})
        return seasons
