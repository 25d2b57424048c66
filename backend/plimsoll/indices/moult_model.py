"""The moult-probability model of OMP-2011, Appendix 1, equations A1.1 to A1.23.

A moult adds η(area, season) + ρ × (length − 70),
where η = μ + A(area) + M(season) + r(area, season).
Arrays of [case, lobster] hold the four cases: a moult or none in the season of release, and in
that of recapture.

Three steps alternate until nothing moves: the effects and ρ by penalised least squares over the
cases; the moult windows and variances by maximum likelihood; and φ. A1.23 has no minimum in φ, so
that step integrates the effects out by Laplace's method.
"""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, sparse
from scipy.special import ndtr, ndtri

from plimsoll.errors import InputError
from plimsoll.indices.linear_model import MOST_EFFECTS
from plimsoll.pacing import countdown
from plimsoll.records import Codes, groups
from plimsoll.series import Array

STANDARD_LENGTH = 70

# Moult in the season of release, and in that of recapture: cases A, B, C and D.
_CASES = np.array([[1, 1], [0, 0], [1, 0], [0, 1]])
# A prior this wide (mm) only settles what the data leave open, such as μ against the areas.
_VAGUE = 30.0
_LEAST_PHI = 0.01
_MOST_ROUNDS = 200
_SIGMA_BOUNDS, _MEAN_BOUNDS, _SPREAD_BOUNDS = (np.log(0.05), np.log(20)), (0, 1), (np.log(0.01), 0)


@dataclass(frozen=True)
class Recaptures:
    """Times are decimal years. `area` and `window` count from 0 with none skipped."""

    released: Array
    recaptured: Array
    length: Array
    growth: Array
    area: Codes
    window: Codes


def moult_season(time: Array) -> tuple[Codes, Array]:
    """Equation A1.1's season, and how far through it the time is, from 0 on 1 April to 1."""
    season = np.ceil(time - 0.25)
    return season.astype(np.intp), time - (season - 0.75)


