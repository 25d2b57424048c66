"""The functions of a formula. A value that is missing is NaN, and makes its results missing."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from plimsoll.rules.trends import STALE_AFTER_YEARS
from plimsoll.series import Array, Monitoring, has_gaps, mean_present

MOST_ARGUMENTS, LONGEST_WINDOW = 41, 50


@dataclass(frozen=True)
class Function:
    """`counts` are the numbers of arguments that it takes."""

    usage: str
    help: str
    counts: range
    work: Callable[..., Any] | None = None


def truth(test: Callable[..., Any]) -> Callable[..., Array]:
    """1 or 0, and missing if any value is."""

    def answer(*values: Array) -> Array:
        return np.where(np.isnan(reduce(np.minimum, values)), np.nan, test(*values))

    return answer


def _choose(test: Array, yes: Array, no: Array) -> Array:
    return np.where(np.isnan(test), np.nan, np.where(test != 0, yes, no))


def _steps(x: Array, result: Array, *steps: Array) -> Array:
    for start, value in zip(steps[::2], steps[1::2], strict=True):
        result = np.where(x >= start - 1e-12 * np.abs(start), value, result)
    return np.where(np.isnan(x), np.nan, result)


def _weighted(*pairs: Array) -> Array:
    weights, values = pairs[::2], pairs[1::2]
    total = reduce(np.add, map(np.multiply, weights, values))
    if not has_gaps(total):
        return np.asarray(total / reduce(np.add, weights))
    present = [weight * ~np.isnan(value) for weight, value in zip(weights, values, strict=True)]
    return np.asarray(sum(map(np.multiply, present, map(np.nan_to_num, values))) / sum(present))


_ONE, _THREE, _SEVERAL = range(1, 2), range(3, 4), range(2, MOST_ARGUMENTS)

ON_VALUES = {
    "IF": Function("IF(test, a, b)", "a if the test holds, or else b.", _THREE, _choose),
    "AND": Function(
        "AND(a, b…)", "1 if all hold.", _SEVERAL, truth(lambda *v: reduce(np.logical_and, v))
    ),
    "OR": Function(
        "OR(a, b…)", "1 if any holds.", _SEVERAL, truth(lambda *v: reduce(np.logical_or, v))
    ),
    "NOT": Function("NOT(a)", "1 if it does not hold.", _ONE, truth(np.logical_not)),
    "MIN": Function("MIN(a, b…)", "The smallest.", _SEVERAL, lambda *v: reduce(np.minimum, v)),
    "MAX": Function("MAX(a, b…)", "The largest.", _SEVERAL, lambda *v: reduce(np.maximum, v)),
    "ABS": Function("ABS(a)", "Without its sign.", _ONE, np.abs),
    "LN": Function("LN(a)", "The natural logarithm.", _ONE, np.log),
    "EXP": Function("EXP(a)", "e to that power.", _ONE, np.exp),
    "SQRT": Function("SQRT(a)", "The square root.", _ONE, np.sqrt),
    "FLOOR": Function("FLOOR(a)", "Rounded down.", _ONE, lambda a: np.floor(a + 1e-9)),
    "CLAMP": Function("CLAMP(a, low, high)", "a, held between the two.", _THREE, np.clip),
    "RAMP": Function(
        "RAMP(a, low, high)",
        "0 up to low, rising in a line to 1 at high.",
        _THREE,
        lambda a, low, high: np.clip((a - low) / (high - low), 0, 1),
    ),
    "STEPS": Function(
        "STEPS(a, first, from, value…)",
        "first, until a reaches a from. Then the value after it.",
        range(4, MOST_ARGUMENTS, 2),
        _steps,
    ),
    "WEIGHTED": Function(
        "WEIGHTED(weight, a, weight, b…)",
        "The weighted mean of those that are not missing.",
        range(2, MOST_ARGUMENTS, 2),
        _weighted,
    ),
    "IFMISSING": Function(
        "IFMISSING(a, b)",
        "a, or b if a is missing or not finite.",
        range(2, 3),
        lambda a, b: np.where(np.isfinite(a), a, b),
    ),
}


def _over_window(summary: Callable[[Array], Array]) -> Callable[..., Array]:
    return lambda data, name, year, years: summary(data.table(name, range(year - years, year)))


def _latest(data: Monitoring, name: str, year: int) -> Array:
    return data.latest(name, year, STALE_AFTER_YEARS)


_WINDOW = range(2, 4)
ON_SERIES = {
    "LATEST": Function(
        "LATEST(series)",
        "Its newest value of the last three years. Its name alone does too.",
        _ONE,
        _latest,
    ),
    "MEAN": Function(
        "MEAN(series, years)",
        "Of the last years. A third number skips that many first, here and in the next three.",
        _WINDOW,
        Monitoring.recent_mean,
    ),
    "GEOMEAN": Function(
        "GEOMEAN(series, years)",
        "The geometric mean.",
        _WINDOW,
        _over_window(lambda table: np.exp(mean_present(np.log(table)))),
    ),
    "LOWEST": Function(
        "LOWEST(series, years)", "The lowest.", _WINDOW, _over_window(np.fmin.reduce)
    ),
    "HIGHEST": Function(
        "HIGHEST(series, years)", "The highest.", _WINDOW, _over_window(np.fmax.reduce)
    ),
    "TREND": Function(
        "TREND(series, values)",
        "The yearly slope of the logarithm of its last values.",
        range(2, 3),
    ),
}
SPECIAL = {
    "PARAMETER": Function(
        "PARAMETER(value, low, high)", "Alone on a line: a slider that can be tuned.", _THREE
    ),
    "FIRST": Function("FIRST(a)", "a as it was when the rule was first used.", _ONE),
    "YEAR": Function("YEAR()", "The season that the TAC is for.", range(1)),
}
FUNCTIONS = ON_SERIES | ON_VALUES | SPECIAL
