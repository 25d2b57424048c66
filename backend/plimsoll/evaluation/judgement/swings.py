"""Each objective's run from the worst candidate to the best, and whether it is worth a weight."""

from collections.abc import Sequence
from typing import Literal

from plimsoll.evaluation.judgement.wording import span
from plimsoll.evaluation.measure import Measure
from plimsoll.evaluation.pooling import Z_95
from plimsoll.evaluation.results import Distribution, Performance, Swing

# A smaller swing is trivial: in a risk or a percentage, and as a share of any other statistic.
TRIVIAL_POINTS = 0.01
TRIVIAL_SHARE = 0.02
# A median's standard error, in interquartile ranges over √n, where the middle is bell-shaped.
_MEDIAN_ERROR = 0.929
# Candidates share their futures, so a gap in risk is surer than either risk. And to drop a real
# one hands the lead to the riskier rule, which is worse than to count a doubtful one.
_RISK_ERRORS = 1
_NOTES = {
    "trivial": "The candidates hardly differ here, so it counts for nothing.",
    "noise": "This difference is within simulation error, so it counts for nothing.",
}


def median_error(box: Distribution, futures: float) -> float:
    return float(_MEDIAN_ERROR * (box.p75 - box.p25) / futures**0.5)


def swing_of(measure: Measure, candidates: Sequence[Performance], futures: float) -> Swing:
    """`futures` is their effective number.

    It counts if the worst candidate lies beyond a threshold that the best alone sets. A test on
    the pair's differences would be sharper, but then a candidate could switch off a risk's swing,
    and so rise in the ranking, by becoming riskier.
    """
    name, sign = measure.id, 1 if measure.better == "higher" else -1
    leader = max(candidates, key=lambda each: sign * each.headline(name))
    best = leader.headline(name)
    worst = sign * min(sign * each.headline(name) for each in candidates)
    if name in leader.risks:
        noise = _towards_worse(1 - best if sign > 0 else best, futures)
    else:
        noise = Z_95 * median_error(leader.statistics[name], futures)
    gap = abs(best - worst)
    reason: Literal["noise", "trivial"] | None = None
    if gap < _smallest_that_matters(measure, best):
        reason = "trivial"
    elif gap <= noise:
        reason = "noise"
    return Swing(
        worst=worst,
        best=best,
        counts=reason is None,
        reason=reason,
        span=span(measure, worst, best),
        note=_NOTES[reason] if reason else None,
    )


def share_of_swing(swing: Swing, value: float) -> float:
    """From 0 at the worst to 1 at the best, or 0 if the swing does not count."""
    return abs((value - swing.worst) / (swing.best - swing.worst)) if swing.counts else 0.0


def _smallest_that_matters(measure: Measure, best: float) -> float:
    if measure.format != "percent":
        return max(TRIVIAL_SHARE * abs(best), 1e-9)
    # One point is a great deal of a stock that stands at 3% of unfished.
    is_stock = measure.better == "higher" and measure.unit not in ("futures", "years")
    least = min(TRIVIAL_POINTS, TRIVIAL_SHARE * abs(best)) if is_stock else TRIVIAL_POINTS
    return max(least - 1e-12, 1e-9)


def _towards_worse(risk: float, futures: float) -> float:
    """From a risk to the top of its Wilson interval."""
    stretch = _RISK_ERRORS**2 / futures
    half = (stretch * max(risk * (1 - risk), 0) + stretch**2 / 4) ** 0.5
    return float((risk + stretch / 2 + half) / (1 + stretch) - risk)
