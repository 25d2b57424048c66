"""Simulate a specification, computing only what is not already known."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.evaluation.explanation import Explanation, ExplanationSpec, explain_season
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.judgement.standards import effective_futures, unmet, vet_standards
from plimsoll.evaluation.judgement.verdict import verdict_on
from plimsoll.evaluation.judgement.yardsticks import yardsticks_of
from plimsoll.evaluation.kobe import kobe_status
from plimsoll.evaluation.ranking import check_priorities, rank, swings_among
from plimsoll.evaluation.results import (
    CandidateResult,
    Comparison,
    ReplacementYield,
    Result,
)
from plimsoll.evaluation.scorecard import example_futures
from plimsoll.evaluation.spec import Conditions, Spec
from plimsoll.evaluation.tuning import replacement_yield
from plimsoll.services.cache import MemoryCache
from plimsoll.services.candidate_run import CandidateRun
from plimsoll.services.library import Library, Request, scorecard_of
from plimsoll.version import __version__

# An operating model's settings as Python objects, rounded up.
_WORLD_BYTES = 100_000
# Futures × years of a run that may take hundreds of megabytes, on top of a full cache.
_NEEDS_THE_ROOM = 180_000
_SHAPES_THE_WORLDS = {"fishery", "assumptions", "trial"}


class Simulator:
    def __init__(self, cache_megabytes: float = 64, library: Library | None = None) -> None:
        self.library = library or Library()
        self._cache = MemoryCache(cache_megabytes)
        # Once it has freed a block this large, glibc keeps twice as much for the next run.
        # Otherwise it returns a run's memory each time, and page faults can double a large run.
        np.empty(24 * 2**20, dtype=np.uint8)

    def resolve(self, request: Request) -> Request:
        return self.library.resolve(request)

    def futures(self, conditions: Conditions) -> Futures:
        conditions = self.resolve(conditions)
        return self._futures(conditions, conditions.key())

    def _futures(self, conditions: Conditions, key: str) -> Futures:
        def make() -> Futures:
            if conditions.size() > _NEEDS_THE_ROOM:
                self._cache.clear()
            # Checking each model's settings is slow, and the same for every seed and size.
            worlds = self._cache.get(
                ("worlds", conditions.model_dump_json(include=_SHAPES_THE_WORLDS)),
                lambda: conditions.ground.worlds(conditions.assumptions, conditions.trial),
                lambda made: len(made) * _WORLD_BYTES,
            )
            return Futures(conditions.ground, conditions, worlds)

        return self._cache.get(key, make, lambda futures: futures.nbytes)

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
        check_priorities(scorecard, spec.priorities)
        vet_standards(scorecard, spec.standards)
        key = spec.key()
        futures = self._futures(spec, key)
        scores, results = {}, []
        for candidate in spec.candidates:
            run = CandidateRun(candidate.rule, futures, key, scorecard, self._cache)
            # A verdict on several needs them too, and must not depend on what else was asked for.
            if by_model or differences or spec.priorities or len(spec.candidates) > 1:
                scores[candidate.name] = run.scores()
            summary, checks = run.summary(spec.smoothed), run.checks(spec.standards)
            results.append(
                CandidateResult(
                    name=candidate.name,
                    rule=candidate.rule,
                    statistics=summary.performance.statistics,
                    risks=summary.performance.risks,
                    warnings=summary.warnings,
                    alerts=summary.alerts,
                    curve=summary.curve,
                    parameters=candidate.rule.declared(),
                    standards=checks,
                    unmet_standards=unmet(checks),
                    trajectories={name: run.bands(name) for name in trajectories},
                    by_model=scorecard.by_model(
                        scores[candidate.name], futures.ensemble, spec.smoothed
                    )
                    if by_model
                    else {},
                    kobe=kobe_status(run.projection()) if kobe else None,
                )
            )
        # The last projection may be hundreds of megabytes, and more are to come.
        del run
        size = effective_futures(futures.weights)
        swings = swings_among(scorecard, results, size) if spec.priorities else {}
        yardsticks = self._cache.get(
            (key, "yardsticks"), lambda: yardsticks_of(scorecard, futures), lambda _: 10_000
        )
        return Result(
            engine_version=__version__,
            futures=np.count_nonzero(futures.weights),
            example_futures=[future + 1 for future in example_futures(futures)],
            replacement_yield=self._replacement_yields(spec) if replacement else None,
            ranking=rank(scorecard, results, scores, swings, spec.priorities),
            swings=swings,
            verdict=verdict_on(spec, results, scorecard, yardsticks, size, scores),
            yardsticks=yardsticks,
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
