"""The small population model inside OMP-2003 and OMP-2007, fitted in every replicate at once.

B(t+1) = B(t) + a × growth(t) − removals(t), where growth is the paper's β + b. With each index's
q and σ at their closed forms, the objective in the two parameters B(1992) and a is

    Σ over indices of n/2 × ln(sum of squared log residuals) + (a − prior)² / (2 × 1000²).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from plimsoll.errors import InputError
from plimsoll.pacing import checkpoint
from plimsoll.rules.trace import Trace
from plimsoll.series import Array, Monitoring, has_gaps

FIRST_YEAR = 1992
PRIOR_SD = 1000.0
# Indices without contrast are fitted best by an endless stock. At this size the ratio is near 1.
LARGEST_BIOMASS = 1e6

_STARTS = (3e3, 1e4, 3e4, 1e5)
# Seasons × replicates at a time. A step holds some forty tables of this size.
_MOST_CELLS = 40_000
_MOST_STEPS = 100
_MOST_HALVINGS = 30
_CONVERGED = 1e-8
# Keeps the logarithm finite when an index is fitted exactly.
_LEAST_SQUARES = 1e-10


@dataclass(frozen=True)
class PopulationFit:
    initial_biomass: Array
    productivity: Array
    # Biomass at the start of the season after the data, over the initial biomass.
    ratio: Array


@dataclass(frozen=True)
class _Objective:
    """Arrays are [year, replicate], or [index, year, replicate]."""

    grown: Array
    removed: Array
    logs: Array  # Zero where there is no value.
    present: Array
    count: Array
    prior: float

    def of(self, columns: NDArray[np.intp]) -> "_Objective":
        """The same for some of the replicates."""
        tables = self.grown, self.removed, self.logs, self.present, self.count
        grown, removed, logs, present, count = (each.take(columns, axis=-1) for each in tables)
        return _Objective(grown, removed, logs, present, count, self.prior)

    def least_initial(self, productivity: Array) -> Array:
        """The initial biomass below which the stock would run out."""
        least: Array = (self.removed - productivity * self.grown).max(axis=0)
        return least

    def value(self, initial: Array, productivity: Array) -> Array:
        """Infinite where the stock would run out."""
        biomass = initial + productivity * self.grown - self.removed
        _, squares = self._residuals(np.maximum(biomass, 1e-9))
        misfit = (self.count * np.log(squares)).sum(axis=0) / 2
        penalty = ((productivity - self.prior) / PRIOR_SD) ** 2 / 2
        return np.where(biomass.min(axis=0) > 0, misfit + penalty, np.inf)

    def newton_step(self, initial: Array, productivity: Array) -> tuple[Array, Array, Array]:
        """The step in each parameter, and the fall in the objective that it promises."""
        biomass = initial + productivity * self.grown - self.removed
        residuals, squares = self._residuals(biomass)
        weight = self.count / squares
        # The derivatives of ln B in the two parameters, and their products.
        u, v = 1 / biomass, self.grown / biomass
        terms = np.array([u, v, u * u, u * v, v * v])
        su, sv, suu, suv, svv = np.einsum("iyr,kyr->kir", self.present, terms)
        ru, rv, ruu, ruv, rvv = np.einsum("iyr,kyr->kir", residuals, terms)

        gradient_u = -(weight * ru).sum(axis=0)
        gradient_v = -(weight * rv).sum(axis=0) + (productivity - self.prior) / PRIOR_SD**2
        gauss = np.array([suu, suv, svv]) - np.array([su * su, su * sv, sv * sv]) / self.count
        curvature = np.array([ruu, ruv, rvv]) - 2 * np.array([ru * ru, ru * rv, rv * rv]) / squares
        gauss, exact = ((weight * each).sum(axis=1) for each in (gauss, gauss + curvature))
        gauss[2] += PRIOR_SD**-2
        exact[2] += PRIOR_SD**-2
        # Where the surface is not a bowl, Gauss–Newton still points downhill.
        is_bowl = (exact[0] > 0) & (exact[0] * exact[2] > exact[1] ** 2)
        uu, uv, vv = np.where(is_bowl, exact, gauss)
        uu = np.maximum(uu, uv**2 / vv) * (1 + 1e-9) + 1e-30
        determinant = uu * vv - uv**2
        step_u = (uv * gradient_v - vv * gradient_u) / determinant
        step_u = np.clip(
            step_u, -0.75 * initial, np.minimum(3 * initial, LARGEST_BIOMASS - initial)
        )
        step_v = -(gradient_v + uv * step_u) / vv
        return step_u, step_v, -(gradient_u * step_u + gradient_v * step_v)

    def _residuals(self, biomass: Array) -> tuple[Array, Array]:
        residuals = (self.logs - np.log(biomass)) * self.present
        residuals -= (residuals.sum(axis=1) / self.count)[:, None] * self.present
        return residuals, np.einsum("iyr,iyr->ir", residuals, residuals) + _LEAST_SQUARES


def fit_population(
    log_indices: Sequence[Array], growth: Array, removals: Array, prior: float
) -> PopulationFit:
    """Every table is [season from 1992, ..., replicate]. An index is NaN where it has no value."""
    seasons = len(growth)
    shape = np.broadcast_shapes(*(table.shape[1:] for table in (growth, removals, *log_indices)))

    def flat(table: Array) -> Array:
        return np.broadcast_to(
            table.reshape(seasons, *[1] * (len(shape) + 1 - table.ndim), *table.shape[1:]),
            (seasons, *shape),
        ).reshape(seasons, -1)

    tables = [flat(table) for table in (growth, removals, *log_indices)]
    width = max(_MOST_CELLS // seasons, 1)
    blocks = [
        _fit_block([table[:, start : start + width] for table in tables], prior)
        for start in range(0, tables[0].shape[1], width)
    ]
    return PopulationFit(*(each.reshape(shape) for each in np.hstack(blocks)))


def _fit_block(tables: Sequence[Array], prior: float) -> Array:
    grown, removed = (np.cumsum(table, axis=0) for table in tables[:2])
    before = [np.concatenate([np.zeros_like(each[:1]), each[:-1]]) for each in (grown, removed)]
    logs = np.array(tables[2:])
    present = np.isfinite(logs)
    known = np.where(present, logs, 0), present.astype(float), present.sum(axis=1, dtype=float)
    objective = _Objective(before[0], before[1], *known, prior)
    initial, productivity = _minimise(objective, *_best_start(objective, prior, grown.shape[1]))
    final = np.maximum(initial + productivity * grown[-1] - removed[-1], 0)
    return np.array([initial, productivity, final / initial])


def _best_start(objective: _Objective, prior: float, size: int) -> tuple[Array, Array]:
    """The best of a coarse grid, since the surface can have more than one dip."""
    starts = [
        (np.minimum(objective.least_initial(a) + spare, LARGEST_BIOMASS), a)
        for a in (np.full(size, prior + shift * PRIOR_SD) for shift in (-1, 0, 1))
        for spare in _STARTS
    ]
    best = np.argmin([objective.value(*start) for start in starts], axis=0)
    initial, productivity = np.array(starts)[best, :, np.arange(size)].T
    return initial, productivity


def _minimise(objective: _Objective, initial: Array, productivity: Array) -> tuple[Array, Array]:
    """Newton's method with step halving. A replicate leaves the work when it has converged."""
    point, active = np.array([initial, productivity]), np.arange(len(initial))
    value = objective.value(initial, productivity)
    if not np.isfinite(value).all():
        raise InputError("The removals are too large for the population model.", ("data", "catch"))
    for _ in range(_MOST_STEPS):
        checkpoint()
        here = point[:, active]
        *steps, promised = objective.newton_step(*here)
        step, moving = np.array(steps), promised > _CONVERGED
        trial = objective.value(*(here + step))
        for _ in range(_MOST_HALVINGS):
            worse = np.flatnonzero(moving & ~(trial < value))
            if not len(worse):
                break
            step[:, worse] /= 2
            trial[worse] = objective.of(worse).value(*(here + step)[:, worse])
        better = trial < value
        point[:, active] = np.where(better, here + step, here)
        going_on = np.flatnonzero(moving & better)
        if not len(going_on):
            break
        if len(going_on) < len(active):
            objective = objective.of(going_on)
        active, value = active[going_on], trial[going_on]
    return point[0], point[1]


