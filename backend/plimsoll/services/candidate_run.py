"""One rule in one set of futures. It is projected only if something is not in the cache."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.judgement.alerts import alerts_of
from plimsoll.evaluation.judgement.standards import check_standards
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Alert, Bands, Performance, StandardCheck
from plimsoll.evaluation.scorecard import Scorecard, Scores
from plimsoll.fisheries.standards import Standard
from plimsoll.rules.base import Rule
from plimsoll.rules.curve import Curve
from plimsoll.services.cache import MemoryCache

# Measured sizes of the Python objects, rounded up.
_PERFORMANCE_BYTES = 50_000
_BANDS_BYTES_A_YEAR = 400
_CHECK_BYTES = 2_000


@dataclass(frozen=True)
class Summary:
    performance: Performance
    warnings: list[str]
    alerts: list[Alert]
    curve: Curve | None


class CandidateRun:
    """`conditions` is the key of the futures."""

    def __init__(
        self,
        rule: Rule,
        futures: Futures,
        conditions: Hashable,
        scorecard: Scorecard,
        cache: MemoryCache,
    ) -> None:
        self._rule, self._futures, self._scorecard, self._cache = rule, futures, scorecard, cache
        self._key = conditions, rule.model_dump_json()
        self._projection: Projection | None = None
        self._scores: Scores | None = None

    def projection(self) -> Projection:
        if self._projection is None:
            self._projection = project(self._futures, self._rule)
        return self._projection

    def summary(self, smoothed: bool) -> Summary:
        def summarise() -> Summary:
            projection, scores = self.projection(), self._score()
            alerts = alerts_of(self._scorecard, projection, scores)
            warnings = [
                *(alert.text for alert in alerts),
                *self._futures.warnings,
                *self._rule.cautions(projection.monitoring, projection.years),
                *(f"In some simulated seasons: {text}" for text in projection.warnings),
            ]
            curve = self._rule.curve(projection.monitoring, projection.years.start)
            return Summary(self._scorecard.performance(scores, smoothed), warnings, alerts, curve)

        key = self._key, "summary", smoothed
        return self._cache.get(key, summarise, lambda _: _PERFORMANCE_BYTES)

    def checks(self, standards: Sequence[Standard]) -> list[StandardCheck]:
        if not standards:
            return []
        return self._cache.get(
            (self._key, "checks", tuple(standards)),
            lambda: check_standards(self._scorecard, self._score(), standards),
            lambda made: len(made) * _CHECK_BYTES,
        )

    def scores(self) -> Scores:
        """Cached only once asked for: they are large, and most of a slider's rules never return."""
        key = self._key, "scores"
        self._scores = self._cache.get(key, self._score, lambda scores: scores.nbytes)
        return self._scores

    def bands(self, name: str) -> Bands:
        return self._cache.get(
            (self._key, "bands", name),
            lambda: self._scorecard.bands(self.projection(), name),
            lambda made: len(made.years) * _BANDS_BYTES_A_YEAR,
        )

    def _score(self) -> Scores:
        if self._scores is None:
            self._scores = self._scorecard.score(self.projection())
        return self._scores
