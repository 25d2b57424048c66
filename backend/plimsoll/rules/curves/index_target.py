"""Australia's Tier 4 rule."""

from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from plimsoll.errors import InputError
from plimsoll.rules.base import CATCH, Input
from plimsoll.rules.curve import Corner, Handle
from plimsoll.rules.curves import index_curve as shared
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring


class IndexTarget(shared.IndexCurve):
    """TAC = target catch × (index − limit) / (target − limit)."""

    kind: Literal["index-target"] = "index-target"
    title = "Aim at a target (Tier 4)"
    summary = "The TAC runs in a line from nothing at a limit, through a target catch at a target."
    citation = "Little et al. (2011)"
    tuning_parameter = "target_catch"

    window: int = shared.window(4)
    target_catch: float | None = shared.tonnes(None, "Target catch", "The TAC at the target index.")
    target_index: float | None = shared.on_the_index(
        None, "Target index", "A level at which the fishery did well.", 1e-12
    )
    limit_ratio: float = parameter(
        0.4,
        label="Limit, as a share of the target",
        help="At or below this the TAC is zero.",
        percent=True,
        bounds=(0, 0.99),
        slider=(0, 0.9, 0.01),
    )
    reference_from: int | None = shared.reference_year("First")
    reference_to: int | None = shared.reference_year("Last")

    @model_validator(mode="after")
    def _has_its_targets(self) -> Self:
        for name in ("target_index", "target_catch"):
            if getattr(self, name) is None and None in (self.reference_from, self.reference_to):
                raise InputError(f"Give {name}, or reference_from and reference_to.", (name,))
        return self

    def inputs(self) -> list[Input]:
        return super().inputs() + [self.lagged(CATCH)] * (self.target_catch is None)

    def _targets(self, data: Monitoring, year: int) -> tuple[Array, Array]:
        years = self.reference_from, self.reference_to
        return (
            shared.reference_level(self.target_index, self.series, years, data, year),
            shared.reference_level(self.target_catch, "catch", years, data, year),
        )

    def tac_at(self, index: Array, data: Monitoring, year: int, trace: Trace) -> Array:
        target, catch = self._targets(data, year)
        limit = trace("Limit index", self.limit_ratio * trace("Target index", target))
        scaling = trace("Scaling factor", np.maximum((index - limit) / (target - limit), 0))
        return np.asarray(trace("Target catch", catch, "t") * scaling)

    def typical(self, data: Monitoring, year: int) -> Self:
        index, catch = map(shared.median_or_none, self._targets(data, year))
        return self.model_copy(update={"target_index": index, "target_catch": catch})

    def corners(self, data: Monitoring, year: int) -> list[Corner]:
        target, catch = (each.item() for each in self._targets(data, year))
        return [
            Corner(
                label="Limit",
                x=self.limit_ratio * target,
                y=0,
                across=Handle(path=["limit_ratio"], per=target, low=0, high=0.98 * target),
            ),
            Corner(
                label="Target",
                x=target,
                y=catch,
                across=Handle(path=["target_index"], low=shared.NUDGE * target),
                up=Handle(path=["target_catch"], low=0),
            ),
        ]