def fitted_ratio(
    log_indices: Sequence[Array],
    growth: Array,
    data: Monitoring,
    year: int,
    prior: float,
    trace: Trace,
) -> dict[str, Array]:
    """Fits the model to the removals in `data`, and gives the results by name."""
    years = range(FIRST_YEAR, year)
    if lacking := [each for each in years if not data.complete("catch", each)]:
        problem = f"The rule needs the catch of every season from 1992, and lacks {lacking[0]}."
        raise InputError(problem, ("data", "catch"))
    if has_gaps(growth):
        raise InputError("The rule needs growth in or before 1992.", ("data",))
    if data.gaps("poaching", years) is not None:
        trace.warn("Where poaching is not given, the catch is taken to be all that was removed.")
    removals = np.nansum(data.tables(["catch", "other_catch", "poaching"], years), axis=1)

    fit = fit_population(log_indices, growth, removals, prior)
    trace.warn(
        "The rule's own model cannot tell the stock's size, so that part of it does little.",
        fit.initial_biomass >= LARGEST_BIOMASS,
    )
    return {
        "biomass_1992": trace("Fitted stock in 1992", fit.initial_biomass, unit="t"),
        "a": trace("Fitted production for each mm of growth", fit.productivity, unit="t"),
        "biomass_ratio": trace("Fitted stock now against 1992", fit.ratio, unit="%"),
    }
