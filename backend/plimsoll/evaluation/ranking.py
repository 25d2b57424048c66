"""Candidates in the order of one person's priorities."""

from collections.abc import Mapping

import numpy as np

from plimsoll.errors import InputError
from plimsoll.evaluation import pooling
from plimsoll.evaluation.results import Standing
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.series import Array


def rank(
    scorecard: Scorecard, scores: Mapping[str, Scores], priorities: Mapping[str, float]
) -> list[Standing]:
    """Each future scores each candidate: the weighted mean of its objectives, each from 0 to 1."""
    for name in priorities:
        if scorecard.measure(name, ("priorities", name)).better is None:
            problem = f"{name} has no better direction, so it cannot be a priority."
            raise InputError(problem, ("priorities", name))
    whole = sum(priorities.values())
    if not whole:
        return []

    weights = next(iter(scores.values())).weights
    objectives = {name: objective_scores(scorecard, scores, name) for name in priorities}
    total = np.sum([priorities[name] / whole * each for name, each in objectives.items()], axis=0)
    winners = total >= total.max(axis=0) - 1e-12
    standings = [
        Standing(
            name=candidate,
            score=float(pooling.mean(total[row], weights)),
            first=float(pooling.mean(winners[row] / winners.sum(axis=0), weights)),
            objectives={
                n: float(pooling.mean(each[row], weights)) for n, each in objectives.items()
            },
        )
        for row, candidate in enumerate(scores)
    ]
    return sorted(standings, key=lambda standing: -standing.score)


def objective_scores(scorecard: Scorecard, scores: Mapping[str, Scores], name: str) -> Array:
    """[candidate, future], from 0 for bad to 1 for good.

    A statistic is scaled between the 5th and 95th percentiles of all candidates' futures.
    Scaling between the best and worst candidate would make a trivial difference look decisive.
    """
    row = list(scorecard.measures).index(name)
    values = np.array([each.values[row] for each in scores.values()])
    low, high = 0.0, 1.0
    if name in scorecard.statistics:
        weights = np.concatenate([each.weights for each in scores.values()]) / len(scores)
        least, low, high, most = pooling.percentiles(values.ravel(), weights, [0, 5, 95, 100])
        if low == high:
            low, high = least, most
        if low == high:
            return np.full_like(values, 0.5)
    scaled: Array = np.clip((values - low) / (high - low), 0, 1)
    return scaled if scorecard.measures[name].better == "higher" else 1 - scaled
