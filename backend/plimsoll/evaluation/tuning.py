"""Tunes a candidate to a target, and checks the result on futures that it was not tuned to."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.errors import InputError
from plimsoll.evaluation.batch import headline_values
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Candidate, Spec
from plimsoll.evaluation.tuner import Goal, Solution, Tuner
from plimsoll.rules.base import Rule
from plimsoll.rules.constant_catch import ConstantCatch
from plimsoll.rules.registry import AnyRule
from plimsoll.rules.variation import changed, find_parameter
from plimsoll.schema import Parameter


class TuningSpec(Spec):
    """Candidates to bring to the same value of one statistic or risk."""

    statistic: str = Field(
        max_length=100, description="A statistic (its median) or a risk.", examples=["mean_catch"]
    )
    target: float = Field(ge=-1e12, le=1e12, examples=[650])
    parameter: str | None = Field(
        default=None, max_length=100, description="By default each rule's own tuning parameter."
    )

    def check(self, scorecard: Scorecard) -> None:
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
        parameter = find_parameter(rule, self.parameter or rule.tuning_parameter)
        if parameter.type != "number":
            raise InputError(f"{parameter.name} is not a continuous number, so it cannot be tuned.")
        return parameter


class Range(BaseModel):
    low: float
    high: float


class TunedCandidate(BaseModel):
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


class TuningResult(BaseModel):
    statistic: str
    target: float
    fresh_seed: int
    candidates: list[TunedCandidate]


def tune(
    spec: TuningSpec, candidate: Candidate, futures: Futures, fresh: Futures, scorecard: Scorecard
) -> TunedCandidate:
    rule, measure = candidate.rule, scorecard.measures[spec.statistic]
    parameter = spec.parameter_of(rule)

    def response(values: Sequence[float]) -> list[float]:
        rules = {}
        for value in values:
            with suppress(ValueError):
                rules[value] = changed(rule, {parameter.name: value})
        results = headline_values(futures, scorecard, list(rules.values()), [measure.id])
        by_value = dict(zip(rules, results[:, 0].tolist(), strict=True))
        return [by_value.get(value, np.nan) for value in values]

    is_risk = measure.id in scorecard.risks
    goal = Goal(
        spec.target,
        float(futures.weights.max()) if is_risk else None,
        rising_only=is_risk and parameter.group == "tuning",
    )
    # Of two tunings with the same catch the cautious one is wanted, but of two with the same
    # AAV neither is better, so the one nearer to the candidate is taken.
    cautious_first = is_risk or measure.better == "higher"
    near = None if cautious_first else getattr(rule, parameter.name)
    solution = Tuner(
        response, futures.fishery.adapted(parameter), goal, getattr(rule, parameter.name)
    ).solve(near)

    tuned = changed(rule, {parameter.name: solution.value})
    reachable = solution.reachable
    return TunedCandidate(
        name=candidate.name,
        rule=tuned,
        reached=solution.reached,
        achieved=solution.achieved,
        parameter=parameter.name,
        value=solution.value,
        fresh=headline_values(fresh, scorecard, [tuned], [measure.id])[0, 0],
        reachable=Range(low=reachable[0], high=reachable[1]) if reachable else None,
        message=None if solution.reached else _why_not(solution, measure.show, spec.target),
    )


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
