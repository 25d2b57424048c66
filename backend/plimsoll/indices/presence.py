"""The chance that a record has any catch: the binomial half of a delta-lognormal index."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy import linalg, sparse, special

from plimsoll.errors import InputError
from plimsoll.indices.linear_model import MOST_EFFECTS
from plimsoll.pacing import checkpoint
from plimsoll.records import Records, groups
from plimsoll.series import Array

_MOST_STEPS = 30
# Just enough to hold an effect finite when all of its records have a catch, or none has.
_RIDGE = 1e-8


class Presence:
    """A logistic regression on main effects, by iteratively reweighted least squares."""

    def __init__(self, records: Records, factors: Sequence[str]) -> None:
        keys, cell = groups(*(records[name] for name in factors))
        self._levels = {name: np.unique(key) for name, key in zip(factors, keys, strict=True)}
        if sum(map(len, self._levels.values())) > MOST_EFFECTS:
            raise InputError(f"The model has more effects than the limit of {MOST_EFFECTS:,}.")
        design = self._design(dict(zip(factors, keys, strict=True)))
        tries, caught = np.bincount(cell), np.bincount(cell, records["catch"] >= 1e-12)
        self._effects = np.zeros(design.shape[1])
        for _ in range(_MOST_STEPS):
            checkpoint()
            chance = special.expit(design @ self._effects)
            weighted = design * (tries * chance * (1 - chance))[:, None]
            curvature = (design.T @ weighted).toarray() + _RIDGE * np.eye(design.shape[1])
            self._factor = linalg.cho_factor(curvature)
            slope = design.T @ (caught - tries * chance) - _RIDGE * self._effects
            step = linalg.cho_solve(self._factor, slope)
            self._effects = self._effects + step / max(1, np.abs(step).max() / 3)
            if slope @ step < 1e-12:
                break

    def _design(self, points: Mapping[str, Array]) -> sparse.csr_array:
        blocks = [
            sparse.eye_array(len(levels), format="csr")[np.searchsorted(levels, points[name])]
            for name, levels in self._levels.items()
        ]
        # The first factor holds the intercept, so each of the others loses a level.
        return sparse.csr_array(sparse.hstack([blocks[0], *(each[:, 1:] for each in blocks[1:])]))

    def by_season(
        self, seasons: Sequence[int], months: Sequence[int], reference: Mapping[str, float]
    ) -> tuple[Array, Array]:
        """Each season's mean chance over these months, and the covariance of its logarithm."""
        points = {name: np.full(len(seasons) * len(months), at) for name, at in reference.items()}
        points |= {
            "season": np.repeat(seasons, len(months)),
            "month": np.tile(months, len(seasons)),
        }
        design = self._design(points).toarray().reshape(len(seasons), len(months), -1)
        chance = special.expit(design @ self._effects)
        slopes = (
            np.einsum("sm,sme->se", chance * (1 - chance), design) / chance.sum(axis=1)[:, None]
        )
        return chance.mean(axis=1), slopes @ linalg.cho_solve(self._factor, slopes.T)
