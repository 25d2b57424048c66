"""Tunings, frontiers and trials, each cut into tasks that any worker can run."""

from collections.abc import Sequence
from functools import partial
from itertools import chain

import numpy as np

from plimsoll.errors import InputError
from plimsoll.evaluation.batch import headline_values
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.frontier import MOST_POINTS, Placing, Search, sobol_points
from plimsoll.evaluation.frontier_spec import FrontierResult, FrontierSpec
from plimsoll.evaluation.judgement.marks import marks_of
from plimsoll.evaluation.judgement.standards import vet_standards
from plimsoll.evaluation.preliminary import preliminary_risks
from plimsoll.evaluation.results import Judged
from plimsoll.evaluation.spec import Candidate
from plimsoll.evaluation.trials import TrialsResult, TrialsSpec, TriedCandidate, run_trial
from plimsoll.evaluation.tuning import TunedCandidate, TuningResult, TuningSpec, tune
from plimsoll.rules.base import Rule
from plimsoll.series import Array
from plimsoll.series.estimates import ESTIMATES
from plimsoll.services.jobs.work import Work
from plimsoll.services.library import scorecard_of
from plimsoll.services.simulation import Simulator

# Rules × futures × years in one task of a search: a twentieth of a second or so.
_TASK_SIZE = 800_000
_JUDGED_AT_ONCE = 10

# Each worker process keeps its own draws between tasks.
_simulator = Simulator(cache_megabytes=128)


def check_tuning(spec: TuningSpec) -> TuningSpec:
    spec.check(scorecard_of(spec.ground))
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
    return tune(spec, candidate, futures, fresh, scorecard_of(spec.ground))


def check_frontier(spec: FrontierSpec) -> FrontierSpec:
    spec.check(scorecard_of(spec.ground))
    spec.space(spec.ground)
    return spec


def run_frontier(spec: FrontierSpec, work: Work) -> FrontierResult:
    space = spec.space(spec.ground)

    def sift(points: Array, known: set[str], wanted: int) -> tuple[Array, set[str]]:
        return work.run([partial(_distinct, spec, points, known, wanted)], share=0)[0]

    def evaluate(on_seed: FrontierSpec, points: Array) -> Array:
        size = max(1, _TASK_SIZE // spec.size())
        parts = np.split(points, range(size, len(points), size))
        tasks = [partial(_values_at, on_seed, part) for part in parts]
        return np.concatenate(work.run(tasks, 0.9 * len(points) / (spec.rules + MOST_POINTS)))

    def judge(points: Array) -> list[Judged]:
        parts = np.split(points, range(_JUDGED_AT_ONCE, len(points), _JUDGED_AT_ONCE))
        return [*chain(*work.run([partial(_marks_at, spec, part) for part in parts], 0.08))]

    # A task, because importing SciPy's statistics in the server would stall the sliders.
    (sample,) = work.run([partial(sobol_points, space.dimensions, 4 * spec.rules, spec.seed)], 0.01)
    search = Search(spec, space, scorecard_of(spec.ground))
    search.explore(sample, sift, partial(evaluate, spec))
    own = work.run_each([partial(_on_both_seeds, spec, c.rule) for c in spec.candidates], 0.01)
    names = [candidate.name for candidate in spec.candidates]
    placings = dict(zip(names, own, strict=True))
    return search.conclude(partial(evaluate, spec.afresh()), judge, placings)


def _distinct(
    spec: FrontierSpec, points: Array, known: set[str], wanted: int
) -> tuple[Array, set[str]]:
    return spec.space(spec.ground).distinct(points, known, wanted)


def _values_at(spec: FrontierSpec, points: Array) -> Array:
    space = spec.space(spec.ground)
    return _values(spec, [space.rule_at(point) for point in points])


def _values(spec: FrontierSpec, rules: Sequence[Rule]) -> Array:
    futures, scorecard = _simulator.futures(spec), scorecard_of(spec.ground)
    return headline_values(futures, scorecard, rules, spec.measured())


def _marks_at(spec: FrontierSpec, points: Array) -> list[Judged]:
    space = spec.space(spec.ground)
    return [_marks(spec, space.rule_at(point)) for point in points]


def _marks(spec: FrontierSpec, rule: Rule) -> Judged:
    scorecard, projection = scorecard_of(spec.ground), project(_simulator.futures(spec), rule)
    return marks_of(scorecard, projection, scorecard.score(projection), spec.standards)


def _on_both_seeds(spec: FrontierSpec, rule: Rule) -> Placing:
    values = np.concatenate([_values(spec, [rule]), _values(spec.afresh(), [rule])])
    return values, _marks(spec, rule)


def check_trials(spec: TrialsSpec) -> TrialsSpec:
    fishery = spec.ground
    if spec.trial is not None:
        raise InputError("Trials are compared with the reference set: leave out trial.", ("trial",))
    vet_standards(scorecard_of(fishery), spec.standards)
    estimates = any(each.rule.needs() & ESTIMATES.keys() for each in spec.candidates)
    names = list(
        dict.fromkeys(spec.trials or (fishery.all_trials if estimates else fishery.trials))
    )
    for name in names:
        fishery.trial(name, "trials")
    return spec.model_copy(update={"trials": names})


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
    risk = scorecard_of(spec.ground).measures[spec.ground.leading_risk]
    sign = -1 if risk.better == "higher" else 1
    for tried in candidates.values():
        risks = {name: sign * outcome.headline(risk.id) for name, outcome in tried.trials.items()}
        tried.worst_trial = max(risks, key=risks.__getitem__, default=None)
    futures = (spec.replicates or 0) * sum(weight > 0 for weight in spec.model_weights.values())
    return TrialsResult(futures=futures, trials=names, candidates=list(candidates.values()))


def _try(spec: TrialsSpec, trial: str | None, candidate: Candidate) -> TriedCandidate:
    """The part of a candidate's row for one trial, or for the reference set."""
    scorecard, rule = scorecard_of(spec.ground), candidate.rule
    projection = project(_simulator.futures(spec), rule)
    reference = scorecard.score(projection)
    if trial is None:
        return TriedCandidate(
            name=candidate.name,
            reference=scorecard.performance(reference),
            preliminary=preliminary_risks(projection, rule),
            **dict(marks_of(scorecard, projection, reference, spec.standards)),
        )
    futures = _simulator.futures(spec.model_copy(update={"trial": trial}))
    changes = futures.fishery.trial(trial)
    outcome = run_trial(rule, changes, futures, reference, scorecard, spec.standards)
    return TriedCandidate(name=candidate.name, trials={trial: outcome})
