"""Tunes a candidate to a target, and checks the result on futures that it was not tuned to."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.errors import InputError
from plimsoll.evaluation.batch import headline_values
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.judgement.marks import marks_of
from plimsoll.evaluation.judgement.standards import vet_standards, with_interval
from plimsoll.evaluation.judgement.wording import span
from plimsoll.evaluation.results import Judged
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Candidate, Spec
from plimsoll.evaluation.tuner import Goal, Solution, Tuner
from plimsoll.rules.base import Rule
from plimsoll.rules.constant_catch import ConstantCatch
from plimsoll.rules.registry import AnyRule
from plimsoll.rules.variation import changed, find_parameter, tuning_parameter_of
from plimsoll.schema import Parameter

# A tuning's catch is worth a caution if other futures could move it by more than this share.
_NOTABLE_SPREAD = 0.05


class TuningSpec(Spec):
    """Candidates to bring to the same value of one statistic or risk."""

    statistic: str = Field(
        max_length=100, description="A statistic (its median) or a risk.", examples=["mean_catch"]
    )
    target: float = Field(ge=-1e12, le=1e12, examples=[650])
    parameter: str | None = Field(
        default=None, max_length=100, description="By default each rule's own tuning parameter."
    )
    steady: bool = Field(
        default=False,
        description="Without `parameter`: where a rule's own would compound from season to season, "
        "tune one that does not.",
    )

    def check(self, scorecard: Scorecard) -> None:
        vet_standards(scorecard, self.standards)
        scorecard.measure(self.statistic, ("statistic",))
        if self.statistic in scorecard.risks and not 0 <= self.target <= 1:
            raise InputError("A risk's target is a fraction from 0 to 1.", ("target",))
        problems = []
        for candidate in self.candidates:
            try:
                self.parameter_of(candidate.rule)
                return
            except InputError as error:
                problems.append(str(error))
        raise InputError(problems[0], ("parameter",))

    def parameter_of(self, rule: Rule) -> Parameter:
        parameter = find_parameter(rule, self.parameter or tuning_parameter_of(rule, self.steady))
        if parameter.type != "number":
            raise InputError(f"{parameter.name} is not a continuous number, so it cannot be tuned.")
        return parameter


class Range(BaseModel):
    low: float
    high: float


class TunedCandidate(Judged):
    name: str
    rule: AnyRule = Field(description="Tuned, or as near as it gets. Unchanged after an error.")
    reached: bool
    achieved: float | None = None
    parameter: str | None = None
    value: float | None = None
    fresh: float | None = Field(default=None, description="`achieved` on the fresh seed.")
    reachable: Range | None = Field(default=None, description="If the target is outside it.")
    message: str | None = Field(default=None, description="Why the target was not reached.")
    error: str | None = None
    catch: float | None = Field(default=None, description="The tuned rule's median average catch.")
    risk: float | None = Field(default=None, description="Its leading risk.")
    value_interval: Range | None = Field(
        default=None, description="Where other futures could put `value`: a 95% interval."
    )
    catch_interval: Range | None = Field(default=None, description="`catch` at its two ends.")
    caution: str | None = Field(default=None, description="If that interval is wide.")


class TuningResult(BaseModel):
    statistic: str
    target: float
    fresh_seed: int
    candidates: list[TunedCandidate]


class _Dial:
    """One rule's parameter against one measure, in one set of futures."""

    def __init__(
        self, rule: Rule, parameter: Parameter, name: str, futures: Futures, scorecard: Scorecard
    ) -> None:
        self._rule, self._parameter, self._name = rule, parameter, name
        self._futures, self._scorecard = futures, scorecard
        self._is_risk, self._better = name in scorecard.risks, scorecard.measures[name].better
        # {value: (the measure, the catch)}
        self._seen: dict[float, Sequence[float]] = {}

    def catch_at(self, value: float) -> float:
        return self._seen[value][1]

    def solve(self, target: float, near: float | None = None) -> Solution:
        parameter, present = self._parameter, self._rule.setting(self._parameter.name)
        is_tuning = parameter.group == "tuning" or parameter.name == self._rule.steady_parameter
        goal = Goal(
            self._as_solved(target),
            float(self._futures.weights.max()) if self._is_risk else None,
            rising_only=self._is_risk and is_tuning,
        )
        # Of two tunings with the same catch the cautious one is wanted, but of two with the same
        # AAV neither is better, so the one nearer to the candidate is taken.
        if near is None and not self._is_risk and self._better != "higher":
            near = present
        found = Tuner(
            self._response, self._futures.fishery.adapted(parameter), goal, present
        ).solve(near)
        if found.reachable:
            low, high = sorted(map(self._as_solved, found.reachable))
            found = replace(found, reachable=(low, high))
        return replace(found, achieved=self._seen[found.value][0])

    def _as_solved(self, value: float) -> float:
        """The solver keeps a risk under its target, so a good chance is turned into a bad one."""
        return 1 - value if self._is_risk and self._better == "higher" else value

    def _response(self, values: Sequence[float]) -> list[float]:
        rules = {}
        for value in values:
            with suppress(ValueError):
                if value not in self._seen:
                    rules[value] = changed(self._rule, {self._parameter.name: value})
        measures = [self._name, self._futures.fishery.leading[0]]
        results = headline_values(self._futures, self._scorecard, list(rules.values()), measures)
        self._seen |= dict(zip(rules, results.tolist(), strict=True))
        return [self._as_solved(self._seen[v][0]) if v in self._seen else np.nan for v in values]


