"""Adaptive importance sampling. A Student t proposes parameters, and is refitted to the weights."""

from dataclasses import dataclass

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fitting.state_space.model import Model
from plimsoll.pacing import checkpoint
from plimsoll.series import Array

_FREEDOM = 7
# Sets at a time, so that a block of years stays in the processor's cache.
_BATCH = 2000
_FEWEST_ROUNDS, _MOST_ROUNDS = 6, 16


@dataclass(frozen=True)
class Posterior:
    """Weighted draws: `logs` is [parameter, draw], and `histories` is ln P as [year, draw]."""

    logs: Array
    histories: Array
    weights: Array
    log_evidence: float

    @property
    def effective(self) -> float:
        return _effective(self.weights)

    def quantiles(self, values: Array, levels: list[float]) -> Array:
        order = np.argsort(values)
        below = np.cumsum(self.weights[order]) - self.weights[order] / 2
        return np.asarray(np.interp(levels, below, values[order]))

    def spread_evenly(self, count: int) -> "np.ndarray[tuple[int], np.dtype[np.intp]]":
        """Equally likely draws, of which any first few also span today's stock evenly."""
        order = np.argsort(self.histories[-1])
        ranks = np.argsort(np.argsort((0.5 + np.arange(count) * (np.sqrt(5) - 1) / 2) % 1))
        return order[np.searchsorted(np.cumsum(self.weights[order]), (ranks + 0.5) / count)]


def _effective(weights: Array) -> float:
    return float(weights.sum() ** 2 / (weights**2).sum())


def _batch(
    model: Model, mean: Array, covariance: Array, stream: np.random.Generator
) -> tuple[Array, Array, Array]:
    root = np.linalg.cholesky(covariance)
    unit = stream.standard_normal((len(mean), _BATCH)) * np.sqrt(
        _FREEDOM / stream.chisquare(_FREEDOM, _BATCH)
    )
    logs = mean[:, None] + root @ unit
    with np.errstate(all="ignore"):
        histories, joint = model.draw_histories(logs, stream)
    proposal = -(_FREEDOM + len(mean)) / 2 * np.log1p((unit**2).sum(axis=0) / _FREEDOM)
    log_weights = joint - proposal + np.log(np.diag(root)).sum()
    usable = np.isfinite(log_weights)
    return logs, np.where(usable, histories, 0), np.where(usable, log_weights, -np.inf)


def _tempered(log_weights: Array, wanted: float) -> tuple[Array, float]:
    """The weights to the highest power that still leaves enough draws to refit the proposal."""
    if np.isfinite(log_weights).sum() < wanted:
        raise InputError("The priors and their bounds leave no stock that could fit these data.")
    power = 1.0
    while (
        _effective(weights := np.exp(power * (log_weights - log_weights.max()))) < wanted
        and power > 1e-9
    ):
        power *= 0.7
    return weights / weights.sum(), power


def sample(model: Model, seed: int, enough: int, most: int) -> Posterior:
    """Draws until there are `enough` effective ones, or `most` in all."""
    stream = np.random.default_rng(seed)
    mean, covariance = model.start()
    settled = 0
    for done in range(1, _MOST_ROUNDS + 1):
        checkpoint(0.4 * done / _MOST_ROUNDS)
        logs, _, log_weights = _batch(model, mean, covariance, stream)
        weights, power = _tempered(log_weights, max(100, 8 * len(mean)))
        mean = logs @ weights
        # Some of the last covariance stays, so that one unlucky round cannot collapse it.
        covariance = 0.85 * np.cov(logs, aweights=weights) + 0.15 * covariance
        settled += power == 1
        if settled >= 3 and done >= _FEWEST_ROUNDS:
            break
    batches: list[tuple[Array, Array, Array]] = []
    while True:
        checkpoint(0.4 + 0.6 * len(batches) * _BATCH / most)
        batches.append(_batch(model, mean, covariance, stream))
        log_weights = np.concatenate([each[2] for each in batches])
        weights = np.exp(log_weights - log_weights.max())
        if _effective(weights) >= enough or len(weights) >= most:
            break
    kept = weights > 1e-9 * weights.mean()
    logs, histories = (np.hstack([each[at] for each in batches])[:, kept] for at in (0, 1))
    evidence = float(log_weights.max() + np.log(weights.mean()))
    return Posterior(logs, histories, weights[kept] / weights[kept].sum(), evidence)
