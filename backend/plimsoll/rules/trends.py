"""Least-squares trends of an index against the calendar year."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from plimsoll.series import (
    MISSING,
    Array,
    Mask,
    Monitoring,
    has_gaps,
    mean_where,
    most_recent,
    stack,
)

# An index with no value this recent says nothing about the stock today.
STALE_AFTER_YEARS = 3


def recent_slope(data: Monitoring, name: str, year: int, window: int | None, log: bool) -> Array:
    """The slope through the `window` latest values before `year`, or through all of them.

    It is the slope of the logarithms, or else of the values divided by their mean. It is NaN
    where there are fewer than two values, or none in the last three years.
    """
    years = data.years(name, before=year)
    latest = years[-window:] if window else years
    if len(latest) < 2 or latest[-1] < year - STALE_AFTER_YEARS:
        return MISSING
    slope = _plain_slope(tuple(latest), data.rows(name, latest, log))
    if not log:
        slope = slope / data.mean(name, latest)
    if (gaps := data.gaps(name, latest)) is not None:
        # Only the replicates with a gap pay for the general method.
        slope = np.where(gaps, np.nan, slope)
        gaps = np.isnan(slope)
        table = stack(data.rows(name, years, log))[:, gaps]
        chosen = most_recent(~np.isnan(table), window or len(years))
        chosen &= chosen[bisect_left(years, year - STALE_AFTER_YEARS) :].any(axis=0)
        slope[gaps] = slope_where(
            years, table if log else table / mean_where(table, chosen), chosen
        )
    return slope


def slope_where(years: Sequence[int], values: Array, chosen: Mask) -> Array:
    """The slope down the year axis through the chosen cells; NaN with fewer than two."""
    return _regress(years, values, chosen)[0]


def slope_and_variance(years: Sequence[int], values: Array, chosen: Mask) -> tuple[Array, Array]:
    """As `slope_where`, with the slope's squared standard error; NaN with fewer than three."""
    slope, count, spread, sum_y = _regress(years, values, chosen)
    with np.errstate(invalid="ignore", divide="ignore"):
        total = (np.where(chosen, values - sum_y / count, 0) ** 2).sum(axis=0)
        variance = (total * count / spread - slope**2) / np.where(count > 2, count - 2, np.nan)
    # A perfect fit takes all the weight, and must not divide by zero.
    return slope, np.maximum(variance, 1e-14)


def precision_weighted(slopes: Array, variances: Array) -> Array:
    """The inverse-variance mean down the first axis of those that exist; NaN if none does."""
    weights, terms = 1 / variances, slopes / variances
    if has_gaps(terms):
        weights, terms = (np.where(np.isnan(terms), 0, each) for each in (weights, terms))
    with np.errstate(invalid="ignore"):
        mean: Array = terms.sum(axis=0) / weights.sum(axis=0)
    return mean


def _regress(years: Sequence[int], values: Array, chosen: Mask) -> tuple[Array, ...]:
    powers, shape = _powers(tuple(years)), values.shape[1:]
    if len(years) > 1 and chosen.all():
        levers, rows = np.array(_levers(tuple(years))), values.reshape(len(years), -1)
        spread = len(years) / (levers**2).sum()
        return (levers @ rows).reshape(shape), np.array(len(years)), spread, values.sum(axis=0)
    count, sum_x, sum_xx = powers @ chosen.reshape(len(years), -1)
    sum_y, sum_xy = powers[:2] @ np.where(chosen, values, 0).reshape(len(years), -1)
    spread = count * sum_xx - sum_x**2
    slope = (count * sum_xy - sum_x * sum_y) / np.where(spread > 0, spread, np.nan)
    return tuple(each.reshape(shape) for each in (slope, count, spread, sum_y))


def _plain_slope(years: tuple[int, ...], rows: list[Array]) -> Array:
    levers = _levers(years)
    if years[-1] - years[0] < len(years):
        # Consecutive years have mirrored levers, which halves the arithmetic.
        terms = [levers[-1 - k] * (rows[-1 - k] - rows[k]) for k in range(len(years) // 2)]
    else:
        terms = [lever * row for lever, row in zip(levers, rows, strict=True)]
    return sum(terms[1:], terms[0])


@lru_cache(maxsize=1024)
def _powers(years: tuple[int, ...]) -> Array:
    """1, x and x² for each year, counted back from the last so that the sums are exact."""
    return np.array([[(year - years[-1]) ** n for year in years] for n in range(3)], dtype=float)


@lru_cache(maxsize=1024)
def _levers(years: tuple[int, ...]) -> list[float]:
    """The slope is the sum of each year's value times its lever."""
    middle = sum(years) / len(years)
    spread = sum((year - middle) ** 2 for year in years)
    return [(year - middle) / spread for year in years]
