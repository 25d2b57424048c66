"""One assessment as the stock, or stocks, that a projection starts from."""

from dataclasses import dataclass, field

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fitting.furnishing import Fields
from plimsoll.fitting.imported.assessed import Assessed, Growth
from plimsoll.fitting.imported.curves import CURVE_NAMES, fit_curve
from plimsoll.fitting.imported.replay import History, replay, virgin_per_recruit
from plimsoll.fitting.imported.spec import ReferencePoints
from plimsoll.fitting.reference_set import identifiers, listed, not_stopped
from plimsoll.models.cohorts.dynamics import above_first_capture
from plimsoll.models.cohorts.equilibrium import (
    RecruitCurve,
    maximum_yield,
    unfished_per_recruit,
)
from plimsoll.models.cohorts.stock import CohortStock, Lengths, Recruitment, Survey
from plimsoll.series import Array

ASSUMED_SURVEY = "assumed_survey"
ASSUMED_CV = 0.2
_SHARE_YEARS = 3
_LEAST_PAIRS = 8
_RESERVED = (
    *("catch", "tac", "other_catch", "poaching", "stock", "landed", "mean_length"),
    *("estimated_status", "estimated_biomass"),
)


@dataclass
class Version:
    """A stock with one curve."""

    label: str
    stock: CohortStock
    f_shares: Array
    # The log-likelihood of a fitted curve.
    support: float = 0
    points: ReferencePoints = field(init=False)

    def __post_init__(self) -> None:
        best = maximum_yield(self.stock, self.f_shares)
        peak = (self.f_shares @ [gear.deadliness() for gear in self.stock.fleets.values()]).max()
        self.points = ReferencePoints(
            unfished_biomass=self.stock.unfished_biomass,
            msy=best.catch[0],
            biomass_at_msy=best.biomass[0],
            f_msy=best.f[0] * peak,
            landed_at_msy=best.landed[0],
        )


class Rebuilt:
    """An assessment's history by Plimsoll's equations, and the stock at its end."""

    def __init__(self, assessed: Assessed) -> None:
        self.assessed = assessed
        self.history = replay(assessed, from_recruits=assessed.recruitment is not None)
        ends = dict(enumerate(max(survey.values) for survey in assessed.surveys))
        going = not_stopped(ends, assessed.years[-1])[:18]
        ids = identifiers([assessed.surveys[position].label for position in going], _RESERVED)
        # Each continuing survey's place among the assessment's, by its id.
        self.surveys = {ids[assessed.surveys[position].label]: position for position in going}

    def stock_and_recruits(self) -> tuple[Array, Array]:
        """Spawning output, and the recruits that came of it."""
        lag, history = self.assessed.lag, self.history
        recruits = history.numbers[:: len(self.assessed.ages)].sum(axis=0)[lag:]
        return history.biomass[: len(recruits)], recruits

    def versions(self) -> list[Version]:
        """With the assessment's own curve, or else with each that can be fitted, best first."""
        assessed = self.assessed
        stock, pattern = self._stock()
        if given := assessed.recruitment:
            virgin = given.unfished_recruits * virgin_per_recruit(assessed)
            stock = stock.model_copy(update={"recruitment": given, "unfished_biomass": virgin})
            return [Version(assessed.origin, stock, pattern)]
        spawning, recruits = self.stock_and_recruits()
        if len(recruits) < _LEAST_PAIRS or recruits.min() <= 0:
            raise InputError(
                f"A stock–recruit curve needs at least {_LEAST_PAIRS} years with both spawners "
                "and recruits, all above zero."
            )
        per_recruit, versions = unfished_per_recruit(stock)[1], []
        for curve in ("hockey-stick", "beverton-holt", "ricker"):
            fitted = fit_curve(curve, spawning, recruits)
            if found := fitted.recruitment(per_recruit, assessed.lag):
                unfished = found.unfished_recruits * per_recruit
                own = stock.model_copy(update={"recruitment": found, "unfished_biomass": unfished})
                support = -len(recruits) * np.log(fitted.sigma + 1e-9)
                versions.append(Version(CURVE_NAMES[curve], own, pattern, support))
        if not versions:
            raise InputError("With these recruits the stock cannot replace itself, even unfished.")
        return sorted(versions, key=lambda version: -version.support)

    def starts_low(self, stock: CohortStock, limit: float) -> bool:
        """Whether over 1 future in 20 begins below the limit, whatever the rule."""
        last, assessed = self.history.biomass[-1], self.assessed
        older = np.arange(len(stock.numbers)) % stock.ages > 0
        before, after = self.history.numbers[:, -1], self.history.next_numbers
        growth = (
            (after * older) @ assessed.fecundity[-1] / ((before * older) @ assessed.fecundity[-1])
        )
        return bool(last * growth < limit * np.exp(1.645 * stock.start_sigma))

    def recent_recruitment(self, stock: CohortStock, years: int = 10) -> float:
        """The last years' recruits over what the curve expects of their spawners."""
        spawning, recruits = (each[-years:] for each in self.stock_and_recruits())
        return float(np.clip(recruits.sum() / RecruitCurve(stock)(spawning).sum(), 0.05, 10))

    def _stock(self) -> tuple[CohortStock, Array]:
        """With a stand-in curve, and each fleet's share of F."""
        assessed, outlook, history = self.assessed, self.assessed.outlook, self.history
        fished = np.flatnonzero(history.catch > 0)
        kept = [position for position, gear in enumerate(outlook.gears) if gear]
        recent = history.catches[kept][:, fished[-_SHARE_YEARS:]].sum(axis=1)
        if not recent.sum() > 0 or not outlook.f_shares[kept].sum() > 0:
            raise InputError(f"{assessed.origin} has no recent fishing to go on from.")
        gears = [gear for gear in outlook.gears if gear]
        ids = identifiers([gear.label for gear in gears], _RESERVED)
        stock = CohortStock(
            sexes=assessed.sexes,
            plus_group=assessed.plus_group,
            mortality=listed(outlook.mortality),
            fecundity=listed(outlook.fecundity),
            mortality_before_spawning=_if_any(assessed.mortality_before_spawning[-1]),
            fishing_before_spawning=_if_any(assessed.fishing_before_spawning[-1]),
            fleets={
                ids[gear.label]: gear.model_copy(update={"share": round(share, 6)})
                for gear, share in zip(gears, (recent / recent.sum()).tolist(), strict=True)
            },
            recruitment=Recruitment(curve="beverton-holt", unfished_recruits=1, sigma=0),
            catch_equation="pope" if assessed.pope else "baranov",
            highest_f=assessed.highest_f,
            unfished_biomass=1,
            numbers=listed(history.next_numbers),
            past={},
            **_doubts(assessed),
        )
        return self._observed(stock), outlook.f_shares[kept] / outlook.f_shares[kept].sum()

    def _observed(self, stock: CohortStock) -> CohortStock:
        """With what the indices follow, and its past."""
        assessed, history = self.assessed, self.history
        past = {
            "biomass": history.biomass,
            "fishable": stock.fishable() @ history.numbers,
        }
        surveys = {}
        for name, position in self.surveys.items():
            selectivity = listed(assessed.outlook.surveys[position])
            surveys[name] = Survey(
                selectivity=selectivity, timing=assessed.surveys[position].timing
            )
            past[f"survey_{name}"] = history.surveys[position]
        if not surveys:
            surveys[ASSUMED_SURVEY] = Survey(selectivity=listed(stock.fishable()), timing=0.5)
            past[f"survey_{ASSUMED_SURVEY}"] = stock.fishable() @ (
                history.numbers * history.deaths.seen_at(0.5)
            )
        sampled = _sampled(stock, history)
        if lengths := assessed.growth and _lengths(assessed.growth, sampled, stock.ages):
            share, total = above_first_capture(lengths) @ sampled
            past["mean_length"] = total / share
        tables = {name: listed(values) for name, values in past.items()}
        return stock.model_copy(update={"surveys": surveys, "past": tables, "lengths": lengths})


