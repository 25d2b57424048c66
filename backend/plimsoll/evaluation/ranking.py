"""Candidates in the order of one person's priorities, by swing weighting."""

from collections.abc import Mapping, Sequence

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
        errors = [_luck(scorecard, c, scores[c.name], swings, shares) for c in acceptable]
        chances = _chances_of_first([totals[c.name] for c in acceptable], np.array(errors))
        first = dict(zip((each.name for each in acceptable), chances, strict=True))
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


def _luck(
    scorecard: Scorecard,
    result: Performance,
    scores: Scores,
    swings: Mapping[str, Swing],
    shares: Mapping[str, float],
) -> Array:
    """Each future's part in the Monte Carlo error of a candidate's score."""
    rows, weights = list(scorecard.measures), scores.weights
    futures = effective_futures(weights)
    pull = np.zeros_like(weights)
    for name, share in shares.items():
        departure = scores.values[rows.index(name)] - result.headline(name)
        if name in result.statistics:
            # A future moves a median only by the side that it falls on.
            error = median_error(result.statistics[name], futures)
            departure = np.sign(departure) * error * futures**0.5
        pull += share * departure / (swings[name].best - swings[name].worst)
    return pull * weights


def _chances_of_first(totals: Sequence[float], errors: Array) -> list[float]:
    """How often each would score highest if the futures were drawn again.

    `errors` is [candidate, future], so the luck that candidates share cancels.
    """
    reruns = np.random.default_rng(0).multivariate_normal(
        totals, errors @ errors.T, _RERUNS, check_valid="ignore"
    )
    # Wide enough that rounding in the covariance does not part identical candidates.
    winners = reruns >= reruns.max(axis=1, keepdims=True) - 1e-6
    return list((winners / winners.sum(axis=1, keepdims=True)).mean(axis=0).tolist())
