"""The biomass safeguard and the stability clause of rfb, rb and chr."""

from typing import Any

import numpy as np

from plimsoll.errors import InputError
from plimsoll.rules.base import CATCH, MOST_TONNES, Advice, Input
from plimsoll.rules.cycle import data_lag, fixed_input
from plimsoll.rules.limited import LimitedRule
from plimsoll.rules.one_index import OneIndexRule, last_tac, mean_to_latest
from plimsoll.rules.trace import Trace
from plimsoll.schema import Note, parameter
from plimsoll.series import Array, Monitoring, Quantity, has_gaps

CITATION = "ICES (2025), as coded by Fischer (2025, cat3advice)"
_TRIGGER = fixed_input("index_trigger", "Index trigger")
_LOWEST_SHARE, _HIGHEST_SHARE = 0.7, 1.2


def multiplier(default: float, about: str) -> Any:
    return parameter(
        default,
        label="Multiplier (m)",
        help=about,
        group="tuning",
        bounds=(0, 10),
        slider=(0, 1.5, 0.01),
    )


def length_setting(label: str, about: str) -> Any:
    return parameter(None, label=label, help=about, bounds=(0, 1e5), suggested=50)


def reference_length(first_capture: Quantity | None, asymptote: Quantity | None) -> Quantity:
    """The mean length of the catch when F equals M, with M/k = 1.5."""
    if first_capture is None or asymptote is None:
        raise InputError(
            "The mean length needs its reference: set first_capture and asymptotic_length.",
            ("rule", "first_capture" if first_capture is None else "asymptotic_length"),
        )
    return 0.75 * first_capture + 0.25 * asymptote


class AdviceRule(OneIndexRule):
    """A rule that starts from its own previous advice, or is held near it."""

    restart_catch: float | None = parameter(
        None,
        label="Catch to restart from",
        help="Stands in for the previous advice if that was zero, which nothing multiplies up.",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 1500, 10),
        suggested=100,
    )

    def inputs(self) -> list[Input]:
        return [*super().inputs(), self.lagged(CATCH).model_copy(update={"required": False})]

    def previous_advice(self, data: Monitoring, year: int, trace: Trace) -> Array:
        advice = last_tac(data, self.season_of(year))
        if has_gaps(advice):
            trace.warn("There is no previous TAC, so the last three years' catch stands in for it.")
            advice = np.where(np.isnan(advice), data.recent_mean("catch", year, 3), advice)
        if has_gaps(advice):
            raise InputError("The rule needs the previous advice, as a TAC.", ("data", "tac"))
        if self.restart_catch is not None:
            advice = np.where(advice > 0, advice, self.restart_catch)
        trace.warn("The previous advice is zero. Set a catch to restart from.", advice <= 0)
        return trace("A: previous advice", advice, "t")

    def index_ratio(
        self, data: Monitoring, year: int, trace: Trace, recent: int = 2, earlier: int = 3
    ) -> Array:
        now = self.recent_index(data, year, recent, trace)
        before = mean_to_latest(data, self.series, year, earlier, skip=recent)
        trace(f"Its mean in the {earlier} years before those", before)
        return trace("r: index ratio", now / before)


class CategoryThree(AdviceRule):
    citation = CITATION
    tuning_parameter = "multiplier"
    notes = (
        *LimitedRule.notes,
        Note(
            status="published",
            text="The stability clause holds the advice from 30% below to 20% above the last, but "
            "only while the index is at or above its trigger.",
        ),
    )

    data_lag: int = data_lag(2)
    index_trigger: float | None = parameter(
        None,
        label="Index trigger",
        help="Below it the advice is cut in proportion. If off, it is fixed at first use from the "
        "lowest index on record.",
        bounds=(1e-12, 1e15),
        slider=(0.05, 2.5, 0.05),
        suggested=1,
    )
    trigger_factor: float = parameter(
        1.4,
        label="Trigger over the lowest index",
        help="Used if no index trigger is given.",
        bounds=(0.1, 20),
        slider=(1, 4, 0.1),
    )
    stability_clause: bool = parameter(
        True,
        label="Stability clause",
        help="Keeps the change between −30% and +20%, unless the index is below its trigger.",
    )

    def inputs(self) -> list[Input]:
        return super().inputs() + [_TRIGGER] * (self.index_trigger is None)

    def safeguard(
        self, index: Array, data: Monitoring, year: int, trace: Trace
    ) -> tuple[Array, dict[str, Array]]:
        """b, and what to carry to next season."""

        def from_lowest() -> Array:
            record = data.table(self.series, data.years(self.series, before=year))
            return np.asarray(self.trigger_factor * np.fmin.reduce(record, axis=0))

        carry = {}
        if self.index_trigger is None:
            trigger = carry[_TRIGGER.id] = self.fixed(_TRIGGER, data, year, from_lowest)
        else:
            trigger = np.atleast_1d(self.index_trigger)
        trace("Index trigger", trigger)
        return trace("b: biomass safeguard", np.minimum(index / trigger, 1)), carry

    def stabilised(
        self,
        advice: Array,
        previous: Array,
        parts: dict[str, Array],
        carry: dict[str, Array],
        season: tuple[Monitoring, int, Trace],
    ) -> Advice:
        trace = season[2]
        tac = before = trace.tac("Advice before the stability clause", self.usable(advice, *season))
        if self.stability_clause:
            held = np.clip(tac, _LOWEST_SHARE * previous, _HIGHEST_SHARE * previous)
            applies = (parts["b"] >= 1) & (previous > 0)
            tac = trace.limit("After the stability clause", np.where(applies, held, tac))
        return self.limited(tac, before, *season, {"before_clause": before, **parts}, carry)
