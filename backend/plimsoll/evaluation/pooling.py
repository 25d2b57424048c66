"""Percentiles, means and Monte Carlo errors over futures that need not weigh the same.

Values have futures on their last axis. Weights sum to 1, and may be zero.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from plimsoll.series import Array, Mask, has_gaps

Values = TypeVar("Values", bound=Array | Mask)

Z_95 = 1.959964


def percentiles(values: Array, weights: Array, levels: Sequence[float]) -> Array:
    """[..., level]. With equal weights these are NumPy's linear percentiles. NaN is left out."""
    fractions = np.array(levels) / 100
    values, weights, even = _counted(values, weights)
    if even:
        return _evenly_weighted(np.sort(values), fractions)
    return _weighted(values, weights, fractions)


def smoothed_percentile(values: Array, weights: Array, level: float) -> Array:
    """The mean of the values whose rank is within one percentage point of `level`.

    It steadies a tail where the futures of different models meet (Johnston & Butterworth).
    """
    order = np.argsort(values)
    ordered, own = np.take_along_axis(values, order, axis=-1), weights[order]
    near = own * (np.abs(100 * (np.cumsum(own, axis=-1) - own / 2) - level) <= 1 + 1e-9)
    whole = near.sum(axis=-1)
    plain = percentiles(values, weights, [level])[..., 0]
    return np.asarray(np.divide((near * ordered).sum(axis=-1), whole, out=plain, where=whole > 0))


def _counted(values: Values, weights: Array) -> tuple[Values, Array, bool]:
    """Without the futures that weigh nothing, and whether the rest weigh the same."""
    if weights.item(weights.argmin()) == 0:
        values, weights = values[..., weights > 0], weights[weights > 0]  # type: ignore[assignment]
    return values, weights, weights.item(weights.argmin()) == weights.item(weights.argmax())


def _evenly_weighted(ordered: Array, fractions: Array) -> Array:
    # One sort and two look-ups are several times faster than np.nanpercentile.
    take: Callable[..., Array]
    # Sorting puts any NaN last.
    if has_gaps(ordered[..., -1:]):
        last = np.maximum((~np.isnan(ordered)).sum(axis=-1, keepdims=True) - 1, 0)
        take = np.take_along_axis
    else:
        last, take = ordered.shape[-1] - 1, np.ndarray.take
    position = fractions * last
    below = position.astype(int)
    low, high = take(ordered, below, -1), take(ordered, np.minimum(below + 1, last), -1)
    between: Array = low + (high - low) * (position - below)
    return between


def _weighted(values: Array, weights: Array, fractions: Array) -> Array:
    """Each value stands at the middle of its weight, stretched so that the ends are 0 and 1."""
    rows = values.reshape(-1, len(weights))
    order = np.argsort(rows)
    ordered, own = np.take_along_axis(rows, order, axis=-1), weights[order]
    middles = np.cumsum(own, axis=-1) - own / 2
    result = np.full((len(rows), len(fractions)), np.nan)
    for row, count in enumerate((~np.isnan(ordered)).sum(axis=-1).tolist()):
        if count:
            first, last = middles[row, 0], middles[row, count - 1]
            positions = first + fractions * (last - first)
            result[row] = np.interp(positions, middles[row, :count], ordered[row, :count])
    return result.reshape(*values.shape[:-1], len(fractions))


def mean(values: Array | Mask, weights: Array) -> Array:
    values, weights, even = _counted(values, weights)
    # The plain mean keeps a count of futures exact: 40 of 800 is 0.05, not a hair above it.
    if even:
        return np.asarray(values.sum(axis=-1) / len(weights))
    return np.asarray((values * weights).sum(axis=-1) / weights.sum())


def in_worst_year(events: Mask, weights: Array) -> Mask:
    """From [year, (candidate,) future], the row of the first year in which it is most likely."""
    if events.shape[-1] != len(weights):
        events = np.broadcast_to(events, (*events.shape[:-1], len(weights)))
    # Rounded, so that the order of a sum never decides between years that tie.
    worst = events.astype(float).dot(weights).round(12).argmax(axis=0)
    chosen: Mask = events[worst] if events.ndim == 2 else events[worst, np.arange(len(worst))]
    return chosen


def mean_and_error(values: Array, weights: Array) -> tuple[Array, Array]:
    """The mean and its standard error, which for a yes-or-no event is √(p(1 − p)/n).

    Futures are treated as one sample. Each model in fact has a fixed number of them, so this
    errs on the large side.
    """
    average = mean(values, weights)
    departures = values - average[..., None]
    return average, np.sqrt((departures * departures) @ (weights * weights))


def paired_gap(gap: Array, weights: Array) -> tuple[Array, Array, Array]:
    """The mean of a gap between two rules in the same futures, its error and its 95% margin."""
    average, error = mean_and_error(gap, weights)
    return average, error, student_95(np.count_nonzero(gap * weights, axis=-1)) * error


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
    return (centre - half).clip(0, share), (centre + half).clip(share, 1)
