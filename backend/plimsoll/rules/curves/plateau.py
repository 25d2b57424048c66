"""New Zealand's rule for rock lobster."""

from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from plimsoll.errors import InputError
from plimsoll.rules.curve import Corner, Handle
from plimsoll.rules.curves import index_curve as shared
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring

_MOST_STEPS = 200


class Plateau(shared.IndexCurve):
    """A TAC that rises to a plateau, and beyond it by steps or along a slope."""

    kind: Literal["plateau"] = "plateau"
    title = "A plateau (New Zealand)"
    summary = "The TAC stays the same over a range of the index, and falls or rises outside it."
    citation = "Webber & Rudd (2023)"
    tuning_parameter = "plateau"

    plateau: float = shared.tonnes(..., "TAC on the plateau", "While the index is in its range.")
    zero_at: float = shared.on_the_index(0.0, "Closed at", "At or below this the TAC is zero.")
    plateau_from: float = shared.on_the_index(..., "Plateau from", "Below this the TAC falls.")
    plateau_to: float = shared.on_the_index(..., "Plateau to", "Above this the TAC rises.")
    above: Literal["steps", "slope"] = parameter(
        "steps",
        label="Above the plateau",
        help="Steps compound, and the first comes at once.",
        options={"steps": "Steps", "slope": "A slope"},
    )
    step_width: float = shared.on_the_index(0.1, "Width of a step", "On the index.", 1e-12)
    step_rise: float = parameter(
        0.1,
        label="Rise of a step",
        help="How much each step adds to the TAC.",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.5, 0.01),
    )
    index_at_150: float | None = shared.on_the_index(
        None, "The slope reaches 150% at", "The index at which the TAC is half as much again."
    )

    @model_validator(mode="after")
    def _corners_in_order(self) -> Self:
        if not self.zero_at < self.plateau_from <= self.plateau_to:
            problem = (
                "The plateau must start above where the fishery closes, and end after it starts."
            )
            raise InputError(problem, ("plateau_from",))
        if self.above == "slope" and not (self.index_at_150 or 0) > self.plateau_to:
            problem = "A slope needs an index_at_150 above the plateau's end."
            raise InputError(problem, ("index_at_150",))
        return self

    def tac_at(self, index: Array, data: Monitoring, year: int, trace: Trace) -> Array:
        beyond = np.maximum(index - self.plateau_to, 0)
        if self.above == "slope" and self.index_at_150 is not None:
            gain = 1 + 0.5 * beyond / (self.index_at_150 - self.plateau_to)
        else:
            # Rounded first, or an index exactly on a step's edge could fall a step short.
            steps = np.minimum(1 + np.floor(beyond / self.step_width + 1e-9), _MOST_STEPS)
            gain = (1 + self.step_rise) ** (steps * (beyond > 0))
        rising = np.clip((index - self.zero_at) / (self.plateau_from - self.zero_at), 0, 1)
        share = trace("Share of the plateau's TAC", rising * gain, "%")
        return np.asarray(trace("TAC on the plateau", self.plateau, "t") * share)

    def corners(self, data: Monitoring, year: int) -> list[Corner]:
        gap, height = 10 * shared.NUDGE * self.plateau_to, Handle(path=["plateau"], low=0)
        end = self.index_at_150 if self.above == "slope" else None
        places = [
            ("Closed", "zero_at", 0, 0, self.plateau_from - gap),
            ("Plateau from", "plateau_from", 1, self.zero_at + gap, self.plateau_to),
            ("Plateau to", "plateau_to", 1, self.plateau_from, end and end - gap),
            ("150%", "index_at_150", 1.5, self.plateau_to + gap, None),
        ]
        return [
            Corner(
                label=label,
                x=getattr(self, name),
                y=share * self.plateau,
                across=Handle(path=[name], low=low, high=high),
                up=height if share == 1 else None,
            )
            for label, name, share, low, high in places[: 4 if end else 3]
        ]
