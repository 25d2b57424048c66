"""This season's TAC from real data: the checks on the data, the working and the what-ifs."""

import math
from collections.abc import Callable, Mapping
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from plimsoll.errors import InputError
from plimsoll.evaluation.working import Working, series_labels, work_out
from plimsoll.fisheries.fishery import Preliminary
from plimsoll.rules.base import MOST_TONNES, Input, Rule
from plimsoll.rules.registry import AnyRule
from plimsoll.rules.trace import Trace
from plimsoll.rules.variation import parameters_of
from plimsoll.schema import Data, Frozen, Name, Note, Parameter, Year
from plimsoll.series import Monitoring
from plimsoll.series.estimates import ESTIMATES, STATUS

ASSUMED_SIGMA = 0.3
_Z_95 = 1.96
_LARGEST_STATUS = 5
# Indices have any scale, but beyond these their ratios would overflow.
_INDEX_RANGE = 1e-12, 1e15

Series = dict[str, dict[int, float]]
# Words for where a value came from, such as a file's row and column.
Place = Callable[[str, int], str]


class AdviceRequest(Frozen):
    """A rule, the season that the TAC is for, and the data as {series: {year: value}}."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {
                    "rule": {"kind": "index-trend", "weights": {"survey": 1}},
                    "year": 2016,
                    "data": {"survey": {"2014": 2.0, "2015": 2.2}, "catch": {"2015": 700}},
                }
            ]
        }
    )

    rule: AnyRule
    year: Year
    data: Data
    sigmas: dict[Name, Annotated[float, Field(ge=0, le=3)]] = Field(
        default_factory=dict, max_length=200, description="Indices' errors, for the what-if table."
    )
    fishery: str | None = Field(
        default=None,
        max_length=100,
        description="Whose series a general rule reads, for their labels and errors.",
    )
    labels: dict[Name, Name] = Field(
        default_factory=dict, max_length=200, description="Words for a general rule's series."
    )


class WhatIf(BaseModel):
    """The advice had these indices' latest values been missing, or 1.96 errors high or low."""

    label: str
    series: list[str]
    case: Literal["missing", "high", "low"]
    tac: float | None = None
    unconstrained_tac: float | None = None
    error: str | None = None


class EarlyTac(BaseModel):
    multiplier: float
    tac: float


class SeasonAdvice(Working):
    year: int
    rule: AnyRule
    previous_tac: float | None
    assumptions: list[Note]
    unused: list[str] = Field(description="What was in the data and was not read.")
    what_if: list[WhatIf]
    sigmas: dict[str, float] = Field(description="The errors that the what-if table used.")
    preliminary: list[EarlyTac] = Field(
        description="The TAC before the latest survey, if it has one."
    )
    parameters: list[Parameter] = Field(default=[], description="Those that a formula declares.")


def advise(
    request: AdviceRequest,
    usual: Mapping[str, Input],
    preliminary: Preliminary | None,
    place: Place | None = None,
) -> SeasonAdvice:
    """`usual` gives labels and errors to series that a built-in fishery knows by these names."""
    rule, year = request.rule, request.year
    inputs = {each.id: each for each in rule.inputs()}
    given = without_nulls(request.data)
    series = {n: {y: v for y, v in given.get(n, {}).items() if y < year} for n in inputs}
    _check(request, inputs, usual, series, place)

    labels = series_labels(
        rule, {name: each.label for name, each in usual.items()} | request.labels
    )
    working = work_out(rule, series, year, labels)
    if not math.isfinite(working.tac + working.unconstrained_tac):
        raise InputError("These data give no finite TAC. Check their units.", ("data",))
    sigmas, sigma_notes = _sigmas(request, inputs, usual, labels)
    return SeasonAdvice(
        **dict(working),
        year=year,
        rule=rule,
        previous_tac=given.get("tac", {}).get(year - 1),
        assumptions=[*rule.notes, *_assumed_defaults(rule), *sigma_notes],
        unused=_unused(given, inputs, year),
        what_if=_what_ifs(rule, series, year, sigmas, labels),
        sigmas=sigmas,
        parameters=rule.declared(),
        preliminary=_early_tacs(rule, series, year, preliminary),
    )


def _check(
    request: AdviceRequest,
    inputs: Mapping[str, Input],
    usual: Mapping[str, Input],
    series: Series,
    place: Place | None,
) -> None:
    try:
        request.rule.check_series({*request.data, *usual, *ESTIMATES})
    except InputError as error:
        raise InputError(str(error), ("rule", *error.location[-1:])) from None
    if lacking := [name for name, each in inputs.items() if each.required and not series[name]]:
        labels = {name: usual.get(name, inputs[name]).label for name in lacking}
        named = [n if label.lower() == n else f"{n} ({label})" for n, label in labels.items()]
        raise InputError(
            f"The rule needs values before {request.year} of: {', '.join(named)}. "
            f"The data have: {', '.join(request.data) or 'nothing'}.",
            ("data", lacking[0]),
        )
    check_values(inputs, series, place)
    if unknown := request.sigmas.keys() - inputs.keys():
        raise InputError(f"The rule reads no index named '{min(unknown)}'.", ("sigmas",))


