"""A candidate in a robustness trial, beside the same candidate in the reference set."""

from collections.abc import Sequence

from pydantic import BaseModel, Field

from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.judgement.marks import marks_of
from plimsoll.evaluation.preliminary import PreliminaryRisk
from plimsoll.evaluation.results import Difference, Judged, Performance
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.evaluation.spec import Spec
from plimsoll.fisheries.fishery import Trial
from plimsoll.fisheries.standards import Standard
from plimsoll.rules.base import Rule
from plimsoll.rules.registry import AnyRule
from plimsoll.rules.variation import changed


class TrialsSpec(Spec):
    """Candidates to run in the fishery's robustness trials."""

    trials: list[str] | None = Field(
        default=None, min_length=1, max_length=100, description="By default all of them."
    )


class TrialOutcome(Performance, Judged):
    differences: dict[str, Difference] = Field(description="Paired, from the reference set.")
    warnings: list[str]
    rule: AnyRule | None = Field(default=None, description="If the trial changed its weights.")


class TriedCandidate(Judged):
    """Its own marks are those of the reference set."""

    name: str
    reference: Performance | None = None
    trials: dict[str, TrialOutcome] = Field(default={})
    worst_trial: str | None = Field(default=None, description="Where its leading risk is highest.")
    preliminary: list[PreliminaryRisk] = Field(default=[])
    error: str | None = None


class TrialsResult(BaseModel):
    futures: int
    trials: list[str]
    candidates: list[TriedCandidate]


def run_trial(
    rule: Rule,
    trial: Trial,
    futures: Futures,
    reference: Scores,
    scorecard: Scorecard,
    standards: Sequence[Standard] = (),
) -> TrialOutcome:
    """`futures` are the trial's. They share the reference set's draws, so they pair with it."""
    tried = with_lent_weights(rule, trial.lend_weights)
    projection = project(futures, tried)
    scores = scorecard.score(projection)
    return TrialOutcome(
        **dict(scorecard.performance(scores)),
        **dict(marks_of(scorecard, projection, scores, standards)),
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
