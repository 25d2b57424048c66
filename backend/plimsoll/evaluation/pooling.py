"""Percentiles, means and Monte Carlo errors over futures that need not weigh the same.

Values have futures on their last axis. Weights sum to 1, and may be zero.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from plimsoll.series import Array, Mask

Z_95 = 1.959964


def percentiles(values: Array, weights: Array, levels: Sequence[float]) -> Array:
    """[..., level]. With equal weights these are NumPy's linear percentiles. NaN is left out."""
    fractions = np.array(levels) / 100
    if not weights.all():
        values, weights = values[..., weights > 0], weights[weights > 0]
    if (weights == weights[0]).all():
        return _evenly_weighted(np.sort(values), fractions)
    rows = [_weighted(row, weights, fractions) for row in values.reshape(-1, len(weights))]
    return np.array(rows).reshape(*values.shape[:-1], len(levels))


def _evenly_weighted(ordered: Array, fractions: Array) -> Array:
    # One sort and two look-ups are several times faster than np.nanpercentile.
    last = np.maximum((~np.isnan(ordered)).sum(axis=-1, keepdims=True) - 1, 0)
    position = fractions * last
    below = position.astype(int)
    low = np.take_along_axis(ordered, below, axis=-1)
    high = np.take_along_axis(ordered, np.minimum(below + 1, last), axis=-1)
    between: Array = low + (high - low) * (position - below)
    return between


def _weighted(values: Array, weights: Array, fractions: Array) -> Array:
    """Each value stands at the middle of its weight, stretched so that the ends are 0 and 1."""
    order = np.argsort(values)[: np.count_nonzero(~np.isnan(values))]
    if len(order) == 0:
        return np.full(len(fractions), np.nan)
    middles = np.cumsum(weights[order]) - weights[order] / 2
    positions = middles[0] + fractions * (middles[-1] - middles[0])
    return np.asarray(np.interp(positions, middles, values[order]))


def mean(values: Array | Mask, weights: Array) -> Array:
    if not weights.all():
        values, weights = values[..., weights > 0], weights[weights > 0]
    # The plain mean keeps a count of futures exact: 40 of 800 is 0.05, not a hair above it.
    if (weights == weights[0]).all():
        return np.asarray(values.mean(axis=-1))
    return np.asarray((values * weights).sum(axis=-1) / weights.sum())


def mean_and_error(values: Array, weights: Array) -> tuple[Array, Array]:
    """The mean and its standard error, which for a yes-or-no event is √(p(1 − p)/n).

    Futures are treated as one sample. Each model in fact has a fixed number of them, so this
    errs on the large side.
    """
    average = mean(values, weights)
    return average, np.sqrt((((values - average[..., None]) * weights) ** 2).sum(axis=-1))


def student_95(differing: NDArray[np.intp]) -> Array:
    """Errors in a 95% margin. Only the futures that differ inform it, and they may be few."""
    from scipy.special import stdtrit

    return np.asarray(stdtrit(np.maximum(differing - 1, 1), 0.975), dtype=float)


def wilson_interval(share: Array, error: Array, weights: Array) -> tuple[Array, Array]:
    """The 95% interval of a share, which unlike ± 2 errors stays honest at 0 and at 1.

    The sample size is the one that the error implies, or the effective number of futures where
    they all agree.
    """
    size = np.full_like(share, 1 / (weights**2).sum())
    np.divide(share * (1 - share), error**2, out=size, where=error > 1e-12)
    stretch = Z_95**2 / size
    centre = (share + stretch / 2) / (1 + stretch)
    half = np.sqrt(stretch * share * (1 - share) + stretch**2 / 4) / (1 + stretch)
    return np.clip(centre - half, 0, share), np.clip(centre + half, share, 1)
