"""One season's advice with its working: the loop's own call, with one replicate."""

import math
from collections.abc import Mapping
from itertools import pairwise

from pydantic import BaseModel, Field

from plimsoll.rules.base import Rule
from plimsoll.rules.trace import Step, Trace, TrendLine, first_value
from plimsoll.series import Monitoring, has_gaps


class Working(BaseModel):
    tac: float
    unconstrained_tac: float
    values: dict[str, float | None] = Field(description="Named intermediate results.")
    allocations: dict[str, dict[str, float]]
    carry: dict[str, float] = Field(description="Values to add to next season's data.")
    flags: dict[str, bool] = Field(description="Conditions that call on the working group.")
    labels: dict[str, str] = Field(description="Words for series, allocations and flags.")
    held_by: list[str] = Field(description="The steps whose limit changed the TAC.")
    steps: list[Step]
    trends: list[TrendLine]
    warnings: list[str]


def work_out(
    rule: Rule, series: Mapping[str, Mapping[int, float]], year: int, labels: Mapping[str, str]
) -> Working:
    trace = Trace(record=True)
    labels = series_labels(rule, labels)
    advice = rule.advise(Monitoring.from_values(series, labels), year, trace)
    return Working(
        tac=advice.tac.item(),
        unconstrained_tac=advice.unconstrained_tac.item(),
        values={name: first_value(value) for name, value in advice.values.items()},
        allocations={
            split: {name: tonnes.item() for name, tonnes in parts.items()}
            for split, parts in advice.allocations.items()
        },
        carry={
            name: tonnes.item() for name, tonnes in advice.carry.items() if not has_gaps(tonnes)
        },
        flags={name: bool(raised.item()) for name, raised in advice.flags.items()},
        labels={**labels, **rule.labels},
        held_by=_held_by(trace.steps),
        steps=trace.steps,
        trends=trace.trends,
        warnings=trace.warnings,
    )


def series_labels(rule: Rule, given: Mapping[str, str]) -> dict[str, str]:
    """A procedure names its own series. A general rule's go by the fishery's names for them."""
    inputs = rule.inputs()
    return (
        {e.id: e.label for e in inputs}
        | dict(given)
        | {each.id: each.label for each in inputs if each.label != each.id}
    )


def _held_by(steps: list[Step]) -> list[str]:
    return [
        step.label
        for before, step in pairwise(step for step in steps if step.sets_tac)
        if step.is_limit and not math.isclose(before.value or 0, step.value or 0, abs_tol=1e-6)
    ]