def tune(
    spec: TuningSpec, candidate: Candidate, futures: Futures, fresh: Futures, scorecard: Scorecard
) -> TunedCandidate:
    measure, parameter = scorecard.measures[spec.statistic], spec.parameter_of(candidate.rule)
    dial = _Dial(candidate.rule, parameter, measure.id, futures, scorecard)
    solution = dial.solve(spec.target)
    rule = changed(candidate.rule, {parameter.name: solution.value})
    projection = project(futures, rule)
    scores, reachable = scorecard.score(projection), solution.reachable
    tuned = TunedCandidate(
        name=candidate.name,
        rule=rule,
        reached=solution.reached,
        achieved=solution.achieved,
        parameter=parameter.name,
        value=solution.value,
        fresh=headline_values(fresh, scorecard, [rule], [measure.id])[0, 0],
        reachable=Range(low=reachable[0], high=reachable[1]) if reachable else None,
        message=None if solution.reached else _why_not(solution, measure.show, spec.target),
        catch=dial.catch_at(solution.value),
        risk=with_interval(scorecard, scores, scorecard.leading_risk)[1],
        **dict(marks_of(scorecard, projection, scores, spec.standards)),
    )
    if not solution.reached:
        return tuned

    # The true value may be anywhere in the measure's interval, so tune to each end of that.
    low, _, high = with_interval(scorecard, scores, measure.id)
    values = [solution.value, *(dial.solve(end, solution.value).value for end in (low, high))]
    catches = [dial.catch_at(value) for value in values]
    tuned.value_interval = Range(low=min(values), high=max(values))
    tuned.catch_interval = Range(low=min(catches), high=max(catches))
    if max(catches) - min(catches) > _NOTABLE_SPREAD * catches[0]:
        reach = span(scorecard.measures[futures.fishery.leading[0]], min(catches), max(catches))
        tuned.caution = (
            f"This target is noisy: in other futures it could allow from {reach} a year. "
            "More futures would narrow that."
        )
    return tuned


def _why_not(solution: Solution, show: Callable[[float], str], target: float) -> str:
    if solution.reachable:
        low, high = map(show, solution.reachable)
        return f"{show(target)} is out of reach: tuning this rule gives from {low} to {high}."
    return (
        f"The result jumps past {show(target)} between two neighbouring tunings. "
        f"The nearest is {show(solution.achieved)}."
    )


def replacement_yield(futures: Futures, scorecard: Scorecard) -> float | None:
    """The constant TAC that leaves the median stock at its baseline size."""
    parameter = futures.fishery.adapted(find_parameter(ConstantCatch(tac=0), "tac"))

    def response(values: Sequence[float]) -> list[float]:
        rules = [ConstantCatch(tac=value) for value in values]
        return list(headline_values(futures, scorecard, rules, ["biomass_ratio"])[:, 0])

    solution = Tuner(response, parameter, Goal(1)).solve()
    return solution.value if solution.reached else None
