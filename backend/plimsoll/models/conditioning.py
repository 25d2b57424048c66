"""Makes the modelled seasons before a late start agree with the indices recorded in them.

The draws of recruitment are standard normal before the indices are seen. Afterwards they follow
a normal approximation to their posterior: Laplace's, moved from the mode to the mean.
"""

from collections.abc import Callable, Mapping

import numpy as np

from plimsoll.models.area_production import AreaDynamics
from plimsoll.models.dynamics import Dynamics
from plimsoll.models.observation import Index
from plimsoll.series import Array

# The stand-in could not follow a real index exactly, even one with no error.
_LEAST_SIGMA = 0.1
_NUDGE, _CLOSE_ENOUGH, _MOST_STEPS = 1e-4, 0.02, 30
_SAMPLES = 1000


def condition_on_indices(
    dynamics: Dynamics, indices: Mapping[str, Index], history: Mapping[str, Mapping[int, float]]
) -> None:
    """Does nothing to a stock that does not ask for it, or has no such seasons."""
    if not isinstance(dynamics, AreaDynamics) or len(dynamics.conditioned_seasons) < 2:
        return
    seasons = dynamics.conditioned_seasons
    records = []
    for name, index in indices.items():
        years = [year for year in seasons if year in history.get(name, {})]
        if index.observes.startswith("abundance_") and len(years) > 1:
            logs = np.log([history[name][year] for year in years])
            records.append((index, [year - seasons.start for year in years], logs[:, None]))
    if not records:
        return

    replay = dynamics.replay(history["catch"])

    def residuals(draws: Array) -> Array:
        stock, rows = replay(draws), []
        for index, positions, logs in records:
            gaps = logs - index.hyperstability * np.log(stock[index.observes][positions])
            # Catchability is unknown, so only an index's changes count.
            rows.append((gaps - gaps.mean(axis=0)) / max(index.sigma, _LEAST_SIGMA))
        return np.vstack(rows)

    mode, spread = _laplace(residuals, len(dynamics.past_draws))
    mean = _posterior_mean(residuals, mode, spread)
    dynamics.replace_past_draws(mean[:, None] + spread @ dynamics.past_draws)


def _laplace(residuals: Callable[[Array], Array], size: int) -> tuple[Array, Array]:
    """The posterior's mode, by Gauss–Newton steps, and the square root of its covariance."""
    mode, unit = np.zeros(size), np.eye(size)
    nudges = np.hstack([np.zeros((size, 1)), _NUDGE * unit])
    for _ in range(_MOST_STEPS):
        around = residuals(mode[:, None] + nudges)
        slopes = (around[:, 1:] - around[:, :1]) / _NUDGE
        precision = unit + slopes.T @ slopes
        step = np.linalg.solve(precision, mode + slopes.T @ around[:, 0])
        longest = np.abs(step).max()
        # Production is exponential in the draws, so a long step overshoots.
        mode = mode - step / max(longest, 1)
        if longest < _CLOSE_ENOUGH:
            break
    values, vectors = np.linalg.eigh(precision)
    return mode, (vectors / np.sqrt(values)) @ vectors.T


def _posterior_mean(residuals: Callable[[Array], Array], mode: Array, spread: Array) -> Array:
    """By importance sampling. The posterior is skewed, and its mode is too hopeful."""
    # This only integrates, so it has a fixed stream and not the scenario's.
    half = np.random.Generator(np.random.PCG64(0)).standard_normal((len(mode), _SAMPLES // 2))
    normal = np.hstack([half, -half])
    draws = mode[:, None] + spread @ normal
    logs = ((normal**2 - draws**2).sum(axis=0) - (residuals(draws) ** 2).sum(axis=0)) / 2
    mean: Array = np.average(draws, axis=1, weights=np.exp(logs - logs.max()))
    return mean
