"""What the rules that read indices share: how they cope with missing data."""

from collections.abc import Iterable, Mapping
from typing import Self

import numpy as np

from plimsoll.errors import InputError
from plimsoll.rules.limited import LimitedRule
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import recent_slopes
from plimsoll.rules.weights import weighted
from plimsoll.schema import Note, parameter
from plimsoll.series import (
    Array,
    Mask,
    Monitoring,
    Quantity,
    Stacked,
    has_gaps,
    mean_where,
    most_recent,
)

FROM_INDICES = "Needs an index"


class IndexRule(LimitedRule):
    """A rule that is more cautious, if asked to be, when its newest data are missing."""

    family = FROM_INDICES
    notes = (
        *LimitedRule.notes,
        Note(
            status="chosen",
            text="Weights are rescaled to sum to 100%. An index with no value in the last three "
            "years, or too few for its trend, drops out and the others take its weight.",
        ),
    )

    missing_data_discount: float = parameter(
        0.0,
        label="Cut when data are missing",
        help="Extra precaution: the TAC is cut by this much if an index lacks its latest year.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.5, 0.01),
    )

    def before_latest_survey(self) -> Self:
        return self.model_copy(update={"missing_data_discount": 0.0})

    def precaution(
        self, weights: Mapping[str, Quantity], data: Monitoring, year: int, trace: Trace
    ) -> Quantity:
        """1 − the discount where an index with weight lacks its latest year, and otherwise 1."""
        lacking: Mask | bool = False
        for name in weighted(weights):
            if not data.complete(name, year - 1):
                missing = data.series(name).gaps(year - 1)
                if isinstance(weights[name], np.ndarray):
                    missing = missing & (weights[name] > 0)
                trace.warn(f"{data.label(name)} lacks its latest year.", missing)
                lacking = lacking | missing
        if lacking is False:
            return 1.0
        kept = np.where(lacking, 1 - self.missing_data_discount, 1.0)
        return trace("Share of the TAC kept with data missing", kept, "%")


class TrendRule(IndexRule):
    """A rule that scales a recent catch by the trends of its indices."""

    multiplier: float = parameter(
        1.0,
        label="Multiplier",
        help="Multiplies the TAC every season. Through the recent catch, a small change builds "
        "up over the years.",
        group="tuning",
        bounds=(0, 10),
        slider=(0.8, 1.2, 0.005),
    )
    window: int = parameter(
        5,
        label="Values in a trend",
        help="More values give a steadier trend that is slower to notice a change.",
        bounds=(2, 50),
        slider=(2, 10, 1),
    )
    catch_window: int = parameter(
        5,
        label="Years in the recent catch",
        help="The TAC starts from the average catch of this many seasons.",
        unit="years",
        bounds=(1, 50),
        slider=(1, 10, 1),
    )
    log: bool = parameter(
        True,
        label="Use logarithms",
        help="Fit trends to the logarithm of each index, or else to the index over its mean.",
    )
    scaled: bool = parameter(
        True,
        label="Without logarithms, divide by the mean",
        help="Off, a trend is in the index's own units, so an index with larger numbers moves "
        "the TAC more.",
    )
    skip_closed_years: bool = parameter(
        False,
        label="Leave closed seasons out of the recent catch",
        help="If they stay in, a closure drags the TAC down for good.",
    )

    def recent_catch(self, data: Monitoring, year: int, trace: Trace) -> Array:
        if self.skip_closed_years:
            catches = data.table("catch", data.years("catch", before=year))
            catch = mean_where(catches, most_recent(catches > 0, self.catch_window))
        else:
            catch = data.recent_mean("catch", year, self.catch_window)
        if has_gaps(catch):
            raise InputError(
                f"The rule needs a catch in the {self.catch_window} years before {year}."
            )
        if data.gaps("catch", range(year - self.catch_window, year)) is not None:
            trace.warn("Some recent catches are missing, so the others are averaged.")
        return trace("Recent catch", catch, unit="t")

    def slopes(
        self, names: Iterable[str], window: int | None, data: Monitoring, year: int, trace: Trace
    ) -> Mapping[str, Array]:
        """Each index's trend, NaN where it drops out."""
        slopes = self._relative_slopes(names, window, data, year, trace)
        if self.log or self.scaled:
            return slopes
        unscaled = {}
        for name, slope in slopes.items():
            if years := data.years(name, before=year):
                values = data.table(name, years)
                used = most_recent(~np.isnan(values), window or len(years))
                slope = slope * mean_where(values, used)
            unscaled[name] = trace(f"That trend in the units of {data.label(name)}", slope)
        return unscaled

    def _relative_slopes(
        self, names: Iterable[str], window: int | None, data: Monitoring, year: int, trace: Trace
    ) -> Mapping[str, Array]:
        slopes = recent_slopes(data, names, year, window, self.log)
        if type(slopes) is Stacked and not trace.recording and not has_gaps(slopes.table):
            return slopes
        for name, slope in slopes.items():
            if has_gaps(slope):
                trace.warn(
                    f"{data.label(name)} has too few recent values for a trend, "
                    "so the others take its weight."
                )
            if trace.recording:
                trace(f"Trend in {data.label(name)}", slope, unit="% a year")
                if years := data.years(name, before=year)[-(window or 0) :]:
                    trace.fit(name, years, data.table(name, years, self.log), slope, self.log)
        return slopes


def or_else(values: Array, fallback: Quantity, warning: str, trace: Trace) -> Array:
    """`values`, with `fallback` and a warning where they are missing."""
    if not has_gaps(values):
        return values
    trace.warn(warning)
    return np.where(np.isnan(values), fallback, values)
