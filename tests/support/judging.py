"""Candidates whose figures are given, not simulated."""

import numpy as np

from plimsoll.evaluation.judgement.standards import check_standards, unmet
from plimsoll.evaluation.results import CandidateResult
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.fisheries.standards import Standard
from tests.support.specs import constant

FUTURES = 400
FISHERY = load_fishery("torres-lobster").model_copy(update={"leading_risk": "ever_below_limit"})
SCORECARD = Scorecard(FISHERY)


def made_up(name, standards=(), **values):
    """A result and its scores. Each of `values` is one number, or one for each future."""
    table = np.array([np.broadcast_to(values.get(m, 0.0), FUTURES) for m in SCORECARD.measures])
    scores = Scores(table.astype(float), np.full(FUTURES, 1 / FUTURES))
    checks = check_standards(SCORECARD, scores, [Standard(**each) for each in standards])
    result = CandidateResult(
        name=name,
        rule=constant(1),
        warnings=[],
        standards=checks,
        unmet_standards=unmet(checks),
        **dict(SCORECARD.performance(scores)),
    )
    return result, scores
