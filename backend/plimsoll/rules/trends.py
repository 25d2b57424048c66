"""Least-squares trends of an index against the calendar year."""

from collections.abc import Sequence

import numpy as np

from plimsoll.series import MISSING, Array, Mask, Monitoring, mean_where, most_recent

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
    slope = _slope_without_gaps(data, name, latest, log)
    gaps = np.isnan(slope)
    if gaps.any():
        # Only the replicates with a gap pay for the general method.
        table = data.table(name, years)[:, gaps]
        chosen = most_recent(~np.isnan(table), window or len(years))
        chosen &= chosen[np.array(years) >= year - STALE_AFTER_YEARS].any(axis=0)
        values = np.log(table) if log else table / mean_where(table, chosen)
        slope[gaps] = slope_where(years, values, chosen)
    return slope


def slope_where(years: Sequence[int], values: Array, chosen: Mask) -> Array:
    """The slope down the year axis through the chosen cells; NaN with fewer than two."""
    calendar = np.array(years, dtype=float).reshape(-1, *[1] * (values.ndim - 1))
    centred = np.where(chosen, calendar - mean_where(calendar, chosen), 0)
    with np.errstate(invalid="ignore"):
        slope: Array = (centred * np.where(chosen, values, 0)).sum(0) / (centred**2).sum(0)
    return slope


def _slope_without_gaps(data: Monitoring, name: str, years: list[int], log: bool) -> Array:
    middle = sum(years) / len(years)
    spread = sum((year - middle) ** 2 for year in years)
    read = data.log if log else data.value
    terms = [(year - middle) / spread * read(name, year) for year in years]
    slope = sum(terms[1:], terms[0])
    return slope if log else slope / data.mean(name, years)
