"""A candidate in a robustness trial, beside the same candidate in the reference set."""

from pydantic import BaseModel, Field

from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.preliminary import PreliminaryRisk
from plimsoll.evaluation.results import Difference, Performance
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.evaluation.spec import Spec
from plimsoll.fisheries.fishery import Trial
from plimsoll.rules.base import Rule
from plimsoll.rules.registry import AnyRule
from plimsoll.rules.variation import changed


class TrialsSpec(Spec):
    """Candidates to run in the fishery's robustness trials."""

    trials: list[str] | None = Field(
        default=None, min_length=1, max_length=100, description="By default all of them."
    )


class TrialOutcome(Performance):
    differences: dict[str, Difference] = Field(description="Paired, from the reference set.")
    warnings: list[str]
    rule: AnyRule | None = Field(default=None, description="If the trial changed its weights.")


class TriedCandidate(BaseModel):
    name: str
    reference: Performance | None = None
    trials: dict[str, TrialOutcome] = {}
    preliminary: list[PreliminaryRisk] = []
    error: str | None = None


class TrialsResult(BaseModel):
    futures: int
    trials: list[str]
    candidates: list[TriedCandidate]


def run_trial(
    rule: Rule, trial: Trial, futures: Futures, reference: Scores, scorecard: Scorecard
) -> TrialOutcome:
    """`futures` are the trial's. They share the reference set's draws, so they pair with it."""
    tried = with_lent_weights(rule, trial.lend_weights)
    projection = project(futures, tried)
    scores = scorecard.score(projection)
    return TrialOutcome(
        **dict(scorecard.performance(scores)),
        differences=scorecard.difference(scores, reference),
        warnings=projection.warnings,
        rule=None if tried is rule else tried,
    )


def with_lent_weights(rule: Rule, lent: dict[str, float]) -> Rule:
    weights: dict[str, float] = getattr(rule, "weights", {})
    if not lent or not weights or any(weights.get(name) for name in lent):
        return rule
    kept = (1 - sum(lent.values())) / sum(weights.values())
    return changed(rule, {"weights": {n: kept * weight for n, weight in weights.items()} | lent})
