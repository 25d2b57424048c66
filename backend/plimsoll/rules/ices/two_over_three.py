"""The two-over-three rule, which ICES used before rfb and chr."""

from typing import Literal

import numpy as np

from plimsoll.rules.base import Advice
from plimsoll.rules.cycle import interval, on_cycle
from plimsoll.rules.ices.category_three import AdviceRule, multiplier
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Monitoring

_BUFFER = 0.8


class TwoOverThree(AdviceRule):
    """The previous advice × the index's ratio, within ±20%."""

    kind: Literal["two-over-three"] = "two-over-three"
    title = "ICES two-over-three"
    summary = "The advice moves with the last two years' index over the three before, by up to 20%."
    citation = "ICES (2012), as coded by Cooper & Magnusson (icesAdvice)"
    tuning_parameter = "multiplier"

    interval: int = interval(2)
    multiplier: float = multiplier(1.0, "ICES uses 1. It acts at every change, so it builds up.")
    recent_years: int = parameter(
        2, label="Recent years", help="The ratio's top.", bounds=(1, 20), slider=(1, 5, 1)
    )
    earlier_years: int = parameter(
        3, label="Earlier years", help="The ratio's bottom.", bounds=(1, 30), slider=(1, 10, 1)
    )
    cap: float = parameter(
        0.2,
        label="Uncertainty cap",
        help="How far the ratio may be from 1.",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.5, 0.01),
    )
    buffer: bool = parameter(
        False,
        label="Precautionary buffer",
        help="A further cut of 20% at every change, for a stock whose state is not known.",
    )

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """Advice = A × r × m, with r capped."""
        previous = self.previous_advice(data, year, trace)
        ratio = self.index_ratio(data, year, trace, self.recent_years, self.earlier_years)
        base = previous * trace("m: multiplier", self.multiplier)
        before = trace.tac("Advice before the cap", self.usable(base * ratio, data, year, trace))
        capped = base * np.clip(ratio, 1 - self.cap, 1 + self.cap)
        tac = trace.limit("After the uncertainty cap", np.where(np.isnan(ratio), before, capped))
        if self.buffer:
            tac = trace.limit("After the precautionary buffer", _BUFFER * tac)
        return self.limited(tac, before, data, year, trace, {"r": ratio, "before_clause": before})
