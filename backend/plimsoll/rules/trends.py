"""Least-squares trends of an index against the calendar year."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from plimsoll.rules.trend_window import ROOM_TO_GROW, RaggedWindow, SharedWindow, levers
from plimsoll.series import MISSING, Array, Mask, Monitoring, Stacked, has_gaps

# An index with no value this recent says nothing about the stock today.
STALE_AFTER_YEARS = 3


def recent_slope(data: Monitoring, name: str, year: int, window: int | None, log: bool) -> Array:
    """The slope through the `window` latest values before `year`, or through all of them.

    It is the slope of the logarithms, or else of the values divided by their mean. It is NaN
    where there are fewer than two values, or none in the last three years.
    """
    return recent_slopes(data, [name], year, window, log)[name]


def recent_slopes(
    data: Monitoring, names: Iterable[str], year: int, window: int | None, log: bool
) -> Mapping[str, Array]:
    """Each index's `recent_slope`. Those without gaps are fitted together."""
    names = tuple(names)
    if (slopes := _from_last_season(data, names, year, window, log)) is not None:
        return slopes
    each_slope, whole = dict.fromkeys(names, MISSING), {}
    for name in names:
        series = data.series(name)
        count = bisect_left(series.years, year)
        latest = tuple(series.years[max(0, count - (window or count)) : count])
        if count < 2 or latest[-1] < year - STALE_AFTER_YEARS:
            continue
        if series.complete.issuperset(latest):
            whole[name] = latest
        else:
            ragged = _ragged_window(data, name, count, window, log)
            each_slope[name] = ragged.slope(stale_before=year - STALE_AFTER_YEARS)
    if not whole:
        return each_slope
    together = tuple(whole)
    if (slopes := _from_last_season(data, together, year, window, log)) is None:
        shared = SharedWindow([*map(data.series, whole)], [*whole.values()], window, log)
        data.scratch[SharedWindow, together, window, log] = shared
        slopes = Stacked(together, shared.slopes())
    return slopes if together == names else {**each_slope, **slopes}


def _from_last_season(
    data: Monitoring, names: tuple[str, ...], year: int, window: int | None, log: bool
) -> Stacked | None:
    shared: SharedWindow | None = data.scratch.get((SharedWindow, names, window, log))
    if shared is None or not shared.move_to(year - 1):
        return None
    return Stacked(names, shared.slopes())


def _ragged_window(
    data: Monitoring, name: str, count: int, window: int | None, log: bool
) -> RaggedWindow:
    size = window or ROOM_TO_GROW * (count // ROOM_TO_GROW + 1)
    key = RaggedWindow, name, window, log
    ragged: RaggedWindow | None = data.scratch.get(key)
    if ragged is None or ragged.size != size or not ragged.move_to(count):
        series = data.series(name)
        years = series.years[:count]
        shape = np.broadcast_shapes(*{row.shape for row in series.rows(years, log)})
        first_gap = [year in series.complete for year in years].index(False)
        ragged = RaggedWindow(series, size, log, shape, first_gap)
        ragged.move_to(count)
        data.scratch[key] = ragged
    return ragged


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
        lever, rows = levers(tuple(years)), values.reshape(len(years), -1)
        spread = len(years) / (lever**2).sum()
        return (lever @ rows).reshape(shape), np.array(len(years)), spread, values.sum(axis=0)
    count, sum_x, sum_xx = powers @ chosen.reshape(len(years), -1)
    sum_y, sum_xy = powers[:2] @ np.where(chosen, values, 0).reshape(len(years), -1)
    spread = count * sum_xx - sum_x**2
    slope = (count * sum_xy - sum_x * sum_y) / np.where(spread > 0, spread, np.nan)
    return tuple(each.reshape(shape) for each in (slope, count, spread, sum_y))


@lru_cache(maxsize=1024)
def _powers(years: tuple[int, ...]) -> Array:
    """1, x and x² for each year, counted back from the last so that the sums are exact."""
    return np.array([[(year - years[-1]) ** n for year in years] for n in range(3)], dtype=float)
