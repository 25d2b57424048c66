"""Candidates in the order of one person's priorities, by swing weighting."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from plimsoll.errors import InputError
from plimsoll.evaluation.judgement.standards import effective_futures
from plimsoll.evaluation.judgement.swings import median_error, share_of_swing, swing_of
from plimsoll.evaluation.results import CandidateResult, Performance, Standing, Swing
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.series import Array

_TIE = 1e-9
_RERUNS = 4000


def check_priorities(scorecard: Scorecard, priorities: Mapping[str, float]) -> None:
    for name in priorities:
        if scorecard.measure(name, ("priorities", name)).better is None:
            problem = f"{name} has no better direction, so it cannot be a priority."
            raise InputError(problem, ("priorities", name))


def swings_among(
    scorecard: Scorecard, candidates: Sequence[Performance], futures: float
) -> dict[str, Swing]:
    """Of every measure that has a better direction. `futures` is their effective number."""
    directed = (measure for measure in scorecard.measures.values() if measure.better)
    return {measure.id: swing_of(measure, candidates, futures) for measure in directed}


def rank(
    scorecard: Scorecard,
    results: Sequence[CandidateResult],
    scores: Mapping[str, Scores],
    swings: Mapping[str, Swing],
    priorities: Mapping[str, float],
) -> list[Standing]:
    """Those that meet the standards first, each group by score, and of equals the safer."""
    if not any(priorities.values()):
        return []
    counted = {name: w for name, w in priorities.items() if w and swings[name].counts}
    shares = {name: weight / sum(counted.values()) for name, weight in counted.items()}
    objectives = {
        each.name: {name: share_of_swing(swings[name], each.headline(name)) for name in priorities}
        for each in results
    }
    totals = {c: sum(shares[name] * own[name] for name in shares) for c, own in objectives.items()}

    acceptable = [each for each in results if not each.unmet_standards]
    first: dict[str, float] = {}
    if acceptable:
        chances = _chances_of_first(scorecard, results, scores, swings, shares, totals)
        first = {each.name: chances[each.name] for each in acceptable}
    top = max((totals[name] for name in first), default=0)
    decided = bool(shares) or len(acceptable) == 1

    def place(each: CandidateResult) -> tuple[bool, float, float]:
        risk = each.headline(scorecard.leading_risk)
        sign = -1 if scorecard.measures[scorecard.leading_risk].better == "higher" else 1
        return bool(each.unmet_standards), -round(totals[each.name] / _TIE), sign * risk

    return [
        Standing(
            name=each.name,
            score=totals[each.name],
            first=first.get(each.name, 0),
            objectives=objectives[each.name],
            unmet_standards=each.unmet_standards,
            leads=decided and each.name in first and totals[each.name] >= top - _TIE,
        )
        for each in sorted(results, key=place)
    ]


def _luck(scorecard: Scorecard, result: Performance, scores: Scores, name: str) -> Array:
    """Each future's part in the Monte Carlo error of a median or a risk."""
    departure = scores.values[scorecard.rows[name]] - result.headline(name)
    if name in result.statistics:
        # A future moves a median only by the side that it falls on.
        futures = effective_futures(scores.weights)
        error = median_error(result.statistics[name], futures)
        departure = np.sign(departure) * error * futures**0.5
    return np.asarray(departure * scores.weights)


def _chances_of_first(
    scorecard: Scorecard,
    results: Sequence[CandidateResult],
    scores: Mapping[str, Scores],
    swings: Mapping[str, Swing],
    shares: Mapping[str, float],
    totals: Mapping[str, float],
) -> dict[str, float]:
    """How often each would meet the standards and score highest, were the futures drawn again.

    Scores and standards are redrawn together, so the luck that candidates share cancels.
    """
    checks = results[0].standards
    means, errors = [], []
    for each in results:
        luck = partial(_luck, scorecard, each, scores[each.name])
        pulls = (w * luck(n) / (swings[n].best - swings[n].worst) for n, w in shares.items())
        means += [totals[each.name], *(check.value for check in each.standards)]
        errors += [sum(pulls, np.zeros_like(scores[each.name].weights))]
        errors += [luck(check.measure) for check in checks]
    # On one scale, or the rounding of tonnes would swamp the error of a risk.
    table = np.array(errors)
    sizes = np.linalg.norm(table, axis=1)
    table /= np.where(sizes, sizes, 1)[:, None]
    noise = np.random.default_rng(0).multivariate_normal(
        np.zeros(len(table)), table @ table.T, _RERUNS, check_valid="ignore"
    )
    reruns = (means + sizes * noise).reshape(_RERUNS, len(results), -1)
    meets = np.ones(reruns.shape[:2], dtype=bool)
    for at, check in enumerate(checks, 1):
        meets &= reruns[..., at] <= (np.inf if check.at_most is None else check.at_most + _TIE)
        meets &= reruns[..., at] >= (-np.inf if check.at_least is None else check.at_least - _TIE)
    score = np.where(meets, reruns[..., 0], -np.inf)
    # Wide enough that rounding in the covariance does not part identical candidates.
    winners = meets & (score >= score.max(axis=1, keepdims=True) - 1e-6)
    chances = (winners / np.maximum(winners.sum(axis=1, keepdims=True), 1)).mean(axis=0)
    return dict(zip((each.name for each in results), chances.tolist(), strict=True))
