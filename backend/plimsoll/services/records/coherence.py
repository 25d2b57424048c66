"""Checks that the parts of an imported scenario fit together, as pages and reports assume."""

import math
from collections.abc import Iterable
from itertools import permutations

from plimsoll.errors import InputError, Location
from plimsoll.evaluation.frontier_spec import FrontierResult, FrontierSpec
from plimsoll.evaluation.judgement.standards import unmet
from plimsoll.evaluation.results import CandidateResult, Performance, Result
from plimsoll.evaluation.spec import Spec
from plimsoll.evaluation.trials import TrialsResult
from plimsoll.evaluation.tuning import TuningResult
from plimsoll.services.descriptions import FisheryDescription
from plimsoll.services.records.agreement import dotted

# The summaries name these, in every fishery.
_ALWAYS_MEASURED = {"mean_catch", "aav", "ever_below_limit", "ends_below_limit"}
_QUADRANTS = {"healthy", "fished_hard", "stock_low", "low_and_fished_hard"}


def _require(holds: object, problem: str, *at: str | int) -> None:
    if not holds:
        raise InputError(f"The file is damaged or was edited: {dotted(at)} {problem}.", at)


def _same(one: Iterable[object], other: Iterable[object]) -> bool:
    return sorted(map(str, one)) == sorted(map(str, other))


def _check_standards(spec: Spec, candidate: CandidateResult, at: Location) -> None:
    asked = [(each.measure, each.at_most, each.at_least) for each in spec.standards]
    given = [(each.measure, each.at_most, each.at_least) for each in candidate.standards]
    _require(asked == given, "are not the spec's standards", *at, "standards")
    for check in candidate.standards:
        value = candidate.headline(check.measure)
        floor = -math.inf if check.at_least is None else check.at_least
        ceiling = math.inf if check.at_most is None else check.at_most
        margin = min(value - floor, ceiling - value)
        sound = abs(margin) <= 1e-9 * max(1, abs(value)) or check.met == (margin > 0)
        _require(sound, "disagrees with the candidate's results", *at, "standards")
    failed = unmet(candidate.standards)
    _require(candidate.unmet_standards == failed, "are not those failed", *at, "unmet_standards")


