"""Least-squares trends of an index against the calendar year."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from plimsoll.rules.trace import TrendLine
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
    read = data.log if log else data.value
    rows = [read(name, each) for each in latest]
    terms = [lever * row for lever, row in zip(_levers(tuple(latest)), rows, strict=True)]
    slope = sum(terms[1:], terms[0])
    if not log:
        slope = slope / data.mean(name, latest)
    if has_gaps(slope):
        # Only the replicates with a gap pay for the general method.
        gaps = np.isnan(slope)
        table = stack([read(name, each) for each in years])[:, gaps]
        chosen = most_recent(~np.isnan(table), window or len(years))
        chosen &= chosen[bisect_left(years, year - STALE_AFTER_YEARS) :].any(axis=0)
        values = table if log else table / mean_where(table, chosen)
        slope[gaps] = slope_where(years, values, chosen)
    return slope


def trend_line(
    data: Monitoring, name: str, years: Sequence[int], slope: float, log: bool = True
) -> TrendLine:
    """The first replicate's fitted line through `years`, for showing beside the data."""
    values = np.array([data.value(name, year).flat[0] for year in years])
    rise = slope * (np.array(years) - np.mean(years))
    fitted = np.exp(np.log(values).mean() + rise) if log else values.mean() * (1 + rise)
    return TrendLine(name, list(years), fitted.tolist())


def slope_where(years: Sequence[int], values: Array, chosen: Mask) -> Array:
    """The slope down the year axis through the chosen cells; NaN with fewer than two."""
    calendar = np.array(years, dtype=float).reshape(-1, *[1] * (values.ndim - 1))
    with np.errstate(invalid="ignore"):
        middle = (calendar * chosen).sum(axis=0) / chosen.sum(axis=0)
        centred = (calendar - middle) * chosen
        slope: Array = (centred * np.where(chosen, values, 0)).sum(0) / (centred**2).sum(0)
    return slope


@lru_cache(maxsize=1024)
def _levers(years: tuple[int, ...]) -> list[float]:
    """The slope is the sum of each year's value times its lever."""
    middle = sum(years) / len(years)
    spread = sum((year - middle) ** 2 for year in years)
    return [(year - middle) / spread for year in years]
