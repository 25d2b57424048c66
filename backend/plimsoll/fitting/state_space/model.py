"""The joint density of parameters, histories and indices, for many parameter sets at once.

With P = B / K, as in Meyer & Millar (1999) and JABBA (Winker et al. 2018):

    ln P(1)   = ln ψ + N(0, σ²)
    ln P(t+1) = ln max(P + r/(n−1) × P × (1 − P^(n−1)) − C/K, 0.001) + N(0, σ²)
    ln I(t)   = ln(qK × P(t)) + N(0, se(t)² + floor² + τ²)

A parameter set is a column of logarithms. It holds qK, since q and K are strongly correlated.
"""

import numpy as np

from plimsoll.fitting.production_likelihood import by_name
from plimsoll.fitting.production_spec import FitSpec, Observations
from plimsoll.fitting.state_space.priors import LogPrior, lognormal_priors
from plimsoll.series import Array

_LEAST_DEPLETION = 0.001
_NEWTON_STEPS, _LONGEST_STEP = 4, 0.5


class Model:
    def __init__(self, spec: FitSpec, observations: Observations) -> None:
        self.catch = np.array(list(observations.catch.values()))
        self.lognormal = lognormal_priors(spec, float(self.catch.max()))
        self.priors = {name: LogPrior(prior) for name, prior in self.lognormal.items()}
        self.priors["process_sigma"] = LogPrior(spec.process_prior)
        self.priors |= {f"tau {n}": LogPrior(spec.observation_prior) for n in observations.indices}
        # The prior of each qK is flat in logarithms.
        self.names = [*self.priors, *(f"scale {name}" for name in observations.indices)]
        self._spec = spec
        first = min(observations.catch)
        self.indices = {}
        for name, values in observations.indices.items():
            given = np.array([observations.errors.get(name, {}).get(year, 0) for year in values])
            known = given**2 + spec.observation_floor**2
            self.indices[name] = (
                np.array(list(values)) - first,
                np.log(list(values.values())),
                known,
            )
        self._seen = np.unique(np.concatenate([rows for rows, _, _ in self.indices.values()]))
        anchors = np.union1d(self._seen, [0])
        rows = np.arange(len(self.catch) + 1)
        self._between = np.array(
            [np.interp(rows, anchors, unit) for unit in np.eye(len(anchors))]
        ).T

    def start(self) -> tuple[Array, Array]:
        """A wide first guess: a mean and a covariance."""
        priors = list(self.priors.values())
        scales = [logs.mean() + 0.5 for _, logs, _ in self.indices.values()]
        spreads = [*(prior.spread for prior in priors), *[0.15] * len(scales)]
        covariance = np.diag(np.square(spreads))
        # How depleted the stock is moves every index's scale together.
        covariance[len(priors) :, len(priors) :] += 0.5**2
        return np.array([*(prior.centre for prior in priors), *scales]), covariance

    def values(self, logs: Array) -> dict[str, Array]:
        return by_name(self._spec, self.names, logs)

    def draw_histories(self, logs: Array, stream: np.random.Generator) -> tuple[Array, Array]:
        """ln P as [year, set], and ln of the joint density over the density that drew it.

        Each history comes from a Gaussian around its set's best one. That approximation costs
        efficiency but no accuracy, since the weights are exact.
        """
        values = self.values(logs)
        precision = values["process_sigma"] ** -2
        weight, pull, constant = self._evidence(values)
        start = np.log(values["initial_depletion"])
        anchors = pull[self._seen] / weight[self._seen]
        history = self._between @ (anchors if self._seen[0] == 0 else np.vstack([start, anchors]))
        for _ in range(_NEWTON_STEPS):
            shocks, slopes = self._shocks(history, values, start)
            diagonal, gradient = weight + precision, weight * history - pull + precision * shocks
            beside = -precision * slopes
            diagonal[:-1] -= beside * slopes
            gradient[:-1] += beside * shocks[1:]
            # The Hessian is tridiagonal, so it factors as L D Lᵀ in one pass over the years.
            for row in range(len(beside)):
                ratio = beside[row] / diagonal[row]
                diagonal[row + 1] -= ratio * beside[row]
                gradient[row + 1] -= ratio * gradient[row]
                beside[row] = ratio
            history -= np.clip(
                _backwards(gradient / diagonal, beside), -_LONGEST_STEP, _LONGEST_STEP
            )
        noise = stream.standard_normal(history.shape)
        history += _backwards(noise / np.sqrt(diagonal), beside)
        shocks, _ = self._shocks(history, values, start)
        misfit = (weight * history - 2 * pull) * history + precision * shocks**2
        misfit += np.log(diagonal / precision) - noise**2
        prior = sum(
            each.log_density(row) for each, row in zip(self.priors.values(), logs, strict=False)
        )
        return history, prior - (misfit.sum(axis=0) + constant) / 2

    def _evidence(self, values: dict[str, Array]) -> tuple[Array, Array, Array]:
        """−2 ln L of all the indices is Σ (weight × x² − 2 × pull × x) + constant, for x = ln P."""
        weight = np.zeros((len(self.catch) + 1, len(values["k"])))
        pull, constant = weight.copy(), np.zeros(weight.shape[1])
        for name, (rows, observed, known) in self.indices.items():
            variance = known[:, None] + values[f"tau {name}"] ** 2
            implied = observed[:, None] - np.log(values[f"scale {name}"])
            weight[rows] += 1 / variance
            pull[rows] += implied / variance
            constant += (implied**2 / variance + np.log(variance)).sum(axis=0)
        return weight, pull, constant

    def _shocks(
        self, history: Array, values: dict[str, Array], start: Array
    ) -> tuple[Array, Array]:
        """Each year's process error, and the slope of the next expected ln P against this one."""
        now, excess = (
            np.exp(history[:-1]),
            np.where(values["shape"] == 1, 1e-7, values["shape"] - 1),
        )
        crowding = np.expm1(excess * history[:-1]) * (values["r"] / excess)
        expected = now * (1 - crowding) - self.catch[:, None] / values["k"]
        alive = expected > _LEAST_DEPLETION
        expected = np.where(alive, expected, _LEAST_DEPLETION)
        slopes = alive * now * (1 - values["r"] - (1 + excess) * crowding) / expected
        return history - np.vstack([start, np.log(expected)]), slopes


def _backwards(right: Array, beside: Array) -> Array:
    """Solves Lᵀ x = right in place."""
    for row in reversed(range(len(beside))):
        right[row] -= beside[row] * right[row + 1]
    return right
