"""The recent catch, moved by a weighted trend."""

from typing import Literal

import numpy as np

from plimsoll.rules.base import CATCH, MOST_TONNES, Advice, Input
from plimsoll.rules.cycle import on_cycle
from plimsoll.rules.index_based import TrendRule, or_else
from plimsoll.rules.limited import index_inputs
from plimsoll.rules.trace import Trace
from plimsoll.rules.weights import Weights, weighted, weighted_mean
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring


class IndexTrend(TrendRule):
    """The recent catch, moved by a weighted trend."""

    kind: Literal["index-trend"] = "index-trend"

    title = "Follow the trend"
    summary = "The TAC is the recent catch, raised or lowered by the trends in the indices."
    citation = "Plagányi et al. (2016), main text and Table 5"
    tuning_parameter = "multiplier"
    steady_parameter = "reference_catch"

    weights: Weights = parameter(
        {"pre1": 0.7, "pre0": 0.1, "cpue_tvh": 0.1, "cpue_tib": 0.1},
        label="How much to trust",
        help="Each index's say in the TAC. The weights are rescaled to sum to 100%.",
        group="main",
        control="weights",
    )
    reference_catch: float | None = parameter(
        None,
        label="Start from a fixed catch",
        help="Used in place of the recent average catch, so that the TAC cannot drift.",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 1500, 10),
        suggested=700,
    )

    def inputs(self) -> list[Input]:
        catch = [self.lagged(CATCH)] if self.reference_catch is None else []
        return index_inputs(weighted(self.weights), self.data_lag) + catch + super().inputs()

    def indices(self) -> set[str]:
        return super().indices() | set(self.weights)

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """TAC = multiplier × recent catch × (1 + weighted trend)."""
        trend = trace("Weighted trend", self.weighted_trend(data, year, trace), unit="% a year")
        if self.reference_catch is None:
            catch = self.recent_catch(data, year, trace)
        else:
            catch = trace("Fixed catch", np.atleast_1d(self.reference_catch), unit="t")
        multiplier = trace("Tuning multiplier", self.multiplier)
        formula = (
            multiplier * catch * (1 + trend) * self.precaution(self.weights, data, year, trace)
        )
        return self.constrain(formula, data, year, trace, {"trend": trend, "base_catch": catch})

    def weighted_trend(self, data: Monitoring, year: int, trace: Trace) -> Array:
        slopes = self.slopes(weighted(self.weights), self.window, data, year, trace)
        return or_else(
            weighted_mean(slopes, self.weights),
            0.0,
            "No index has a trend, so the trend is taken to be zero.",
            trace,
        )
