"""One season's advice with its working: the loop's own call, with one replicate."""

from collections.abc import Mapping

from pydantic import BaseModel, Field

from plimsoll.rules.base import Rule
from plimsoll.rules.trace import Step, Trace, TrendLine, first_value
from plimsoll.series import Monitoring


class Working(BaseModel):
    tac: float
    unconstrained_tac: float
    values: dict[str, float | None] = Field(description="Named intermediate results.")
    allocations: dict[str, dict[str, float]]
    steps: list[Step]
    trends: list[TrendLine]
    warnings: list[str]


def work_out(
    rule: Rule, series: Mapping[str, Mapping[int, float]], year: int, labels: Mapping[str, str]
) -> Working:
    trace = Trace(record=True)
    advice = rule.advise(Monitoring.from_values(series, labels), year, trace)
    return Working(
        tac=advice.tac.item(),
        unconstrained_tac=advice.unconstrained_tac.item(),
        values={name: first_value(value) for name, value in advice.values.items()},
        allocations={
            split: {name: tonnes.item() for name, tonnes in parts.items()}
            for split, parts in advice.allocations.items()
        },
        steps=trace.steps,
        trends=trace.trends,
        warnings=trace.warnings,
    )
