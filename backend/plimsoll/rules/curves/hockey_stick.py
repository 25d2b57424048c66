"""A harvest rate that is cut when an assessment says that the stock is low."""

from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from plimsoll.errors import InputError
from plimsoll.rules.base import MOST_TONNES, Advice, Input
from plimsoll.rules.curve import Corner, Curve, Handle
from plimsoll.rules.curves.index_curve import NUDGE, median_or_none
from plimsoll.rules.cycle import OPTIONAL_TAC, on_cycle
from plimsoll.rules.limited import LimitedRule
from plimsoll.rules.one_index import or_last_tac
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import STALE_AFTER_YEARS
from plimsoll.schema import Note, parameter
from plimsoll.series import Array, Monitoring, Quantity
from plimsoll.series.estimates import BIOMASS, ESTIMATES, STATUS

_YEARLY_GROWTH_OF_SIGMA, _LARGEST_SIGMA = 0.075, 2
_HELP = {
    STATUS: "From the assessment, as a fraction such as 0.35.",
    BIOMASS: "From the assessment, in tonnes: the stock that the reference points are of, which is "
    "usually the spawning biomass. If that is not in tonnes, the biomass that the fleets select.",
}


class HockeyStick(LimitedRule):
    """TAC = harvest rate × estimated biomass, with the rate cut below a trigger."""

    kind: Literal["hockey-stick"] = "hockey-stick"
    title = "Hockey stick on the estimated stock"
    summary = (
        "A share of the estimated stock, cut when that is low. A simulation imitates the "
        "assessment by adding a lasting error to the truth, and fits no model."
    )
    citation = "The ICES MSY rule, Australia's SESSF Tier 1 and the US Pacific Council's 40-10"
    family = "Needs an assessment"
    closes_at_zero = True
    tuning_parameter = "harvest_rate"
    notes = (
        *LimitedRule.notes,
        Note(
            status="chosen",
            text="The rule scales a harvest rate, the catch over the estimated biomass, where the "
            "agencies scale F and forecast the catch.",
        ),
    )

    harvest_rate: float = parameter(
        label="Harvest rate of a healthy stock",
        help="The share of the estimated biomass that is taken above the trigger.",
        group="tuning",
        percent=True,
        bounds=(0, 10),
        slider=(0, 0.6, 0.005),
    )
    status_trigger: float = parameter(
        0.4,
        label="Cut the rate below",
        help="The estimated stock, as a share of unfished, from which the full rate applies.",
        percent=True,
        bounds=(1e-6, 10),
        slider=(0.005, 0.8, 0.005),
    )
    status_limit: float = parameter(
        0.1,
        label="No fishing below",
        help="The estimated stock at which the TAC reaches zero.",
        percent=True,
        bounds=(0, 10),
        slider=(0, 0.6, 0.005),
    )
    falls: Literal["rate", "catch"] = parameter(
        "rate",
        label="What falls in a straight line",
        help="ICES and Australia draw the line in the rate, and the US in the catch.",
        options={"rate": "The harvest rate", "catch": "The catch"},
    )
    p_star: float | None = parameter(
        None,
        label="Accepted chance of overfishing (P*)",
        help="Sets a buffer for the assessment's uncertainty, as in the US. 50% is no buffer.",
        percent=True,
        bounds=(0.01, 0.5),
        slider=(0.05, 0.5, 0.01),
        suggested=0.45,
    )
    buffer_sigma: float = parameter(
        0.5,
        label="Uncertainty behind the buffer (σ)",
        help="0.5 for a well-known stock, and 1 for a less known one.",
        bounds=(0, 2),
        slider=(0, 2, 0.05),
    )
    assessment_year: int | None = parameter(
        None,
        label="Year of the last assessment",
        help="That σ grows by 7.5% of itself with each further year. If off, it does not grow.",
        bounds=(1800, 2300),
        suggested=2023,
    )

    @model_validator(mode="after")
    def _trigger_is_above_limit(self) -> Self:
        if self.status_trigger <= self.status_limit:
            problem = "The rate must start to be cut above the level at which fishing stops."
            raise InputError(problem, ("status_trigger",))
        return self

    def inputs(self) -> list[Input]:
        estimates = (
            Input(id=n, label=label, lag=self.data_lag, help=_HELP[n])
            for n, label in ESTIMATES.items()
        )
        return [*estimates, OPTIONAL_TAC, *super().inputs()]

    def what_if_groups(self) -> dict[str, list[str]]:
        return {"The assessment": list(ESTIMATES)}

    def share_at(self, status: Array) -> Array:
        share = np.clip(
            (status - self.status_limit) / (self.status_trigger - self.status_limit), 0, 1
        )
        if self.falls == "catch":
            share = share * np.maximum(self.status_trigger / np.maximum(status, 1e-12), 1)
        return np.asarray(share)

    def buffer_in(self, season: int) -> Quantity:
        if self.p_star is None:
            return 1.0
        from scipy.special import ndtri

        age = 0 if self.assessment_year is None else max(season - self.assessment_year - 1, 0)
        sigma = np.minimum(self.buffer_sigma * (1 + _YEARLY_GROWTH_OF_SIGMA * age), _LARGEST_SIGMA)
        return np.asarray(np.exp(ndtri(self.p_star) * sigma))

    @on_cycle
    def advise(self, data: Monitoring, year: int, trace: Trace) -> Advice:
        season = self.season_of(year)
        if not (data.complete(STATUS, year - 1) and data.complete(BIOMASS, year - 1)):
            trace.warn("The estimates lack their latest year, so earlier ones are used.")
        status = trace(ESTIMATES[STATUS], data.latest(STATUS, year, STALE_AFTER_YEARS), "%")
        share = trace("Share of the full rate", self.share_at(status), "%")
        rate = trace("Harvest rate", self.harvest_rate * share, "%")
        biomass = trace(ESTIMATES[BIOMASS], data.latest(BIOMASS, year, STALE_AFTER_YEARS), "t")
        buffer = np.atleast_1d(self.buffer_in(season))
        if self.p_star is not None:
            trace("Buffer for uncertainty", buffer, "%")
        tac = np.minimum(rate * biomass * buffer, MOST_TONNES)
        tac = or_last_tac(tac, data, season, trace, "There is no recent estimate of the stock")
        return self.constrain(tac, data, year, trace, {"rate": rate, "buffer": buffer})

    def curve(self, data: Monitoring, year: int) -> Curve:
        limit, trigger = self.status_limit, self.status_trigger
        today = median_or_none(data.latest(STATUS, year + 1 - self.data_lag, STALE_AFTER_YEARS))
        reach = 1.4 * max(today or 0, trigger)
        x = np.array([0, *np.linspace(limit, trigger, 20), reach, today or 0])
        *points, now = np.transpose([x, self.harvest_rate * self.share_at(x)]).round(6).tolist()
        stopping = Handle(path=["status_limit"], low=0, high=trigger * (1 - 20 * NUDGE))
        cutting = Handle(path=["status_trigger"], low=limit + 20 * NUDGE * trigger)
        height = Handle(path=["harvest_rate"], low=0)
        return Curve(
            x_label=ESTIMATES[STATUS],
            y_label="Harvest rate",
            in_percent=True,
            points=points,
            corners=[
                Corner(label="Limit", x=limit, y=0, across=stopping),
                Corner(label="Trigger", x=trigger, y=self.harvest_rate, across=cutting, up=height),
            ],
            today=None if today is None else now,
        )