class Coherence:
    def __init__(self, fishery: FisheryDescription) -> None:
        self._fishery = fishery
        self._statistics = {each.id for each in fishery.statistics}
        self._risks = {each.id for each in fishery.risks}
        self._measures = self._statistics | self._risks
        self._models = [model.id for model in fishery.operating_models]
        self._trials = {trial.id for trial in fishery.trials}
        self._check_fishery()

    def _check_fishery(self) -> None:
        fishery, measures = self._fishery, self._measures
        for part in ("operating_models", "trajectories", "rules", "presets", "starting_candidates"):
            _require(getattr(fishery, part), "is empty", "fishery", part)
        distinct = len(measures) == len(fishery.statistics) + len(fishery.risks)
        _require(distinct, "repeats an id", "fishery", "statistics")
        _require(measures >= _ALWAYS_MEASURED, "lacks a key measure", "fishery")
        risks = {
            m.id for m in (*fishery.statistics, *fishery.risks) if m.unit in ("futures", "years")
        }
        sound = risks == self._risks and {"ever_below_limit", "ends_below_limit"} <= risks
        _require(sound, "must count futures or years", "fishery", "risks")
        _require(any(m.headline for m in fishery.risks), "has no headline", "fishery", "risks")
        leads = len(fishery.leading) == 3 and self._statistics >= set(fishery.leading)
        _require(leads, "must name three statistics", "fishery", "leading")
        _require(fishery.leading_risk in self._risks, "is not a risk", "fishery", "leading_risk")
        named = {standard.measure for standard in fishery.standards}
        _require(measures >= named, "names an unknown measure", "fishery", "standards")
        named = {name for each in fishery.breakdowns for name in each.rows.values()}
        _require(measures >= named, "names an unknown measure", "fishery", "breakdowns")
        named = {level.statistic for level in fishery.tuning_levels}
        _require(measures >= named, "names an unknown measure", "fishery", "tuning_levels")
        plain = all(isinstance(each.default, int | float) for each in fishery.assumptions)
        _require(plain, "needs a number or a switch as each default", "fishery", "assumptions")
        for at, rule in enumerate(fishery.rules):
            names = {parameter.name for parameter in rule.parameters}
            fits = rule.start.kind == rule.kind and names <= type(rule.start).model_fields.keys()
            _require(
                fits and rule.tuning_parameter in names, "is not that rule", "fishery", "rules", at
            )

    def check_spec(self, spec: Spec, *at: str | int) -> None:
        fishery = self._fishery
        _require(spec.fishery == fishery.id, "is for another fishery", *at)
        _require(spec.replicates and spec.years, "lacks its replicates or years", *at)
        _require(_same(spec.model_weights, self._models), "has other operating models", *at)
        assumed = (each.name for each in fishery.assumptions)
        _require(_same(spec.assumptions, assumed), "has other assumptions", *at)
        _require(spec.trial is None or spec.trial in self._trials, "names an unknown trial", *at)
        _require(self._measures >= spec.priorities.keys(), "has an unknown priority", *at)
        limited = {standard.measure for standard in spec.standards}
        _require(self._measures >= limited, "has a standard for an unknown measure", *at)

    def check_result(self, spec: Spec, result: Result) -> None:
        asked, given = ([(c.name, c.rule) for c in each.candidates] for each in (spec, result))
        _require(asked == given, "are not the spec's candidates", "result", "candidates")
        counted = sum(weight > 0 for weight in spec.model_weights.values()) * (spec.replicates or 0)
        _require(result.futures == counted, "is not the spec's number", "result", "futures")
        span = result.first_year, result.last_year - result.first_year + 1
        _require(span == (spec.first_year, spec.years), "is not for the spec's years", "result")
        _require(len(result.example_futures) == 2, "must be two", "result", "example_futures")
        for position, candidate in enumerate(result.candidates):
            self._check_candidate(candidate, result, ("result", "candidates", position))
        if yields := result.replacement_yield:
            _require(
                _same(yields.by_model, self._models), "lacks a model", "result", "replacement_yield"
            )
        names = [candidate.name for candidate in spec.candidates]
        pairs = [(pair.candidate, pair.baseline) for pair in result.differences]
        whole = all(pair.measures.keys() == self._measures for pair in result.differences)
        whole = whole and _same(pairs, permutations(names, 2))
        _require(whole, "must have every pair and measure", "result", "differences")
        ranked = not result.ranking or _same((each.name for each in result.ranking), names)
        ranked &= all(each.objectives.keys() == spec.priorities.keys() for each in result.ranking)
        _require(ranked, "is not of the spec's candidates and priorities", "result", "ranking")
        for position, candidate in enumerate(result.candidates):
            _check_standards(spec, candidate, ("result", "candidates", position))
        self._check_judgement(spec, result)

    def _check_judgement(self, spec: Spec, result: Result) -> None:
        failed = {candidate.name: candidate.unmet_standards for candidate in result.candidates}
        for each in result.ranking:
            sound = each.unmet_standards == failed[each.name]
            sound &= not (each.leads and each.unmet_standards)
            _require(sound, "disagrees with the standards", "result", "ranking")
        if result.swings:
            whole = self._measures >= result.swings.keys() >= spec.priorities.keys()
            _require(whole, "is not of the fishery's measures and priorities", "result", "swings")
        if verdict := result.verdict:
            sound = _same(verdict.acceptable, (name for name in failed if not failed[name]))
            _require(sound, "disagrees with the standards", "result", "verdict")
            _require(verdict.sentences, "is empty", "result", "verdict")
        for name, yardstick in result.yardsticks.items():
            sound = name in self._risks and -1e-9 <= yardstick.no_fishing <= 1 + 1e-9
            _require(sound, "is not a risk's probability", "result", "yardsticks", name)

    def _check_candidate(self, candidate: CandidateResult, result: Result, at: Location) -> None:
        _require(_same(candidate.by_model, self._models), "lacks an operating model", *at)
        for performance in (candidate, *candidate.by_model.values()):
            self._check_performance(performance, at)
        drawn = (each.id for each in self._fishery.trajectories)
        _require(_same(candidate.trajectories, drawn), "has other trajectories", *at)
        for name, bands in candidate.trajectories.items():
            rows = [bands.p5, bands.p25, bands.median, bands.p75, bands.p95, *bands.examples]
            count, end = len(bands.years), result.last_year + 1
            even = count and len(rows) == 7 and all(len(row) == count for row in rows)
            yearly = even and bands.years == list(range(end - count, end))
            _require(yearly, "needs a value a year", *at, "trajectories", name)
        if kobe := candidate.kobe:
            even = len(kobe.years) == len(kobe.stock) == len(kobe.fishing) > 0
            whole = kobe.last_year.keys() == kobe.all_years.keys() == _QUADRANTS
            _require(even and whole, "is incomplete", *at, "kobe")

    def _check_performance(self, performance: Performance, at: Location) -> None:
        whole = performance.statistics.keys() == self._statistics
        whole = whole and performance.risks.keys() == self._risks
        _require(whole, "does not have the fishery's statistics and risks", *at)
        for name, risk in performance.risks.items():
            possible = all(-1e-9 <= value <= 1 + 1e-9 for value in (risk.p, risk.low, risk.high))
            _require(possible, "is not a probability", *at, "risks", name)

    def check_job(
        self, request: Spec, result: TuningResult | FrontierResult | TrialsResult, at: Location
    ) -> None:
        self.check_spec(request, *at, "request")
        at = (*at, "result")
        names = [[c.name for c in each.candidates] for each in (request, result)]
        _require(names[0] == names[1], "is not for the candidates that were asked", *at)
        if isinstance(result, TuningResult):
            known = result.statistic in self._measures
            _require(
                known and dict(request)["statistic"] == result.statistic, "has another measure", *at
            )
        elif isinstance(result, TrialsResult):
            self._check_trials(result, at)
        elif isinstance(request, FrontierSpec):
            self._check_frontier(request, result, at)

    def _check_trials(self, result: TrialsResult, at: Location) -> None:
        _require(result.futures > 0, "has no futures", *at)
        _require(self._trials >= set(result.trials), "names an unknown trial", *at)
        for tried in result.candidates:
            _require(tried.worst_trial in (None, *tried.trials), "names an unknown trial", *at)
            _require(tried.trials.keys() <= set(result.trials), "has a trial that was not run", *at)
            for performance in filter(None, (tried.reference, *tried.trials.values())):
                self._check_performance(performance, at)
            paired = all(
                each.differences.keys() == self._measures for each in tried.trials.values()
            )
            _require(paired, "lacks a difference", *at)

    def _check_frontier(self, request: FrontierSpec, result: FrontierResult, at: Location) -> None:
        measures = set(result.tried)
        asked = {*request.objectives, *(condition.measure for condition in request.conditions)}
        known = self._measures >= measures >= asked and result.objectives == request.objectives
        _require(known, "has other objectives", *at)
        placed = [result.nearest, *(candidate.outcome for candidate in result.candidates)]
        outcomes = [*result.points, *filter(None, placed)]
        whole = all(each.values.keys() == each.fresh.keys() == measures for each in outcomes)
        whole &= all(len(v) == len(result.tried_meets_conditions) for v in result.tried.values())
        _require(whole, "lacks a rule's values", *at)
        gains = [gain for candidate in result.candidates for gain in candidate.gains]
        sound = all(g.measure in measures and 0 <= g.point < len(result.points) for g in gains)
        _require(sound, "points to a rule that it does not hold", *at)
