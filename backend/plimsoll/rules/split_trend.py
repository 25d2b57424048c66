"""A survey part and a catch-rate part, each with its own catch."""

from typing import Literal

from plimsoll.rules.base import CATCH, MOST_TONNES, Advice, Input
from plimsoll.rules.cycle import on_cycle
from plimsoll.rules.index_based import TrendRule, or_else
from plimsoll.rules.limited import index_inputs
from plimsoll.rules.trace import Trace
from plimsoll.rules.weights import SeriesName, Weights, weighted, weighted_mean
from plimsoll.schema import parameter
from plimsoll.series import MISSING, ONE, Monitoring, Quantity


class SplitTrend(TrendRule):
    """A survey part and a catch-rate part, each with its own catch."""

    kind: Literal["split-trend"] = "split-trend"

    title = "Survey and catch rates apart"
    summary = (
        "The survey's long-run trend moves a fixed catch, the catch rates' recent trend moves "
        "the recent catch, and the TAC blends the two."
    )
    citation = "Plagányi et al. (2016), Appendix 2, equation 3, and Appendix 3"
    tuning_parameter = "multiplier"

    survey_weight: float = parameter(
        0.7,
        label="Trust in the survey",
        help="The survey's share of the TAC. The catch rates have the rest.",
        group="main",
        percent=True,
        bounds=(0, 1),
        slider=(0, 1, 0.01),
    )
    reference_catch: float = parameter(
        708.0,
        label="Catch that the survey moves",
        help="The paper uses the average catch of its first survey years, 2005 to 2008.",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 1500, 1),
    )
    survey_series: SeriesName = parameter(
        "pre1",
        label="Survey",
        help="Its trend runs through every year that it has a value.",
        control="series",
    )
    cpue_weights: Weights = parameter(
        {"cpue_tvh": 0.5, "cpue_tib": 0.5},
        label="Mix of catch rates",
        help="How the catch rates' trends are averaged.",
        control="weights",
    )

    @property
    def _weights(self) -> dict[str, Quantity]:
        """Each index's say in the TAC."""
        whole = sum(self.cpue_weights.values())
        weights: dict[str, Quantity] = {
            name: weight / whole * (1 - self.survey_weight)
            for name, weight in self.cpue_weights.items()
        }
        weights[self.survey_series] = weights.get(self.survey_series, 0) + self.survey_weight
        return weights

    def inputs(self) -> list[Input]:
        return [
            *index_inputs(weighted(self._weights), self.data_lag),
            self.lagged(CATCH),
            *super().inputs(),
        ]

    def indices(self) -> set[str]:
        return super().indices() | set(self._weights)

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """TAC = multiplier × [λ × reference catch × (1 + survey trend)
        + (1 − λ) × recent catch × (1 + catch-rate trend)], where λ is `survey_weight`.
        """
        shares = {"survey": self.survey_weight, "cpue": 1 - self.survey_weight}
        catch = self.recent_catch(data, year, trace)
        survey_trend = cpue_trend = MISSING
        counted, survey = weighted(shares), self.survey_series
        if "survey" in counted:
            survey_trend = self.slopes([survey], None, data, year, trace)[survey]
        if "cpue" in counted:
            slopes = self.slopes(weighted(self.cpue_weights), self.window, data, year, trace)
            cpue_trend = weighted_mean(slopes, self.cpue_weights)
            trace("Average catch-rate trend", cpue_trend, unit="% a year")
        parts = {
            "survey": trace("Survey part", self.reference_catch * (ONE + survey_trend), unit="t"),
            "cpue": trace("Catch-rate part", catch * (ONE + cpue_trend), unit="t"),
        }
        blend = or_else(
            weighted_mean(parts, shares),
            shares["survey"] * self.reference_catch + shares["cpue"] * catch,
            "No index has a trend, so both trends are taken to be zero.",
            trace,
        )
        trace("The two parts blended", blend, unit="t")
        multiplier = trace("Tuning multiplier", self.multiplier)
        formula = multiplier * blend * self.precaution(self._weights, data, year, trace)
        values = {"survey_trend": survey_trend, "cpue_trend": cpue_trend, "base_catch": catch}
        return self.constrain(formula, data, year, trace, values)
