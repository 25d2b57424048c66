"""The observation-error likelihood of a surplus-production model, for many parameter sets at once.

A parameter set is a column of logarithms: r, K, and then whichever others are free.
"""

from collections.abc import Iterable

import numpy as np

from plimsoll.fitting.data import Yearly
from plimsoll.fitting.production_spec import FitSpec, Observations
from plimsoll.fitting.results import LEAST_SIGMA, unknown_errors
from plimsoll.models.production import Curve, depletion_at_msy
from plimsoll.series import Array

MOST_HARVEST_RATE = 0.9

_SHAPES = {"schaefer": 2.0, "fox": 1.0}
# The extra σ that an index may have beyond its given errors.
_EXTRA_SIGMAS = np.geomspace(0.005, 3, 60)
_SHORTFALL_PENALTY = 1e3
# So many values cannot be fitted exactly by luck, so their σ has next to no floor.
_LONG_INDEX, _LEAST_SIGMA_OF_LONG_INDEX = 10, 1e-3


def by_name(spec: FitSpec, names: Iterable[str], logs: Array) -> dict[str, Array]:
    """The estimated parameters, and the fixed ones beside them."""
    values = dict(zip(names, np.exp(logs), strict=True))
    for name, fixed in (
        ("initial_depletion", spec.initial_depletion),
        ("shape", _SHAPES.get(spec.model, spec.shape)),
    ):
        if name not in values:
            values[name] = np.full(logs.shape[1], fixed, dtype=float)
    return values


def with_msy(values: dict[str, Array]) -> dict[str, Array]:
    b_msy, f_msy = values["k"] * depletion_at_msy(values["shape"]), values["r"] / values["shape"]
    return values | {"b_msy": b_msy, "f_msy": f_msy, "msy": b_msy * f_msy}


class _Index:
    """ln I = ln q + ln B + error. The variance is one unknown, or each given error² plus one."""

    def __init__(self, values: Yearly, errors: Yearly | None, first_year: int) -> None:
        self.rows = np.array(list(values)) - first_year
        self._logs = np.log(list(values.values()))[:, None]
        self._precisions = None
        if errors:
            self._precisions = 1 / (
                np.array(list(errors.values())) ** 2 + _EXTRA_SIGMAS[:, None] ** 2
            )
            self._whole = self._precisions.sum(axis=1, keepdims=True)
            self._spread = -np.log(self._precisions).sum(axis=1, keepdims=True) / 2

    def misfit(self, log_biomass: Array, integrated: bool) -> Array:
        """−ln L with q and σ at their best values, or else integrated out on flat log priors."""
        gaps = self._logs - log_biomass[self.rows]
        gaps = gaps - gaps.mean(axis=0)
        if self._precisions is None:
            least_sigma = LEAST_SIGMA if len(gaps) < _LONG_INDEX else _LEAST_SIGMA_OF_LONG_INDEX
            return unknown_errors((gaps**2).sum(axis=0), len(gaps) - integrated, least_sigma)
        by_sigma = self._by_sigma(gaps, self._precisions)
        if integrated:
            by_sigma += np.log(self._whole) / 2
            least = by_sigma.min(axis=0)
            return np.asarray(least - np.log(np.exp(least - by_sigma).sum(axis=0)))
        return np.asarray(by_sigma.min(axis=0))

    def scale(self, log_biomass: Array) -> tuple[Array, Array]:
        """The best ln q, and its standard error."""
        gaps = self._logs - log_biomass[self.rows]
        if self._precisions is None:
            return gaps.mean(axis=0), gaps.std(axis=0, ddof=1) / np.sqrt(len(gaps))
        best = self._by_sigma(gaps - gaps.mean(axis=0), self._precisions).argmin(axis=0)
        whole = self._whole[best, 0]
        return (self._precisions[best].T * gaps).sum(axis=0) / whole, 1 / np.sqrt(whole)

    def _by_sigma(self, gaps: Array, precisions: Array) -> Array:
        squares = precisions @ gaps**2 - (precisions @ gaps) ** 2 / self._whole
        return np.asarray(self._spread + squares / 2)


class Likelihood:
    def __init__(self, spec: FitSpec, observations: Observations) -> None:
        self._spec = spec
        self._catch = np.array(list(observations.catch.values()))
        first_year = min(observations.catch)
        self.indices = {
            name: _Index(values, observations.errors.get(name), first_year)
            for name, values in observations.indices.items()
        }
        largest = float(self._catch.max()) or 1.0
        self.bounds = {"r": (0.01, 2.0), "k": (largest, 1000 * largest)}
        if spec.initial_depletion == "free":
            self.bounds["initial_depletion"] = (0.05, 2.0)
        if _SHAPES.get(spec.model, spec.shape) is None:
            self.bounds["shape"] = (0.2, 6.0)
        self.log_bounds: Array = np.log(list(self.bounds.values()))

    def parameters(self, logs: Array) -> dict[str, Array]:
        """Production is r/(n−1) × B × (1 − (B/K)^(n−1)), so Schaefer's r is the usual one."""
        return with_msy(by_name(self._spec, self.bounds, logs))

    def biomass(self, values: dict[str, Array]) -> Array:
        """[year, set] at the start of each year of catch and of the one after."""
        curve, least = Curve(values["k"], values["msy"], values["shape"]), 1e-6 * values["k"]
        biomass = np.empty((len(self._catch) + 1, len(least)))
        biomass[0] = now = values["initial_depletion"] * values["k"]
        for row, catch in enumerate(self._catch.tolist(), start=1):
            biomass[row] = now = np.maximum(now + curve.production(now) - catch, least)
        return biomass

    def misfit(self, logs: Array, integrated: bool = False) -> Array:
        """−ln L plus the priors. A stock too small for its catch is penalised."""
        values = self.parameters(logs.reshape(len(logs), -1))
        biomass = self.biomass(values)
        log_biomass = np.log(biomass)
        misfit = sum(index.misfit(log_biomass, integrated) for index in self.indices.values())
        too_hard = np.maximum(self._catch[:, None] / biomass[:-1] / MOST_HARVEST_RATE, 1)
        misfit = misfit + _SHORTFALL_PENALTY * np.log(too_hard).sum(axis=0)
        for name, prior in self._spec.priors.items():
            if name in self.bounds:
                misfit += np.log(values[name] / prior.median) ** 2 / (2 * np.log1p(prior.cv**2))
        return np.asarray(misfit)

    def log_posterior(self, walkers: Array) -> Array:
        """For [set, parameter]. Without a prior, a logarithm is flat between its bounds."""
        low, high = self.log_bounds.T
        inside = ((walkers >= low) & (walkers <= high)).all(axis=1)
        return np.where(
            inside, -self.misfit(np.clip(walkers, low, high).T, integrated=True), -np.inf
        )
