"""A formula as a rule like any other."""

import math
from collections.abc import Collection, Mapping
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from plimsoll.errors import NOT_UNICODE, InputError, printable, unknown_name
from plimsoll.rules.base import MOST_TONNES, Advice, Input
from plimsoll.rules.cycle import OPTIONAL_TAC, fixed_input, on_cycle
from plimsoll.rules.formula.program import Scope, compiled
from plimsoll.rules.formula.syntax import MOST_CHARACTERS, Mistake, suggestion
from plimsoll.rules.limited import LimitedRule
from plimsoll.rules.one_index import or_last_tac
from plimsoll.rules.trace import Trace
from plimsoll.schema import Parameter, Slider, parameter
from plimsoll.series import Monitoring

_TONNAGES = ("catch", "tac", "other_catch", "poaching")


class Formula(LimitedRule):
    """A rule that is typed as a few lines, in the manner of a spreadsheet."""

    kind: Literal["formula"] = "formula"
    title = "A formula of your own"
    summary = "Type the rule as a few lines, over the fishery's own series."
    citation = "Written by its user"
    family = "Your own"
    tuning_parameter = "multiplier"

    formula: Annotated[str, Field(max_length=MOST_CHARACTERS)] = parameter(
        label="Formula",
        help="Each line is a name, =, and what it stands for. The last gives the tac.",
        group="main",
        control="formula",
    )
    values: dict[str, float] = Field(
        default_factory=dict, max_length=50, description="Its parameters, if not as it declares."
    )
    tuned_with: str | None = Field(
        default=None, max_length=60, description="By default its first parameter, if it has one."
    )
    multiplier: float = parameter(
        1.0,
        label="Multiplier",
        help="Multiplies the formula's TAC. If that starts from past catches or TACs, it "
        "builds up.",
        group="tuning",
        bounds=(0, 10),
        slider=(0.5, 1.5, 0.005),
    )

    @model_validator(mode="after")
    def _can_be_worked_out(self) -> Self:
        if printable(self.formula) != self.formula:
            raise InputError(NOT_UNICODE, ("formula",))
        parameters = compiled(self.formula).parameters
        for name, each in parameters.items():
            if name in type(self).model_fields:
                raise Mistake(each.line, 1, f"{name} is a setting of every rule. Use another name.")
        for name, value in self.values.items():
            if name not in parameters:
                raise InputError(unknown_name("parameter", name, parameters), ("values", name))
            if not (low := parameters[name].low) <= value <= (high := parameters[name].high):
                raise InputError(f"{name} must be from {low:g} to {high:g}.", ("values", name))
        if self.tuned_with not in (None, "multiplier", *parameters):
            problem = unknown_name("parameter", self.tuned_with or "", [*parameters, "multiplier"])
            raise InputError(problem, ("tuned_with",))
        return self

    def declared(self) -> list[Parameter]:
        return [
            Parameter(
                name=name,
                label=name,
                help=f"Declared on line {each.line} of the formula.",
                type="number",
                group="main",
                default=each.value,
                minimum=each.low,
                maximum=each.high,
                slider=Slider(low=each.low, high=each.high, step=_step(each.high - each.low)),
                within="values",
            )
            for name, each in compiled(self.formula).parameters.items()
        ]

    def tuned_by(self) -> str:
        return self.tuned_with or next(iter(compiled(self.formula).parameters), "multiplier")

    def setting(self, name: str) -> Any:
        each = compiled(self.formula).parameters.get(name)
        return self.values.get(name, each.value) if each else super().setting(name)

    def fields_with(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        own = {n: v for n, v in changes.items() if n in compiled(self.formula).parameters}
        others = {name: value for name, value in changes.items() if name not in own}
        return super().fields_with({"values": self.values | own, **others})

    def inputs(self) -> list[Input]:
        program = compiled(self.formula)
        read = [
            Input(
                id=name,
                label=name,
                kind="tonnes" if name in _TONNAGES or name.startswith("catch_") else "index",
                lag=1 if name == "tac" else self.data_lag,
            )
            for name in program.series
        ]
        fixed = [
            fixed_input(series.removeprefix("fixed_"), f"First value in {line}")
            for series, line in program.firsts.items()
        ]
        return [OPTIONAL_TAC, *super().inputs(), *read, *fixed]

    def check_series(self, known: Collection[str]) -> None:
        program = compiled(self.formula)
        for name, place in program.series.items():
            if name not in known and name not in ("catch", "tac"):
                hint = suggestion(name, [*known, *program.lines])
                raise Mistake(*place, f"there is no series or earlier line named {name}.{hint}")

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        scope = Scope(data, year, self.season_of(year), trace)
        for name in compiled(self.formula).series:
            if name != "tac" and not data.complete(name, year - 1):
                trace.warn(f"{data.label(name)} lacks its latest year.")
        with np.errstate(all="ignore"):
            for name, work in compiled(self.formula).lines.items():
                value = work(scope) if work else np.atleast_1d(self.setting(name))
                scope.values[name] = trace(name, value, "t" if name == "tac" else "")
            tac = self.multiplier * scope.values.pop("tac")
            tac = np.where(np.isinf(tac), np.nan, np.minimum(tac, MOST_TONNES))
        tac = or_last_tac(tac, data, scope.season, trace, "The formula gives no finite TAC")
        tac = trace.tac("TAC from the formula", np.maximum(tac, 0))
        return self.limited(tac, tac, data, year, trace, scope.values, scope.carry)


def _step(span: float) -> float:
    return float(10.0 ** math.floor(math.log10(span / 100)))
