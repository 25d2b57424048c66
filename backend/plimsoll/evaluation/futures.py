"""All that candidates have in common: the draws, the history and the run without fishing."""

from functools import cached_property

import numpy as np

from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.age_structured import AgeStructuredDynamics
from plimsoll.models.dynamics import Dynamics, State, Truth
from plimsoll.models.ensemble import Ensemble
from plimsoll.models.implementation import Implementation
from plimsoll.models.observation import Observer
from plimsoll.series import Array, Monitoring, stack


class Futures:
    """A fishery brought up to its first projected year. Projections only read it."""

    def __init__(self, fishery: Fishery, conditions: Conditions) -> None:
        worlds = list(fishery.worlds(conditions.assumptions, conditions.trial).values())
        self.fishery = fishery
        self.world = worlds[0]
        self.ensemble = ensemble = Ensemble(
            seed=conditions.seed,
            models=tuple(fishery.operating_models),
            replicates=conditions.replicates or fishery.replicates,
            start_year=fishery.start_year,
            first_year=fishery.first_year,
            last_year=fishery.first_year + (conditions.years or fishery.years) - 1,
        )
        self.dynamics: Dynamics = AgeStructuredDynamics([w.stock for w in worlds], ensemble)
        self.implementation = Implementation([world.fleet for world in worlds], ensemble)
        unfished = self.dynamics.unfished()
        self.observers = {
            name: Observer(name, [world.indices[name] for world in worlds], unfished, ensemble)
            for name in self.world.indices
        }
        weights = np.array(list(fishery.resolve_model_weights(conditions.model_weights).values()))
        # Each future's share of the probability.
        self.weights: Array = np.repeat(weights / weights.sum(), ensemble.replicates)
        self.weights /= ensemble.replicates

        self.past: list[Truth] = []
        self.monitoring = Monitoring(fishery.series_labels())
        self.start = self._run_history()
        self.biomass_without_fishing = self._run_without_fishing()

    @property
    def nbytes(self) -> int:
        """An estimate of the memory held, for the cache's bound."""
        tables = 2 * len(self.observers) + len(self.world.fleet.sectors) + 8
        return 8 * self.ensemble.size * len(self.ensemble.years) * tables

    @cached_property
    def warnings(self) -> list[str]:
        """Says so if the assumptions leave some futures unable to have given the past catches."""
        years, recorded = self.ensemble.history_years, self.fishery.history["catch"]
        short = [truth["catch"] < recorded[y] for y, truth in zip(years, self.past, strict=True)]
        if count := np.count_nonzero(np.any(short, axis=0)):
            return [
                f"With these assumptions, {count:,} of the {self.ensemble.size:,} futures had too "
                "small a stock to give the catches that were really taken."
            ]
        return []

    def _run_history(self) -> State:
        recorded = self.fishery.history
        state = self.dynamics.initial_state()
        for year in self.ensemble.history_years:
            for name, values in recorded.items():
                if year in values:
                    self.monitoring.record(name, year, np.array([values[year]]))
            state, truth = self.dynamics.step(state, year, np.array([recorded["catch"][year]]))
            self.past.append(truth)
            for observer in self.observers.values():
                observer.monitor(self.past, self.monitoring)
        return state

    def _run_without_fishing(self) -> Array:
        state, biomass = self.start, []
        for year in self.ensemble.projection_years:
            state, truth = self.dynamics.step(state, year, np.zeros(1))
            biomass.append(truth["biomass"])
        return stack(biomass)
