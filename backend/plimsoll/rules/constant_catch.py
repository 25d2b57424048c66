"""The same TAC every season."""

from typing import Literal

import numpy as np

from plimsoll.rules.base import MOST_TONNES, Advice
from plimsoll.rules.cycle import on_cycle
from plimsoll.rules.limited import LimitedRule
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Monitoring


class ConstantCatch(LimitedRule):
    """The same TAC every season."""

    kind: Literal["constant-catch"] = "constant-catch"

    title = "Constant catch"
    summary = "The same TAC every season, whatever the stock does."
    citation = "Plagányi et al. (2016), Appendix 2, equation 1"
    family = "Needs no data"
    tuning_parameter = "tac"

    tac: float = parameter(
        label="Yearly TAC",
        help="The TAC that is set every season.",
        group="tuning",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 1500, 10),
    )

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """TAC = a fixed catch."""
        return self.constrain(np.atleast_1d(self.tac), data, year, trace)
