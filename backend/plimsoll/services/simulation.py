"""Simulate a specification, computing only what is not already known."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import permutations

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.explanation import Explanation, ExplanationSpec, explain_season
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.kobe import kobe_status
from plimsoll.evaluation.ranking import rank
from plimsoll.evaluation.results import (
    CandidateResult,
    Comparison,
    Performance,
    ReplacementYield,
    Result,
)
from plimsoll.evaluation.scorecard import Scores, example_futures
from plimsoll.evaluation.spec import Candidate, Conditions, Spec
from plimsoll.evaluation.tuning import replacement_yield
from plimsoll.services.cache import MemoryCache
from plimsoll.services.library import Library, Request, scorecard_of
from plimsoll.version import __version__

# Measured sizes of the Python objects, rounded up.
_PERFORMANCE_BYTES = 50_000
_BANDS_BYTES_A_YEAR = 400


class Simulator:
    def __init__(self, cache_megabytes: float = 64, library: Library | None = None) -> None:
        self.library = library or Library()
        self._cache = MemoryCache(cache_megabytes)
        # Once it has freed a block this large, glibc keeps a run's memory for the next. Otherwise
        # it returns it each time, and the page faults add a fifth to a run.
        np.empty(4 * 2**20, dtype=np.uint8)

    def resolve(self, request: Request) -> Request:
        return self.library.resolve(request)

    def futures(self, conditions: Conditions) -> Futures:
        conditions = self.resolve(conditions)
        make = partial(Futures, conditions.ground, conditions)
        return self._cache.get(conditions.key(), make, lambda futures: futures.nbytes)

    def simulate(
        self,
        spec: Spec,
        trajectories: Sequence[str] = (),
        by_model: bool = False,
        differences: bool = False,
        kobe: bool = False,
        replacement: bool = False,
    ) -> Result:
        spec = self.resolve(spec)
        scorecard = scorecard_of(spec.ground)
        for name in trajectories:
            if name not in scorecard.trajectories:
                problem = unknown_name("trajectory", name, scorecard.trajectories)
                raise InputError(problem, ("trajectories",))
        futures = self.futures(spec)
        scores, results = {}, []
        for candidate in spec.candidates:
            scores[candidate.name], result = self._evaluate(
                spec, futures, candidate, trajectories, by_model, kobe
            )
            results.append(result)
        return Result(
            engine_version=__version__,
            futures=np.count_nonzero(futures.weights),
            example_futures=[future + 1 for future in example_futures(futures)],
            replacement_yield=self._replacement_yields(spec) if replacement else None,
            ranking=rank(scorecard, scores, spec.priorities),
            first_year=futures.ensemble.first_year,
            last_year=futures.ensemble.last_year,
            candidates=results,
            differences=[
                Comparison(
                    candidate=one,
                    baseline=other,
                    measures=scorecard.difference(scores[one], scores[other]),
                )
                for one, other in permutations(scores if differences else (), 2)
            ],
        )

    def _replacement_yields(self, spec: Spec) -> ReplacementYield:
        def find(weights: dict[str, float]) -> float | None:
            under = spec.model_copy(update={"model_weights": weights})
            return self._cache.get(
                (under.key(), "replacement yield"),
                lambda: replacement_yield(Futures(spec.ground, under), scorecard_of(spec.ground)),
                lambda _: 1000,
            )

        models = spec.model_weights
        alone = {model: find({name: float(name == model) for name in models}) for model in models}
        return ReplacementYield(overall=find(models), by_model=alone)

    def explain(self, spec: ExplanationSpec) -> Explanation:
        return explain_season(spec, self.futures(spec))

    def _evaluate(
        self,
        spec: Spec,
        futures: Futures,
        candidate: Candidate,
        trajectories: Sequence[str],
        by_model: bool,
        kobe: bool,
    ) -> tuple[Scores, CandidateResult]:
        scorecard = scorecard_of(spec.ground)
        key = spec.key(), candidate.rule.model_dump_json(), spec.smoothed
        projection = cache(partial(project, futures, candidate.rule))

        def summarise() -> tuple[Scores, Performance, list[str]]:
            scores = scorecard.score(projection())
            warnings = [
                *futures.warnings,
                *candidate.rule.cautions(projection().monitoring, projection().years),
                *(f"In some simulated seasons: {text}" for text in projection().warnings),
            ]
            return scores, scorecard.performance(scores, spec.smoothed), warnings

        scores, performance, warnings = self._cache.get(
            key, summarise, lambda summary: summary[0].values.nbytes + _PERFORMANCE_BYTES
        )
        bands = {
            name: self._cache.get(
                (key, name),
                lambda name=name: scorecard.bands(projection(), name),  # type: ignore[misc]
                lambda made: len(made.years) * _BANDS_BYTES_A_YEAR,
            )
            for name in trajectories
        }
        return scores, CandidateResult(
            name=candidate.name,
            rule=candidate.rule,
            statistics=performance.statistics,
            risks=performance.risks,
            warnings=warnings,
            trajectories=bands,
            by_model=scorecard.by_model(scores, futures.ensemble, spec.smoothed)
            if by_model
            else {},
            kobe=kobe_status(projection()) if kobe else None,
        )
