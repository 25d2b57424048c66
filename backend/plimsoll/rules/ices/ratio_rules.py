"""rb and rfb: the previous advice, moved by the index's ratio."""

from collections.abc import Collection
from typing import Literal

import numpy as np

from plimsoll.rules.base import Advice, Input
from plimsoll.rules.cycle import interval, on_cycle
from plimsoll.rules.ices.category_three import (
    CategoryThree,
    length_setting,
    multiplier,
    reference_length,
)
from plimsoll.rules.index_based import or_else
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import STALE_AFTER_YEARS
from plimsoll.rules.weights import SeriesName
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring

MEAN_LENGTH = "mean_length"


class RatioRule(CategoryThree):
    interval: int = interval(2)
    multiplier: float = multiplier(0.5, "ICES uses 0.5. It acts at every change, so it builds up.")

    def length_ratio(self, data: Monitoring, year: int, trace: Trace) -> dict[str, Array]:
        return {}

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        """Advice = A × r × f × b × m, without f in rb."""
        previous = self.previous_advice(data, year, trace)
        parts = {"r": self.index_ratio(data, year, trace), **self.length_ratio(data, year, trace)}
        index = trace("I: latest index", data.latest(self.series, year, STALE_AFTER_YEARS))
        parts["b"], carry = self.safeguard(index, data, year, trace)
        advice = previous * trace("m: multiplier", self.multiplier)
        for part in parts.values():
            advice = advice * part
        return self.stabilised(advice, previous, parts, carry, (data, year, trace))


class IcesRb(RatioRule):
    """The previous advice × index ratio × biomass safeguard × 0.5."""

    kind: Literal["ices-rb"] = "ices-rb"
    title = "ICES rb"
    summary = (
        "ICES's last resort without lengths. It follows the index's trend, and is meant to cut the "
        "catch every two years."
    )


class IcesRfb(RatioRule):
    """The previous advice × index ratio × length ratio × biomass safeguard × multiplier."""

    kind: Literal["ices-rfb"] = "ices-rfb"
    title = "ICES rfb"
    summary = "The advice follows the index's trend, and falls if the fish caught are small."
    family = "Needs an index and lengths"

    multiplier: float = multiplier(0.95, "ICES uses 0.95 if growth k is under 0.2, or else 0.9.")
    first_capture: float | None = length_setting(
        "Length at first capture (Lc)", "The first length with half the commonest one's count."
    )
    asymptotic_length: float | None = length_setting(
        "Length of a full-grown fish (L∞)", "In the unit of the mean length."
    )
    length_series: SeriesName = parameter(
        MEAN_LENGTH,
        label="Mean length",
        help="Of the fish in the catch that are at least Lc long.",
        control="series",
    )

    def inputs(self) -> list[Input]:
        label = "Mean length in the catch" if self.length_series == MEAN_LENGTH else ""
        lengths = Input(id=self.length_series, label=label or self.length_series, sigma=0.02)
        return [*super().inputs(), self.lagged(lengths)]

    def check_series(self, known: Collection[str]) -> None:
        reference_length(self.first_capture, self.asymptotic_length)

    def length_ratio(self, data: Monitoring, year: int, trace: Trace) -> dict[str, Array]:
        length = trace("Mean length", data.latest(self.length_series, year, STALE_AFTER_YEARS))
        reference = np.atleast_1d(reference_length(self.first_capture, self.asymptotic_length))
        ratio = length / trace("Reference length", reference)
        ratio = or_else(ratio, 1.0, "There is no recent mean length, so f is 1.", trace)
        return {"f": trace("f: length ratio", ratio)}