def without_nulls(data: Data) -> Series:
    return {
        name: {year: value for year, value in sorted(values.items()) if value is not None}
        for name, values in data.items()
    }


def check_values(inputs: Mapping[str, Input], series: Series, place: Place | None = None) -> None:
    """Refuses the first value that its kind of series cannot have."""
    for name in (name for name in series if name in inputs):
        for year, value in series[name].items():
            if cause := _fault(inputs[name], value):
                where = f"{place(name, year)}: " if place else ""
                problem = f"{where}{name} is {value:g} in {year}. {cause}"
                raise InputError(problem, ("data", name, year))


def _fault(series: Input, value: float) -> str | None:
    if series.kind == "flag":
        return None if value in (0, 1) else "It must be 0 or 1."
    if series.kind == "state":
        return None if abs(value) <= 1e15 else "It is too large."
    if series.kind == "tonnes":
        return None if 0 <= value <= MOST_TONNES else f"It must be from 0 to {MOST_TONNES:,.0f} t."
    if series.id == STATUS and value > _LARGEST_STATUS:
        return "It is a fraction of the unfished stock, such as 0.35."
    if value <= 0:
        return "It must be above zero. If there is no value, leave it blank."
    low, high = (0.01, 100) if series.kind == "growth" else _INDEX_RANGE
    return None if low <= value <= high else f"It must be from {low:g} to {high:g}."


def _unused(given: Series, inputs: Mapping[str, Input], year: int) -> list[str]:
    unused = []
    if others := [name for name in given if name not in inputs and name != "tac"]:
        unused.append(f"This rule does not read: {', '.join(others)}.")
    late = [n for n, each in inputs.items() if max(given.get(n) or [0]) > year - each.lag]
    if late:
        unused.append(f"Values too recent for the {year} TAC were left out of: {', '.join(late)}.")
    return unused


def _assumed_defaults(rule: Rule) -> list[Note]:
    return [
        Note(status="assumed", text=f"{each.label}: {each.default:g} {each.unit}. {each.help}")
        for each in parameters_of(type(rule)).values()
        if each.status == "assumed" and getattr(rule, each.name) == each.default
    ]


def _sigmas(
    request: AdviceRequest,
    inputs: Mapping[str, Input],
    usual: Mapping[str, Input],
    labels: Mapping[str, str],
) -> tuple[dict[str, float], list[Note]]:
    sigmas, assumed = {}, []
    for name, each in inputs.items():
        if each.kind == "index":
            known = usual[name].sigma if name in usual else None
            sigmas[name] = request.sigmas.get(name, each.sigma or known or ASSUMED_SIGMA)
            if name not in request.sigmas and each.sigma is None:
                assumed.append(f"{labels[name]} {sigmas[name]:g}")
    text = f"Only for the what-if table, these errors (σ) are supposed: {'; '.join(assumed)}."
    return sigmas, [Note(status="assumed", text=text)] if assumed else []


def _what_ifs(
    rule: Rule, series: Series, year: int, sigmas: Mapping[str, float], labels: Mapping[str, str]
) -> list[WhatIf]:
    due = {each.id: year - each.lag for each in rule.inputs()}
    present = [name for name in sigmas if due[name] in series[name]]
    groups = rule.what_if_groups() | {labels[name]: [name] for name in present}
    if len(present) > 1:
        groups["All indices"] = present

    rows = []
    for label, members in groups.items():
        names = [name for name in members if name in present]
        for case in ("missing", "high", "low") if names else ():
            data = Monitoring.from_values(series)
            for name in names:
                if case == "missing":
                    data = data.without([name], due[name])
                else:
                    shift = _Z_95 * sigmas[name] * (1 if case == "high" else -1)
                    data.record_log(name, due[name], data.log(name, due[name]) + shift)
            row = WhatIf(label=label, series=names, case=case)
            try:
                advice = rule.advise(data, year, Trace())
                row.tac, row.unconstrained_tac = advice.tac.item(), advice.unconstrained_tac.item()
            except InputError as error:
                row.error = str(error)
            rows.append(row)
    return rows


def _early_tacs(
    rule: Rule, series: Series, year: int, preliminary: Preliminary | None
) -> list[EarlyTac]:
    if preliminary is None or not series.keys() & set(preliminary.without):
        return []
    data = Monitoring.from_values(series).without(preliminary.without, year - 1)
    try:
        early = rule.before_latest_survey().advise(data, year, Trace()).tac.item()
    except InputError:
        return []
    return [EarlyTac(multiplier=each, tac=each * early) for each in preliminary.multipliers]