class MoultModel:
    def __init__(self, tags: Recaptures, slope: float | None) -> None:
        self._tags, self._slope_is_fixed = tags, slope is not None
        self._step = countdown(usual_steps=100)
        (first, self._from), (last, self._to) = (
            moult_season(tags.released),
            moult_season(tags.recaptured),
        )
        self._same_season = first == last
        self._lay_out_moults(first, last)
        self._lay_out_effects()
        windows = int(tags.window.max()) + 1
        # ln σg, ln σm, each window's mean, and the logarithm of each window's spread.
        self._nuisance = np.concatenate(
            [np.log([1.5, 0.6]), np.full(windows, 0.45), np.full(windows, -1.5)]
        )
        self._windows = windows
        self.slope, self.phi = slope or 0.0, 0.3
        self.effects = np.zeros(self._to_cells.shape[1])
        self.effects[0] = tags.growth.sum() / max((tags.recaptured - tags.released).sum(), 1e-6)
        self.converged = self._fit()

    @property
    def sigmas(self) -> tuple[float, float]:
        """σg of a moult, and σm of a measurement."""
        return float(np.exp(self._nuisance[0])), float(np.exp(self._nuisance[1]))

    @property
    def windows(self) -> tuple[Array, Array]:
        """Each window's mean and standard deviation, as shares of the season from 1 April."""
        return self._nuisance[2 : 2 + self._windows], np.exp(self._nuisance[2 + self._windows :])

    @property
    def has_random_effects(self) -> bool:
        return self._fixed < len(self.effects)

    def area_effects(self) -> Array:
        return self.effects[1 : 1 + self._areas]

    def increments(self, areas: Codes) -> tuple[Array, Array]:
        """Equation A1.24 for each of `seasons`, at the median of these areas, and its error."""
        order = areas[np.argsort(self.area_effects()[areas], kind="stable")]
        contrasts = np.zeros((len(self.seasons), len(self._covariance)))
        contrasts[:, 0] = 1
        for middle in ((len(order) - 1) // 2, len(order) // 2):
            contrasts[:, 1 + order[middle]] += 0.5
        contrasts[:, 1 + self._areas : self._fixed] = np.eye(len(self.seasons))
        errors = np.sqrt(np.maximum(((contrasts @ self._covariance) * contrasts).sum(axis=1), 0))
        return contrasts[:, : len(self.effects)] @ self.effects, errors

    def moults_seen(self) -> Array:
        """How many moults each of `seasons` is expected to have had among these lobsters."""
        shares = self._shares().ravel()[self._moult_row]
        return np.bincount(self._cell_season[self._moult_cell], shares, len(self.seasons)).astype(
            float
        )

    def residuals(self) -> Array:
        """Each growth's place in its own predicted distribution, as a normal deviate."""
        below = ndtr(self._errors() / np.sqrt(self._variances(self._nuisance)))
        return np.asarray(
            ndtri(np.clip((self._chances(self._nuisance) * below).sum(axis=0), 1e-9, 1 - 1e-9))
        )

    def _lay_out_moults(self, first: Codes, last: Codes) -> None:
        """One entry for each moult of each case of each lobster."""
        between = np.maximum(last - first - 1, 0)
        # Within one season there is one possible moult, which stands as that of release.
        counts = _CASES[:, :1] + between + _CASES[:, 1:] * ~self._same_season
        self._moults = counts
        flat = counts.ravel()
        self._moult_row = row = np.repeat(np.arange(len(flat)), flat)
        earlier = np.arange(len(row)) - np.repeat(np.cumsum(flat) - flat, flat)
        self._later_moults = flat[row] - 1 - earlier
        starts = (first + 1 - _CASES[:, :1]).ravel()
        cells, self._moult_cell = groups(self._tags.area[row % len(first)], starts[row] + earlier)
        self._cell_area = cells[0].astype(np.intp)
        self.seasons, self._cell_season = np.unique(cells[1].astype(int), return_inverse=True)

    def _lay_out_effects(self) -> None:
        """μ, the areas, the seasons, and with several areas a random effect for each cell."""
        self._areas, cells = int(self._tags.area.max()) + 1, len(self._cell_area)
        self._fixed = 1 + self._areas + len(self.seasons)
        columns = [
            np.zeros(cells, dtype=np.intp),
            1 + self._cell_area,
            1 + self._areas + self._cell_season,
        ]
        if self._areas > 1:
            columns.append(self._fixed + np.arange(cells))
        size = self._fixed + cells * (self._areas > 1)
        if size > MOST_EFFECTS:
            raise InputError(
                f"The model has {size:,} effects, over the limit of {MOST_EFFECTS:,}. Use "
                "fewer areas."
            )
        rows = np.tile(np.arange(cells), len(columns))
        self._to_cells = sparse.csr_array(
            (np.ones(len(rows)), (rows, np.concatenate(columns))), (cells, size)
        )

    def _chances(self, nuisance: Array) -> Array:
        """Equations A1.3 to A1.11, with the moult's date normal, cut off at the season's ends."""
        mean = nuisance[2 : 2 + self._windows]
        spread, window = np.exp(nuisance[2 + self._windows :]), self._tags.window
        start, end = ndtr(-mean / spread)[window], ndtr((1 - mean) / spread)[window]
        at_release, at_recapture = (
            (ndtr((time - mean[window]) / spread[window]) - start) / (end - start)
            for time in (self._from, self._to)
        )
        early = np.where(self._same_season, at_recapture, 1) - at_release
        late = np.where(self._same_season, 0, at_recapture)
        chances = np.where(_CASES[:, :1], early, 1 - early) * np.where(
            _CASES[:, 1:], late, 1 - late
        )
        return np.asarray(chances).clip(0, 1)

    def _variances(self, nuisance: Array) -> Array:
        """Equation A1.19."""
        growth, measurement = np.exp(2 * nuisance[:2])
        sums = np.cumsum([0, *(1 + self.slope) ** (2 * np.arange(self._moults.max()))])
        return np.asarray(growth * sums[self._moults] + measurement)

    def _errors(self) -> Array:
        """Observed growth less that of each case: a moult's growth carries through later ones."""
        kept, eta = 1 + self.slope, np.asarray(self._to_cells @ self.effects)[self._moult_cell]
        added = np.bincount(self._moult_row, eta * kept**self._later_moults, self._moults.size)
        shrunk = (self._tags.length - STANDARD_LENGTH) * (kept**self._moults - 1)
        return np.asarray(self._tags.growth - added.reshape(self._moults.shape) - shrunk)

    def _densities(self, nuisance: Array, errors: Array) -> Array:
        """Equation A1.20. The floor keeps one impossible record from outweighing all the rest."""
        variances = self._variances(nuisance)
        normal = np.exp(-(errors**2) / (2 * variances)) / np.sqrt(variances)
        chances = self._chances(nuisance)
        return np.asarray(chances * (normal + 1e-12))

    def _shares(self) -> Array:
        densities = self._densities(self._nuisance, self._errors())
        return np.asarray(densities / densities.sum(axis=0))

    def _fit(self) -> bool:
        for done in range(_MOST_ROUNDS):
            before = np.concatenate([self.effects, self._nuisance, [10 * self.slope, self.phi]])
            self._update_nuisance(steps=3 if done < 3 else 8)
            self._update_effects()
            after = np.concatenate([self.effects, self._nuisance, [10 * self.slope, self.phi]])
            if np.abs(after - before).max() < 3e-4:
                return True
        return False

    def _update_nuisance(self, steps: int) -> None:
        errors, windows, step = self._errors(), self._windows, 1e-6

        def misfits(nuisance: Array) -> Array:
            return np.asarray(-np.log(self._densities(nuisance, errors).sum(axis=0)))

        def objective(nuisance: Array) -> tuple[float, Array]:
            here, gradient = misfits(nuisance), np.empty_like(nuisance)
            # A lobster has one window, so all the windows can be nudged at once.
            for part in (slice(0, 1), slice(1, 2), slice(2, 2 + windows), slice(2 + windows, None)):
                nudged = nuisance.copy()
                nudged[part] += step
                change = (misfits(nudged) - here) / step
                gradient[part] = (
                    change.sum() if part.start < 2 else np.bincount(self._tags.window, change)
                )
            return float(here.sum()), gradient

        bounds = [_SIGMA_BOUNDS] * 2 + [_MEAN_BOUNDS] * windows + [_SPREAD_BOUNDS] * windows
        # In rough standard errors, so that the optimiser's first step is a sensible one.
        counts = np.bincount(self._tags.window)
        unit = 1 / np.sqrt(np.concatenate([[len(errors[0])] * 2, 20 * counts, counts / 4]))

        def scaled(point: Array) -> tuple[float, Array]:
            self._step()
            value, gradient = objective(point * unit)
            return value, gradient * unit

        limits = [
            (low / each, high / each)
            for (low, high), each in zip(bounds, unit.tolist(), strict=True)
        ]
        best = optimize.minimize(
            scaled,
            self._nuisance / unit,
            jac=True,
            method="L-BFGS-B",
            bounds=limits,
            options={"maxiter": steps},
        )
        self._nuisance = best.x * unit

    def _design(self) -> sparse.csr_array:
        """How each case's growth moves with each effect and, unless it is fixed, with ρ."""
        kept, later = 1 + self.slope, self._later_moults
        shape = self._moults.size, self._to_cells.shape[0]
        design = (
            sparse.csr_array((kept**later, (self._moult_row, self._moult_cell)), shape)
            @ self._to_cells
        )
        if self._slope_is_fixed:
            return sparse.csr_array(design)
        eta = np.asarray(self._to_cells @ self.effects)[self._moult_cell]
        by_slope = np.bincount(self._moult_row, eta * later * kept ** (later - 1.0), shape[0])
        by_slope += (
            (self._tags.length - STANDARD_LENGTH) * self._moults * kept ** (self._moults - 1.0)
        ).ravel()
        return sparse.csr_array(sparse.hstack([design, sparse.csr_array(by_slope[:, None])]))

    def _update_effects(self) -> None:
        design, size = self._design(), len(self.effects)
        shares, errors, variances = (
            x.ravel() for x in (self._shares(), self._errors(), self._variances(self._nuisance))
        )
        pull = shares * errors / variances
        prior = np.full(design.shape[1], _VAGUE**-2)
        prior[self._fixed : size] = self.phi**-2
        known = np.append(self.effects, self.slope)[: len(prior)]
        complete = (design.T @ (design * (shares / variances)[:, None])).toarray() + np.diag(prior)
        change = np.linalg.solve(complete, design.T @ pull - prior * known)
        self.effects = self.effects + change[:size]
        if not self._slope_is_fixed:
            self.slope = float(np.clip(self.slope + change[size], -0.5, 0.5))

        # Louis's formula: not knowing which case holds takes away some of the information.
        lobsters = self._moults.shape[1]
        rows = np.arange(len(pull))
        scores = sparse.csr_array((pull, (rows % lobsters, rows))) @ design
        lost = design.T @ (design * (pull * errors / variances)[:, None]) - scores.T @ scores
        observed = complete - lost.toarray()
        try:
            np.linalg.cholesky(observed)
        except np.linalg.LinAlgError:
            observed = complete
        self._covariance = np.linalg.inv(observed)
        if self.has_random_effects:
            random = self.effects[self._fixed :]
            informed = (
                len(random) - np.diag(self._covariance)[self._fixed : size].sum() / self.phi**2
            )
            self.phi = float(
                np.clip(np.sqrt((random**2).sum() / max(informed, 1e-6)), _LEAST_PHI, 10)
            )
