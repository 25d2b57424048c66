"""Normal linear models whose terms are all factors, with fixed or random effects.

Records that share every factor share a fitted value, so the fit needs only each such cell's count
and mean. Its cost then depends on the number of cells, not of records.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy import linalg, optimize, sparse

from plimsoll.errors import InputError
from plimsoll.pacing import countdown
from plimsoll.records import groups
from plimsoll.series import Array, Mask

Term = tuple[str, ...]

MOST_EFFECTS = 2500
_BLOCK = 2000


class LinearModel:
    """Random effects' variances are estimated by restricted maximum likelihood (REML)."""

    def __init__(
        self,
        response: Array,
        factors: Mapping[str, Array],
        fixed: Sequence[Term],
        random: Sequence[Term] = (),
    ) -> None:
        names = list(dict.fromkeys(name for term in (*fixed, *random) for name in term))
        keys, self._cell = groups(*(factors[name] for name in names))
        cells = dict(zip(names, keys, strict=True))
        self._fixed = fixed
        counts = np.bincount(self._cell).astype(float)
        self._centre = float(response.mean())
        sums = np.bincount(self._cell, response - self._centre)

        # Every level of every term has a column. The aliased directions are dropped below.
        self._columns: dict[Term, dict[tuple[float, ...], int]] = {}
        places, size = [], 0
        for term in (*fixed, *random):
            levels, codes = groups(*(cells[name] for name in term))
            self._columns[term] = {
                tuple(level): size + n for n, level in enumerate(levels.T.tolist())
            }
            places.append(size + codes)
            size += levels.shape[1]
        if size > MOST_EFFECTS:
            raise InputError(
                f"The model has {size:,} effects, over the limit of {MOST_EFFECTS:,}. Use "
                "a simpler form, or fewer areas."
            )
        rows = np.tile(np.arange(len(counts)), len(places))
        self._design = sparse.csr_array((np.ones(len(rows)), (rows, np.concatenate(places))))
        products = (self._design.T @ (self._design * counts[:, None])).toarray()

        self._width = width = sum(len(self._columns[term]) for term in fixed)
        values, vectors = np.linalg.eigh(products[:width, :width])
        kept = values > 1e-11 * values.max()
        self._aliased = vectors[:, ~kept]
        basis = linalg.block_diag(vectors[:, kept], np.eye(size - width))
        self.parameters = int(kept.sum())
        self._freedom = len(response) - self.parameters
        if self._freedom < 1:
            raise InputError(
                f"There are too few records ({len(response)}) for this model's effects."
            )

        self._products, self._right = basis.T @ products @ basis, basis.T @ (self._design.T @ sums)
        self._total = float(((response - self._centre) ** 2).sum())
        self._sizes = [len(self._columns[term]) for term in random]
        ratios = self._best_ratios() if random else np.zeros(0)
        factor, solution, squares = self._solve(ratios)
        self.sigma = float(np.sqrt(squares / self._freedom))
        self.random_sigmas = dict(zip(random, (self.sigma * np.sqrt(ratios)).tolist(), strict=True))
        self._effects = basis @ solution
        self._inverse = basis @ linalg.cho_solve(factor, basis.T)
        self.residuals: Array = (
            response - self._centre - np.asarray(self._design @ self._effects)[self._cell]
        )
        self.explained = 1 - float((self.residuals**2).sum()) / self._total if self._total else 1.0

    def studentised(self) -> Array:
        """Each residual over its own standard error. A record that is fitted exactly has 0."""
        blocks = (
            self._design[top : top + _BLOCK] for top in range(0, self._design.shape[0], _BLOCK)
        )
        leverage = np.concatenate(
            [
                np.einsum(
                    "ij,ij->i",
                    block.toarray(),
                    np.asarray(block @ self._inverse),
                )
                for block in blocks
            ]
        )
        spread = max(self.sigma, 1e-6) * np.sqrt(np.maximum(1 - leverage[self._cell], 1e-6))
        studentised: Array = self.residuals / spread
        return studentised

    def contrasts(self, points: Mapping[str, Array]) -> tuple[Array, Mask]:
        """Each point's fixed effects [point, effect], and which points the data determine."""
        count = len(next(iter(points.values())))
        contrasts, known = np.zeros((count, self._width)), np.ones(count, dtype=bool)
        for term in self._fixed:
            levels = zip(*(points[name].tolist() for name in term), strict=True)
            columns = np.array([self._columns[term].get(level, -1) for level in levels])
            contrasts[np.arange(count), columns] += columns >= 0
            known &= columns >= 0
        return contrasts, known & (np.abs(contrasts @ self._aliased).max(axis=1, initial=0) < 1e-6)

    def predict(self, contrasts: Array) -> Array:
        return np.asarray(self._centre + contrasts @ self._effects[: self._width])

    def standard_errors(self, contrasts: Array) -> Array:
        inverse = self._inverse[: self._width, : self._width]
        return np.asarray(
            self.sigma * np.sqrt(np.maximum(((contrasts @ inverse) * contrasts).sum(axis=1), 0))
        )

    def _solve(self, ratios: Array) -> tuple[tuple[Array, bool], Array, float]:
        """Henderson's equations, for these ratios of each random term's variance to the error's."""
        ridge = np.concatenate([np.zeros(self.parameters), np.repeat(1 / ratios, self._sizes)])
        factor = linalg.cho_factor(self._products + np.diag(ridge), check_finite=False)
        solution = linalg.cho_solve(factor, self._right, check_finite=False)
        return factor, solution, max(self._total - float(solution @ self._right), 1e-300)

    def _best_ratios(self) -> Array:
        step = countdown(usual_steps=20 * len(self._sizes))

        def criterion(logs: Array) -> float:
            step()
            factor, _, squares = self._solve(np.exp(logs))
            return float(
                self._freedom * np.log(squares)
                + logs @ self._sizes
                + 2 * np.log(np.diag(factor[0])).sum()
            )

        count = len(self._sizes)
        best = optimize.minimize(
            criterion,
            np.full(count, -2.0),
            method="Nelder-Mead",
            bounds=[(-18, 10)] * count,
            options={
                "xatol": 1e-4,
                "fatol": 1e-6,
                "initial_simplex": np.vstack([np.zeros(count), np.eye(count)]) - 2,
            },
        )
        return np.asarray(np.exp(best.x), dtype=float)