def _if_any(shares: Array) -> list[float] | None:
    return listed(shares) if shares.any() else None


def _sampled(stock: CohortStock, history: History) -> Array:
    gears = stock.fleets.values()
    mix = np.sum([g.share * g.deadliness() / g.deadliness().max() for g in gears], axis=0)
    return np.asarray(history.numbers * history.deaths.exposure * mix[:, None])


def _lengths(growth: Growth, sampled: Array, ages: int) -> Lengths | None:
    """k and L∞ by Ford and Walford's line. Lc is the first length with half the modal count."""
    younger, older = growth.mean[1 : ages - 2], growth.mean[2 : ages - 1]
    if len(younger) < 3 or np.ptp(younger) <= 0 or growth.spread.min() <= 0:
        return None
    slope, rise = np.polyfit(younger, older, 1)
    if not 0.05 < slope < 0.995 or rise <= 0:
        return None
    grid = np.linspace(0, growth.mean.max(), 400)[:, None]
    density = np.exp(-(((grid - growth.mean) / growth.spread) ** 2) / 2) / growth.spread
    counts = density @ sampled[:, -5:].sum(axis=1)
    return Lengths(
        mean=listed(growth.mean),
        spread=listed(growth.spread),
        first_capture=round(grid[np.argmax(counts >= counts.max() / 2), 0], 1),
        asymptote=round(rise / (1 - slope), 1),
        growth_rate=round(-np.log(slope), 3),
    )


def _doubts(assessed: Assessed) -> Fields:
    """The correlation is the one that gives depletion its reported error."""
    reported = assessed.reported
    today, scale, depletion = (
        min(float(np.sqrt(np.log1p(min(cv or 0, 10) ** 2))), 1)
        for cv in (reported.biomass_cv or ASSUMED_CV, reported.unfished_cv, reported.depletion_cv)
    )
    link = (today**2 + scale**2 - depletion**2) / (2 * today * scale) if scale and depletion else 0
    return {
        "start_sigma": round(today, 4),
        "scale_sigma": round(scale, 4),
        "start_correlation": round(min(max(link, -1), 1), 4),
    }
