"""A statistic, risk or trajectory: a name, a description and a formula in one record."""

from collections.abc import Callable
from typing import Literal

from pydantic import BaseModel, Field
from pydantic.json_schema import SkipJsonSchema

from plimsoll.evaluation.projection import Projection
from plimsoll.fisheries.fishery import Fishery
from plimsoll.series import Array, Mask


class Line(BaseModel):
    """A labelled reference line on a chart."""

    label: str
    value: float


class Described(BaseModel):
    id: str
    label: str
    help: str
    group: str
    unit: str = ""
    format: Literal["number", "percent", "ratio"] = "number"
    lines: list[Line] = []


class Measure(Described):
    """One number for each future. A statistic reports their spread, and a risk their mean."""

    term: str | None = Field(default=None, description="What the field calls it.")
    better: Literal["higher", "lower"] | None = None
    headline: bool = False
    formula: SkipJsonSchema[Callable[[Projection], Array | Mask]] = Field(exclude=True)
    # For a risk taken in its worst year: the event in every year, since each model has its own.
    yearly: SkipJsonSchema[Callable[[Projection], Mask] | None] = Field(default=None, exclude=True)

    def show(self, value: float) -> str:
        if self.format == "percent":
            return f"{value:.1%}"
        digits = 2 if self.format == "ratio" or abs(value) < 100 else 0
        return f"{value:,.{digits}f} {self.unit}".strip()


def depletion_lines(fishery: Fishery) -> list[Line]:
    points = fishery.reference_points
    return [Line(label=points[n].label, value=points[n].value) for n in ("target", "limit")]


def harvest_rate_lines(fishery: Fishery) -> list[Line]:
    target = fishery.target_harvest_rate
    return [] if target is None else [Line(label="Target", value=target)]
