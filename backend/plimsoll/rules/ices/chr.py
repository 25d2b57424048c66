"""chr: a constant harvest rate, as catch over index."""

from dataclasses import replace
from typing import Literal

import numpy as np

from plimsoll.errors import InputError
from plimsoll.rules.base import Advice, Input
from plimsoll.rules.cycle import fixed_input, on_cycle
from plimsoll.rules.ices.category_three import (
    CategoryThree,
    length_setting,
    multiplier,
    reference_length,
)
from plimsoll.rules.ices.ratio_rules import MEAN_LENGTH
from plimsoll.rules.trace import Trace
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring, has_gaps, mean_where

_RATE = fixed_input("harvest_rate", "Target harvest rate")
_LENGTHS = Input(id=MEAN_LENGTH, label="Mean length in the catch", required=False, sigma=0.02)


class IcesChr(CategoryThree):
    """The latest index × a target harvest rate × biomass safeguard × multiplier."""

    kind: Literal["ices-chr"] = "ices-chr"
    title = "ICES chr"
    summary = "The advice is the index times a fixed harvest rate, and less if the index is low."

    multiplier: float = multiplier(0.5, "ICES uses 0.5, unless the rule was tuned to the stock.")
    harvest_rate: float | None = parameter(
        None,
        label="Target catch over index (H)",
        help="A rate that the stock has borne. If off, it is fixed at first use from the "
        "years when "
        "the mean length was above its reference.",
        bounds=(0, 1e15),
        slider=(0, 2000, 10),
        suggested=500,
    )
    index_years: int = parameter(
        1,
        label="Years in the index",
        help="A tuned rule may average the latest few.",
        bounds=(1, 10),
        slider=(1, 5, 1),
    )
    first_capture: float | None = length_setting("Length at first capture (Lc)", "To work out H.")
    asymptotic_length: float | None = length_setting(
        "Length of a full-grown fish (L∞)", "To work out H."
    )
    discard_rate: float = parameter(
        0.0,
        label="Share of the catch discarded",
        help="With discards that survive, the rule gives the dead catch and the advice is raised.",
        percent=True,
        bounds=(0, 0.99),
        slider=(0, 0.9, 0.01),
    )
    discard_survival: float = parameter(
        0.0,
        label="Share of discards that survive",
        help="For a season's advice. In a simulation the TAC is all dead, so leave it at 0.",
        percent=True,
        bounds=(0, 1),
        slider=(0, 1, 0.01),
    )

    def inputs(self) -> list[Input]:
        return super().inputs() + [_RATE, self.lagged(_LENGTHS)] * (self.harvest_rate is None)

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """Dead catch = I × H × b × m."""
        previous = self.previous_advice(data, year, trace)
        index = self.recent_index(data, year, self.index_years, trace)
        safeguard, carry = self.safeguard(index, data, year, trace)
        if self.harvest_rate is None:
            rate = carry[_RATE.id] = self.fixed(_RATE, data, year, lambda: self._rate(data, year))
        else:
            rate = np.atleast_1d(self.harvest_rate)
        trace("H: target harvest rate", rate)
        dead = index * rate * safeguard * trace("m: multiplier", self.multiplier)
        dying = 1 - self.discard_rate * self.discard_survival
        if np.any(dying < 1):
            trace("Dead catch", dead, "t")
        parts = {"I": index, "H": rate, "b": safeguard}
        # The clause compares dead catch with dead catch, which comes to the same as totals.
        advice = self.stabilised(dead / dying, previous, parts, carry, (data, year, trace))
        return replace(advice, values={**advice.values, "before_clause": dead})

    def _rate(self, data: Monitoring, year: int) -> Array:
        years = data.years(MEAN_LENGTH, before=year)
        if years and self.first_capture is not None:
            reference = reference_length(self.first_capture, self.asymptotic_length)
            table = data.tables(["catch", self.series, MEAN_LENGTH], years)
            dying = 1 - self.discard_rate * self.discard_survival
            rates = table[:, 0] / table[:, 1]
            rate = dying * mean_where(rates, (table[:, 2] > reference) & ~np.isnan(rates))
            if not has_gaps(rate):
                return np.asarray(rate)
        raise InputError(
            "No year has a catch, an index and a mean length above its reference, so set the "
            "target catch over index (harvest_rate).",
            ("rule", "harvest_rate"),
        )
