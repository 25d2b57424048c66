"""A table of steps, as ICCAT's rule for North Atlantic swordfish has."""

from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from plimsoll.errors import InputError
from plimsoll.rules.curve import Corner, Handle
from plimsoll.rules.curves import index_curve as shared
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring

Step = Annotated[list[Annotated[float, Field(ge=0, le=1000)]], Field(min_length=2, max_length=2)]
_SWORDFISH = [[0, 0.5], [0.5, 0.75], [0.75, 1], *([n / 100, n / 100] for n in range(115, 186, 10))]


class IndexSteps(shared.IndexCurve):
    """TAC = base TAC × multiplier × the step that the index's ratio has reached."""

    kind: Literal["index-steps"] = "index-steps"
    title = "A table of steps"
    summary = "The TAC moves in set steps with the index, against its level in reference years."
    citation = "ICCAT Recommendation 24-10, for North Atlantic swordfish"
    tuning_parameter = "base_tac"

    window: int = shared.window(3)
    base_tac: float = shared.tonnes(..., "Base TAC", "What each step multiplies.")
    multiplier: float = parameter(
        1.0, label="Multiplier", help="Of the base TAC.", bounds=(0, 10), slider=(0.5, 1.5, 0.01)
    )
    reference_index: float | None = shared.on_the_index(
        None, "Reference index", "The level that the steps are measured against.", 1e-12
    )
    reference_from: int | None = shared.reference_year("First")
    reference_to: int | None = shared.reference_year("Last")
    steps: Annotated[list[Step], Field(min_length=1, max_length=30)] = parameter(
        _SWORDFISH,
        label="Steps",
        help="From each ratio of the index to its reference, the multiple of the base TAC.",
        control="steps",
    )

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.steps[0][0] or any(one[0] >= other[0] for one, other in pairwise(self.steps)):
            raise InputError("The steps must start at a ratio of 0, and go up.", ("steps",))
        if self.reference_index is None and None in (self.reference_from, self.reference_to):
            problem = "Give reference_index, or reference_from and reference_to."
            raise InputError(problem, ("reference_index",))
        return self

    def _reference(self, data: Monitoring, year: int) -> Array:
        years = self.reference_from, self.reference_to
        return shared.reference_level(self.reference_index, self.series, years, data, year)

    def tac_at(self, index: Array, data: Monitoring, year: int, trace: Trace) -> Array:
        ratio = trace("Ratio", index / trace("Reference index", self._reference(data, year)))
        starts, multiples = np.transpose(self.steps)
        reached = multiples[np.searchsorted(starts, ratio * (1 + 1e-12), side="right") - 1]
        step = trace("Step", np.where(np.isnan(ratio), np.nan, reached))
        return np.asarray(trace("Base TAC", self.base_tac * self.multiplier, "t") * step)

    def typical(self, data: Monitoring, year: int) -> Self:
        level = shared.median_or_none(self._reference(data, year))
        return self.model_copy(update={"reference_index": level})

    def corners(self, data: Monitoring, year: int) -> list[Corner]:
        level, base = self._reference(data, year).item(), self.base_tac * self.multiplier
        edges, gap = [level * start for start, _ in self.steps], 20 * shared.NUDGE * level
        return [
            Corner(
                label=f"Step {row + 1}",
                x=edges[row],
                y=base * multiple,
                across=Handle(
                    path=["steps", row, 0],
                    per=level,
                    low=edges[row - 1] + gap,
                    high=edges[row + 1] - gap if row + 1 < len(edges) else None,
                )
                if row
                else None,
                up=Handle(path=["steps", row, 1], per=base, low=0) if base else None,
            )
            for row, (_, multiple) in enumerate(self.steps)
        ]
