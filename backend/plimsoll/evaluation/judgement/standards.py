"""Whether a candidate meets each standard, by how much, and whether that could be luck."""

import math
from collections.abc import Sequence

import numpy as np

from plimsoll.errors import InputError
from plimsoll.evaluation import pooling
from plimsoll.evaluation.judgement.wording import exactly, plain
from plimsoll.evaluation.measure import Measure
from plimsoll.evaluation.results import StandardCheck
from plimsoll.evaluation.scorecard import Scorecard, Scores, chances
from plimsoll.fisheries.standards import Standard
from plimsoll.series import Array

# So that 80 futures of 800 meet "at most 0.1", however the weights were summed.
_ROUNDING = 1e-12


def effective_futures(weights: Array) -> float:
    """How many evenly weighted futures would be as precise."""
    return float(1 / (weights @ weights))


def bounds_in_words(measure: Measure, standard: Standard) -> str:
    bounds = {"at least": standard.at_least, "at most": standard.at_most}
    asked = [f"{way} {exactly(measure, at)}" for way, at in bounds.items() if at is not None]
    return " and ".join(asked)


def vet_standards(
    scorecard: Scorecard, standards: Sequence[Standard], field: str = "standards"
) -> None:
    """Raises InputError for an unknown measure, or a risk's bound that is not a fraction."""
    for position, standard in enumerate(standards):
        measure = scorecard.measure(standard.measure, (field, position, "measure"))
        for name, bound in (("at_most", standard.at_most), ("at_least", standard.at_least)):
            if measure.id in scorecard.risks and bound is not None and not 0 <= bound <= 1:
                problem = f"{measure.label} takes a fraction from 0 to 1: 10 in 100 is 0.1."
                raise InputError(problem, (field, position, name))


def check_standards(
    scorecard: Scorecard, scores: Scores, standards: Sequence[Standard]
) -> list[StandardCheck]:
    return [_check(scorecard, scores, standard) for standard in standards]


def unmet(checks: Sequence[StandardCheck]) -> list[str]:
    return list(dict.fromkeys(check.measure for check in checks if not check.met))


def _check(scorecard: Scorecard, scores: Scores, standard: Standard) -> StandardCheck:
    measure = scorecard.measure(standard.measure)
    low, value, high = with_interval(scorecard, scores, measure.id)
    floor = -np.inf if standard.at_least is None else standard.at_least
    ceiling = np.inf if standard.at_most is None else standard.at_most
    margin = min(value - floor, ceiling - value)
    bound = floor if value - floor < ceiling - value else ceiling
    slack = _ROUNDING * max(1, abs(bound))
    if met := margin >= -slack:
        margin, within_error = max(margin, 0), low < floor - slack or high > ceiling + slack
    else:
        within_error = high >= floor and low <= ceiling
    asked = f"{measure.label}: {bounds_in_words(measure, standard)}"
    doubt = ", which is within simulation error" if within_error else ""
    return StandardCheck(
        measure=measure.id,
        at_most=standard.at_most,
        at_least=standard.at_least,
        value=value,
        met=met,
        margin=margin,
        within_error=within_error,
        standard=asked,
        text=f"{asked}. It gives {_against(measure, value, bound, met)}{doubt}.",
    )


def with_interval(scorecard: Scorecard, scores: Scores, name: str) -> tuple[float, float, float]:
    """A risk or a median, between the ends of its 95% interval."""
    values, weights = scores.values[scorecard.rows[name]], scores.weights
    if name in scorecard.risks:
        (risk,) = chances(values[None], weights)
        return risk.low, risk.p, risk.high
    # The share of futures below the true median is binomial, whatever their distribution.
    reach = min(50, 50 * pooling.Z_95 / effective_futures(weights) ** 0.5)
    low, median, high = pooling.percentiles(values, weights, [50 - reach, 50, 50 + reach]).tolist()
    return low, median, high


def _against(measure: Measure, value: float, bound: float, met: bool) -> str:
    """The value, with the digits that tell it from the bound, and a margin that adds up."""
    if abs(value - bound) <= _ROUNDING * max(1, abs(bound)):
        return exactly(measure, bound)
    usual = 2 if measure.format != "number" else 2 - math.floor(math.log10(abs(value) or 1))
    roundings = (round(value + _ROUNDING, usual + extra) for extra in range(3))
    shown = next((each for each in roundings if (each - bound) * (value - bound) > 0), None)
    if shown is None:
        return f"just {'over' if value > bound else 'under'} {exactly(measure, bound)}"
    gap = exactly(measure, abs(shown - bound)).removesuffix("\u00a0in\u00a0100")
    gap = gap.replace("%", " point" if gap == "1%" else " points")
    side = "to spare" if met else "over" if value > bound else "short"
    # A rare event must not read as one that never happens.
    return f"{exactly(measure, shown) if shown else plain(measure, value)}: {gap} {side}"
