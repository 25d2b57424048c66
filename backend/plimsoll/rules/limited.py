"""The limits and the trigger that the general rules share."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import ClassVar, Self

import numpy as np
from pydantic import model_validator

from plimsoll.errors import InputError
from plimsoll.rules.base import MOST_TONNES, TAC, Advice, Input
from plimsoll.rules.cycle import CycleRule
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import STALE_AFTER_YEARS
from plimsoll.rules.weights import SeriesName
from plimsoll.schema import Note, parameter
from plimsoll.series import ONE, ZERO, Array, Monitoring

_BEFORE_TRIGGER = Input(
    id="tac_before_trigger",
    label="TAC before the trigger",
    kind="tonnes",
    required=False,
    help="Needed only if the trigger cut last season's TAC.",
)


_OFTEN = 0.25


def index_inputs(names: Iterable[str], lag: int = 1) -> list[Input]:
    return [Input(id=name, label=name, lag=lag) for name in names]


class LimitedRule(CycleRule):
    """A formula followed by limits. Plagányi et al. (2016), Fig. 4 and Appendix 2."""

    notes: ClassVar[tuple[Note, ...]] = (
        Note(
            status="chosen",
            text="The limit on yearly change comes first, then the lowest and highest TAC, "
            "then the trigger.",
        ),
    )

    # Whether its own TAC of zero is a closure, which no limit on change or lowest TAC undoes.
    closes_at_zero: ClassVar[bool] = False

    max_tac: float | None = parameter(
        None,
        label="Highest TAC",
        help="The TAC never goes above this.",
        group="limits",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 2000, 10),
        suggested=1000,
    )
    min_tac: float | None = parameter(
        None,
        label="Lowest TAC",
        help="The TAC never goes below this, unless the trigger cuts it or the fishery closes.",
        group="limits",
        unit="t",
        bounds=(0, MOST_TONNES),
        slider=(0, 1000, 10),
        suggested=300,
    )
    max_change: float | None = parameter(
        None,
        label="Largest yearly change",
        help="How far the TAC may move from last season's, before any cut by the trigger.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.5, 0.01),
        suggested=0.15,
    )
    max_increase: float | None = parameter(
        None,
        label="Largest increase",
        help="How far the TAC may rise at a time, in place of the largest yearly change.",
        group="limits",
        percent=True,
        bounds=(0, 10),
        slider=(0, 1, 0.01),
        suggested=0.2,
    )
    max_decrease: float | None = parameter(
        None,
        label="Largest cut",
        help="How far the TAC may fall at a time, in place of the largest yearly change.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 1, 0.01),
        suggested=0.3,
    )
    min_change: float | None = parameter(
        None,
        label="Smallest change worth making",
        help="If the TAC would move by less than this, it stays as it is.",
        group="limits",
        percent=True,
        bounds=(0, 1),
        slider=(0, 0.3, 0.01),
        suggested=0.05,
    )
    trigger: float | None = parameter(
        None,
        label="Start cutting below (trigger)",
        help="Below this index value the TAC falls in a straight line, to zero at the limit.",
        group="limits",
        bounds=(0, 1e12),
        slider=(0, 2.5, 0.05),
        suggested=1.25,
    )
    limit: float | None = parameter(
        None,
        label="Close the fishery below (limit)",
        help="At or below this index value the fishery closes for the season.",
        group="limits",
        bounds=(0, 1e12),
        slider=(0, 2.5, 0.05),
        suggested=0.8,
    )
    trigger_series: SeriesName = parameter(
        "pre1",
        label="Index that the trigger watches",
        help="The trigger and the limit are compared with this index's latest value.",
        group="limits",
        control="series",
    )

    @model_validator(mode="after")
    def _limits_in_order(self) -> Self:
        if self.min_tac is not None and self.max_tac is not None and self.min_tac > self.max_tac:
            raise InputError(
                f"The minimum TAC (min_tac, {self.min_tac:g} t) is above "
                f"the maximum (max_tac, {self.max_tac:g} t).",
                ("min_tac",),
            )
        if self.trigger is not None and self.trigger <= (self.limit or 0):
            raise InputError(
                f"The trigger ({self.trigger:g}) must be above the limit ({self.limit or 0:g}).",
                ("trigger",),
            )
        return self

    @property
    def _has_hockey_stick(self) -> bool:
        return self.trigger is not None or self.limit is not None

    @property
    def _limits_change(self) -> bool:
        return not (
            self.max_change is None
            and self.max_increase is None
            and self.max_decrease is None
            and self.min_change is None
        )

    def indices(self) -> set[str]:
        return {self.trigger_series} if self._has_hockey_stick else set()

    def inputs(self) -> list[Input]:
        inputs = super().inputs() + index_inputs(LimitedRule.indices(self), self.data_lag)
        if self._limits_change:
            inputs += [TAC, _BEFORE_TRIGGER] if self._has_hockey_stick else [TAC]
        return inputs

    def cautions(self, data: Monitoring, years: range) -> list[str]:
        cautions = []
        if self.max_tac is not None:
            tacs = data.table("tac", years)
            capped = np.count_nonzero(tacs >= self.max_tac) / tacs.size
            if capped >= _OFTEN:
                cautions.append(
                    f"The TAC is at its highest allowed, {self.max_tac:,.0f} t, in "
                    f"{capped:.0%} of seasons. That limit is shaping these results."
                )
        if threshold := self.limit if self.trigger is None else self.trigger:
            name = self.trigger_series
            usual = float(np.nanmedian(data.mean(name, data.years(name, before=years.start))))
            if threshold > 0.9 * usual:
                cautions.append(
                    f"{data.label(name)} has usually been about {usual:.2g}, so cutting below "
                    f"{threshold:g} acts in ordinary years. Each index has its own scale."
                )
        return cautions

    def constrain(
        self,
        formula: Array,
        data: Monitoring,
        year: int,
        trace: Trace,
        values: Mapping[str, Array] | None = None,
    ) -> Advice:
        """The limits on change, then the lowest and highest TAC, then the trigger.

        `year` is the one that `advise` was given.
        """
        if (
            self.interval > 1
            and not self.follows_cycle()
            and (held := self.held(data, year, trace))
        ):
            return held
        tac = trace.tac("TAC from the formula", np.maximum(formula, ZERO))
        return self.limited(tac, tac, data, year, trace, values)

    def limited(
        self,
        tac: Array,
        unconstrained: Array,
        data: Monitoring,
        year: int,
        trace: Trace,
        values: Mapping[str, Array] | None = None,
        carry: Mapping[str, Array] | None = None,
    ) -> Advice:
        """`constrain` for a rule that has already shown, and perhaps limited, its own TAC."""
        if self._limits_change:
            tac = self._after_change_limits(tac, data, self.season_of(year), trace)
        if self.min_tac is not None:
            tac = trace.limit("After the lowest TAC", np.maximum(tac, self.min_tac))
        if self.max_tac is not None:
            tac = trace.limit("After the highest TAC", np.minimum(tac, self.max_tac))
        if self.closes_at_zero and (self._limits_change or self.min_tac is not None):
            tac = trace.limit(
                "After the rule's own closure", np.where(unconstrained > 0, tac, ZERO)
            )
        carry = {**(carry or {}), **self.newly_set()}
        if self._has_hockey_stick:
            carry[_BEFORE_TRIGGER.id] = tac
            tac = trace.limit("After the trigger", tac * self._hockey_stick(data, year, trace))
        return Advice(tac, unconstrained, carry=carry, values=values or {})

    def held(self, data: Monitoring, year: int, trace: Trace) -> Advice | None:
        advice = super().held(data, year, trace)
        if advice and self._has_hockey_stick and data.complete(_BEFORE_TRIGGER.id, year - 1):
            before = {_BEFORE_TRIGGER.id: data.value(_BEFORE_TRIGGER.id, year - 1)}
            return replace(advice, carry={**advice.carry, **before})
        return advice

    def _after_change_limits(self, tac: Array, data: Monitoring, year: int, trace: Trace) -> Array:
        last = self._last_tac(data, year, trace)
        trace.warn_if_missing(last, "Last season's TAC is missing, so no change limit applies.")
        rise = self.max_change if self.max_increase is None else self.max_increase
        cut = self.max_change if self.max_decrease is None else self.max_decrease
        if rise is not None or cut is not None:
            held = np.clip(
                tac,
                None if cut is None else last * (1 - cut),
                None if rise is None else last * (1 + rise),
            )
            # A percentage of zero would keep a closed fishery closed for ever.
            tac = trace.limit("After the limit on yearly change", np.where(last > 0, held, tac))
        if self.min_change is not None:
            # A change of exactly the smallest size is made, whatever the rounding.
            slight = np.abs(tac - last) < self.min_change * last * (1 - 1e-12)
            tac = trace.limit("After the smallest change worth making", np.where(slight, last, tac))
        return tac

    def _last_tac(self, data: Monitoring, year: int, trace: Trace) -> Array:
        """Before any cut by the trigger, or one deep cut would take decades to climb back from."""
        if self._has_hockey_stick and data.complete(_BEFORE_TRIGGER.id, year - 1):
            before = data.value(_BEFORE_TRIGGER.id, year - 1)
            return trace("Last season's TAC before the trigger", before, unit="t")
        return trace("Last season's TAC", data.value("tac", year - 1), unit="t")

    def _hockey_stick(self, data: Monitoring, year: int, trace: Trace) -> Array:
        """1 above the trigger, 0 at or below the limit, and a straight line between."""
        label = data.label(self.trigger_series)
        index = trace(f"Latest {label}", data.latest(self.trigger_series, year, STALE_AFTER_YEARS))
        limit = 0 if self.limit is None else self.limit
        if self.trigger is None:
            share = np.where(index > limit, ONE, ZERO)
        else:
            share = (index - limit).clip(ZERO, self.trigger - limit) / (self.trigger - limit)
        if not data.complete(self.trigger_series, year - 1):
            unseen = np.isnan(index)
            trace.warn(f"{label} has no value in three years, so the trigger cannot act.", unseen)
            trace.warn(
                f"{label} lacks its latest year, so the trigger uses an earlier value.",
                data.series(self.trigger_series).gaps(year - 1) & ~unseen,
            )
            share = np.where(unseen, ONE, share)
        return trace("Share of the TAC that the trigger allows", share, "%")
