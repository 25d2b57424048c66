"""Tunings, frontiers and trials, each cut into tasks that any worker can run."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from plimsoll.errors import InputError
from plimsoll.evaluation.batch import headline_values
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.frontier import MOST_POINTS, Search, sobol_points
from plimsoll.evaluation.frontier_spec import FrontierResult, FrontierSpec
from plimsoll.evaluation.preliminary import preliminary_risks
from plimsoll.evaluation.spec import Candidate, Conditions
from plimsoll.evaluation.trials import TrialsResult, TrialsSpec, TriedCandidate, run_trial
from plimsoll.evaluation.tuning import TunedCandidate, TuningResult, TuningSpec, tune
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.rules.base import Rule
from plimsoll.rules.variation import shape_of
from plimsoll.series import Array
from plimsoll.services.jobs.work import Work
from plimsoll.services.simulation import Simulator, scorecard_of

# Rules × futures × years in one task of a search: a twentieth of a second or so.
_TASK_SIZE = 800_000

# Each worker process keeps its own draws between tasks.
_simulator = Simulator(cache_megabytes=128)


def check_tuning(spec: TuningSpec) -> TuningSpec:
    spec = spec.resolved(load_fishery(spec.fishery))
    spec.check(scorecard_of(spec.fishery))
    return spec


def run_tuning(spec: TuningSpec, work: Work) -> TuningResult:
    results = work.run_each([partial(_tune, spec, each) for each in spec.candidates], share=1)
    return TuningResult(
        statistic=spec.statistic,
        target=spec.target,
        fresh_seed=spec.afresh().seed,
        candidates=[
            TunedCandidate(name=candidate.name, rule=candidate.rule, reached=False, error=result)
            if isinstance(result, str)
            else result
            for candidate, result in zip(spec.candidates, results, strict=True)
        ],
    )


def _tune(spec: TuningSpec, candidate: Candidate) -> TunedCandidate:
    futures, fresh = _simulator.futures(spec), _simulator.futures(spec.afresh())
    return tune(spec, candidate, futures, fresh, scorecard_of(spec.fishery))


def check_frontier(spec: FrontierSpec) -> FrontierSpec:
    fishery = load_fishery(spec.fishery)
    spec = spec.resolved(fishery)
    spec.check(scorecard_of(spec.fishery))
    spec.space(fishery)
    return spec


def run_frontier(spec: FrontierSpec, work: Work) -> FrontierResult:
    measures, space = spec.measures(), spec.space(load_fishery(spec.fishery))

    def evaluate(conditions: Conditions, rules: Sequence[Rule]) -> Array:
        # Rules of one shape go into the same tasks, where they can run side by side.
        shapes = [str(shape_of(rule)) for rule in rules]
        order = sorted(range(len(rules)), key=shapes.__getitem__)
        size = max(1, _TASK_SIZE // spec.size())
        parts = [order[start : start + size] for start in range(0, len(order), size)]
        tasks = [partial(_values, conditions, [rules[p] for p in part], measures) for part in parts]
        results = work.run(tasks, share=0.98 * len(rules) / (spec.rules + MOST_POINTS))
        values = np.empty((len(rules), len(measures)))
        for part, result in zip(parts, results, strict=True):
            values[part] = result
        return values

    # A task, because importing SciPy's statistics in the server would stall the sliders.
    (sample,) = work.run([partial(sobol_points, space.dimensions, 4 * spec.rules, spec.seed)], 0.01)
    search = Search(spec, space, scorecard_of(spec.fishery))
    search.explore(sample, partial(evaluate, spec))
    own = work.run_each([partial(_on_both_seeds, spec, c.rule) for c in spec.candidates], 0.01)
    names = [candidate.name for candidate in spec.candidates]
    return search.conclude(partial(evaluate, spec.afresh()), dict(zip(names, own, strict=True)))


def _values(conditions: Conditions, rules: Sequence[Rule], measures: Sequence[str]) -> Array:
    scorecard = scorecard_of(conditions.fishery)
    return headline_values(_simulator.futures(conditions), scorecard, rules, measures)


def _on_both_seeds(spec: FrontierSpec, rule: Rule) -> Array:
    return np.concatenate(
        [_values(each, [rule], spec.measures()) for each in (spec, spec.afresh())]
    )


def check_trials(spec: TrialsSpec) -> TrialsSpec:
    fishery = load_fishery(spec.fishery)
    if spec.trial is not None:
        raise InputError("Trials are compared with the reference set: leave out trial.", ("trial",))
    names = list(dict.fromkeys(spec.trials or fishery.trials))
    for name in names:
        fishery.trial(name, "trials")
    return spec.resolved(fishery).model_copy(update={"trials": names})


def run_trials(spec: TrialsSpec, work: Work) -> TrialsResult:
    names = spec.trials or []
    # Trial by trial, so that a worker reuses one trial's futures for every candidate.
    cells = [(name, candidate) for name in [None, *names] for candidate in spec.candidates]
    results = work.run_each([partial(_try, spec, *cell) for cell in cells], share=1)
    candidates = {c.name: TriedCandidate(name=c.name) for c in spec.candidates}
    for (_, candidate), result in zip(cells, results, strict=True):
        tried = candidates[candidate.name]
        if isinstance(result, str):
            tried.error = result
        elif result.reference:
            candidates[candidate.name] = result
        else:
            tried.trials |= result.trials
    futures = (spec.replicates or 0) * sum(weight > 0 for weight in spec.model_weights.values())
    return TrialsResult(futures=futures, trials=names, candidates=list(candidates.values()))


def _try(spec: TrialsSpec, trial: str | None, candidate: Candidate) -> TriedCandidate:
    """The part of a candidate's row for one trial, or for the reference set."""
    scorecard, rule = scorecard_of(spec.fishery), candidate.rule
    projection = project(_simulator.futures(spec), rule)
    reference = scorecard.score(projection)
    if trial is None:
        return TriedCandidate(
            name=candidate.name,
            reference=scorecard.performance(reference),
            preliminary=preliminary_risks(projection, rule),
        )
    futures = _simulator.futures(spec.model_copy(update={"trial": trial}))
    outcome = run_trial(rule, futures.fishery.trials[trial], futures, reference, scorecard)
    return TriedCandidate(name=candidate.name, trials={trial: outcome})
