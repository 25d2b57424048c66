"""A TAC in proportion to the latest indices."""

from typing import Literal

from plimsoll.rules.base import MOST_TONNES, Advice, Input
from plimsoll.rules.cycle import on_cycle
from plimsoll.rules.index_based import IndexRule, or_else
from plimsoll.rules.limited import index_inputs
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import STALE_AFTER_YEARS
from plimsoll.rules.weights import Weights, weighted, weighted_mean
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring


class IndexRatio(IndexRule):
    """A TAC in proportion to the latest indices."""

    kind: Literal["index-ratio"] = "index-ratio"

    title = "Follow the latest level"
    summary = "The TAC rises and falls in step with each index's latest value against its average."
    citation = "Plagányi et al. (2016), Appendix 2, equation 2"
    tuning_parameter = "scale"

    weights: Weights = parameter(
        {"pre1": 1.0},
        label="How much to trust",
        help="Each index's say in the TAC. The weights are rescaled to sum to 100%.",
        group="main",
        control="weights",
    )
    scale: float = parameter(
        600.0,
        label="TAC in an average year",
        help="The TAC when every index is at its average.",
        group="tuning",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 1500, 10),
    )
    baseline_end: int | None = parameter(
        None,
        label="Last year in the average",
        help="Fixes each index's average. If off, it takes in every new year and drifts with them.",
        bounds=(1800, 2300),
        suggested=2014,
    )

    def inputs(self) -> list[Input]:
        return index_inputs(weighted(self.weights), self.data_lag) + super().inputs()

    def indices(self) -> set[str]:
        return super().indices() | set(self.weights)

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """TAC = scale × Σ weight × latest index / mean index."""
        ratios = {name: self._ratio(name, data, year, trace) for name in weighted(self.weights)}
        level = or_else(
            weighted_mean(ratios, self.weights),
            1.0,
            "No index is usable, so the stock is taken to be at its average.",
            trace,
        )
        trace("Weighted level", level, unit="%")
        formula = self.scale * level * self.precaution(self.weights, data, year, trace)
        return self.constrain(formula, data, year, trace, {"level": level})

    def _ratio(self, name: str, data: Monitoring, year: int, trace: Trace) -> Array:
        end = year if self.baseline_end is None else min(year, self.baseline_end + 1)
        average = data.mean(name, data.years(name, before=end))
        ratio = data.latest(name, year, STALE_AFTER_YEARS) / average
        trace.warn_if_missing(
            ratio,
            f"{data.label(name)} has no recent value or no average, so the others take its weight.",
        )
        return trace(f"{data.label(name)} against its average", ratio, unit="%")
