"""The alerts and standards of one rule, for the studies, which keep no cache of runs."""

from collections.abc import Sequence

from plimsoll.evaluation.judgement.alerts import alerts_of
from plimsoll.evaluation.judgement.standards import check_standards, unmet
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Judged
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.fisheries.standards import Standard


def marks_of(
    scorecard: Scorecard, projection: Projection, scores: Scores, standards: Sequence[Standard]
) -> Judged:
    checks = check_standards(scorecard, scores, standards)
    alerts = alerts_of(scorecard, projection, scores)
    return Judged(alerts=alerts, standards=checks, unmet_standards=unmet(checks))


def remarks(judged: Judged) -> list[str]:
    """As sentences: each standard that it fails, and then its alerts."""
    failed = [f"Fails a standard. {check.text}" for check in judged.standards if not check.met]
    return [*failed, *(alert.text for alert in judged.alerts)]
