"""What the numbers of some columns say about how they are related, whatever their headings."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from plimsoll.fitting.data import Yearly
from plimsoll.series import Array

CLOSE = 0.01
_FEWEST_YEARS = 5


def logs_of(*columns: Yearly) -> Array:
    """[column, year], over the years in which all are above zero."""
    years = [year for year in columns[0] if all(each.get(year, 0) > 0 for each in columns)]
    return np.log([[each[year] for year in years] for each in columns])


def ratio_of(one: Yearly, other: Yearly, within: float = CLOSE) -> float | None:
    """The factor by which one is the other in every year, if there is one."""
    gaps = np.subtract(*logs_of(one, other))
    return float(np.exp(gaps.mean())) if len(gaps) > 2 and np.ptp(gaps) < within else None


def correlation(one: Yearly, other: Yearly) -> float | None:
    """Of their logarithms. None if they share too few years to tell."""
    logs = logs_of(one, other)
    if logs.shape[1] < _FEWEST_YEARS:
        return None
    return float(np.ravel(np.corrcoef(logs))[1]) if np.ptp(logs, axis=1).all() else 0.0


def is_under(one: Yearly, other: Yearly) -> bool:
    return all(value <= other.get(year, np.inf) * (1 + CLOSE) for year, value in one.items())


def is_sum(whole: Yearly, parts: Sequence[Yearly]) -> bool:
    years = [year for year in whole if whole[year] > 0 and any(year in part for part in parts)]
    agree = [abs(sum(p.get(y, 0) for p in parts) / whole[y] - 1) <= CLOSE for y in years]
    return len(agree) > 2 and bool(np.mean(agree) >= 0.9)


def is_running_total(whole: Yearly, part: Yearly) -> bool:
    rises = {after: whole[after] - whole[before] for before, after in pairwise(sorted(whole))}
    return is_sum(rises, [part])


def moves_in_steps(values: Yearly) -> bool:
    """As a limit does, which stays as it is for years."""
    held = [after == before for before, after in pairwise(values.values()) if after]
    return len(held) >= _FEWEST_YEARS and bool(np.mean(held) > 0.5)


def is_a_code(values: Yearly) -> bool:
    """A fleet's code, or a setting that was repeated down the rows."""
    distinct = set(values.values())
    return len(values) >= _FEWEST_YEARS and len(distinct) == 1 and max(distinct) in range(1, 10)


def is_scaled_to_one(values: Yearly) -> bool:
    return bool(values) and abs(float(np.mean(list(values.values()))) - 1) < 0.03


def is_an_interval(low: Yearly, middle: Yearly, high: Yearly) -> bool:
    """Whether the outer two are as far from the middle in every year, in amount or by a factor."""
    logs = logs_of(middle, low, high)
    if logs.shape[1] < _FEWEST_YEARS:
        return False
    return any(
        bool((bottom < at).all() and (np.abs(top + bottom - 2 * at) < 0.05 * (top - bottom)).all())
        for at, bottom, top in (logs, np.exp(logs))
    )


def could_be_errors(values: Yearly, index: Yearly) -> bool:
    """Small, in the index's own years, and not rising and falling with it."""
    link = correlation(values, index)
    fits = link is not None and index.keys() <= values.keys()
    return fits and max(values.values()) < 1 and (link or 0) < 0.5


def is_much_the_same(one: Yearly, other: Yearly) -> bool:
    """Of about one size and moving together, as two versions of one series are."""
    if (correlation(one, other) or 0) < 0.8:
        return False
    return bool(abs(np.median(np.subtract(*logs_of(one, other)))) < np.log(1.5))


def is_a_steady_share(values: Yearly, index: Yearly) -> bool:
    same_years = len(index) >= _FEWEST_YEARS and values.keys() == index.keys()
    return same_years and all(0.02 * index[y] <= values[y] <= 0.4 * index[y] for y in index)
