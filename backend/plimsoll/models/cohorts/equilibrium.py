"""Where steady fishing leads without noise: the unfished stock, the yield curve and MSY."""

from dataclasses import dataclass

import numpy as np

from plimsoll.models.cohorts.equations import (
    MOST_TAKEN,
    Deaths,
    share_by_survival,
    share_of_recruits,
)
from plimsoll.models.cohorts.stock import CohortStock
from plimsoll.series import Array


def column(values: list[float] | Array | None) -> Array:
    return np.array([0.0] if values is None else values, dtype=float)[:, None]


def per_recruit(survival: Array, sexes: list[float], plus_group: bool) -> Array:
    """Numbers [class, case] for one recruit a year."""
    by_sex = survival.reshape(len(sexes), -1, survival.shape[-1])
    numbers = np.ones_like(by_sex)
    numbers[:, 1:] = np.cumprod(by_sex[:, :-1], axis=1)
    if plus_group:
        numbers[:, -1] /= 1 - by_sex[:, -1]
    return np.asarray(numbers * np.array(sexes)[:, None, None]).reshape(survival.shape)


def _spawning_per_recruit(stock: CohortStock, deaths: Deaths) -> tuple[Array, Array]:
    numbers = per_recruit(deaths.survival, stock.sexes, stock.plus_group)
    before = column(stock.mortality_before_spawning), column(stock.fishing_before_spawning)
    return numbers, np.array(stock.fecundity) @ (numbers * deaths.alive_after(*before))


def unfished_per_recruit(stock: CohortStock) -> tuple[Array, float]:
    """The numbers and the spawning output."""
    deaths = Deaths.under(column(stock.mortality), np.zeros(1), False)
    numbers, spawning = _spawning_per_recruit(stock, deaths)
    return numbers[:, 0], float(spawning[0])


class RecruitCurve:
    """Recruits from spawning output, anchored on the stock's own unfished state."""

    def __init__(self, stock: CohortStock) -> None:
        self._given = stock.recruitment
        self.per_recruit = unfished_per_recruit(stock)[1]
        self.unfished = self._given.unfished_recruits * self.per_recruit

    def __call__(self, spawning: Array) -> Array:
        given, depletion = self._given, spawning / self.unfished
        if given.curve == "survival":
            shape = given.survival_gain, given.survival_shape
            share = share_by_survival(depletion, self.per_recruit, *shape)
        else:
            share = share_of_recruits(given.curve, depletion, given.steepness)
        return given.unfished_recruits * share

    def balance(self, per_recruit: Array) -> Array:
        """The spawning output that replaces itself, by halving. It is 0 if none does."""
        low, high = np.full_like(per_recruit, -30), np.full_like(per_recruit, 5)
        for _ in range(48):
            middle = (low + high) / 2
            spawning = self.unfished * np.exp(middle)
            grows = self(spawning) * per_recruit > spawning
            low, high = np.where(grows, middle, low), np.where(grows, high, middle)
        return np.asarray(self.unfished * np.exp(low) * (low > -30))


@dataclass(frozen=True)
class Steady:
    """At each level of F, the sum of the fleets' own. `catches` is [fleet, level]."""

    f: Array
    biomass: Array
    catches: Array
    landed: Array
    harvest_rate: Array

    @property
    def catch(self) -> Array:
        return np.asarray(self.catches.sum(axis=0))


def steady_states(stock: CohortStock, pattern: Array, f: Array) -> Steady:
    """`pattern` is each fleet's share of F."""
    gears, effort = stock.fleets.values(), pattern[:, None] * f
    deadliness = np.array([gear.deadliness() for gear in gears])
    mortality = stock.mortality_multiplier * column(stock.mortality)
    deaths = Deaths.under(mortality, deadliness.T @ effort, stock.catch_equation == "pope")
    numbers, spawning = _spawning_per_recruit(stock, deaths)
    biomass = RecruitCurve(stock).balance(stock.recruitment_multiplier * spawning)
    numbers = numbers * biomass / np.maximum(spawning, 1e-300)
    exposed = numbers * deaths.exposure
    catches = effort * (deadliness * [gear.weight for gear in gears] @ exposed)
    landed = (effort * (np.array([gear.landing() for gear in gears]) @ exposed)).sum(axis=0)
    rate = catches.sum(axis=0) / np.maximum(stock.fishable() @ numbers, 1e-300)
    return Steady(f, biomass, catches, landed, rate)


def maximum_yield(stock: CohortStock, pattern: Array) -> Steady:
    """One level: the best of ever finer grids, which a curve with a corner does not upset."""
    low, high = 1e-5, stock.highest_f / pattern.max()
    if stock.catch_equation == "pope":
        high = MOST_TAKEN / (pattern @ [gear.deadliness() for gear in stock.fleets.values()]).max()
    for points in (400, 40, 40, 40):
        grid = np.geomspace(low, high, points)
        best = int(steady_states(stock, pattern, grid).catch.argmax())
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, points - 1)]
    return steady_states(stock, pattern, grid[best : best + 1])


def rate_that_holds(
    stock: CohortStock, pattern: Array, biomass: float, per_spawner: bool = False
) -> float:
    """The harvest rate that settles the stock at `biomass`, or that of MSY if that is lower."""
    best = maximum_yield(stock, pattern)
    states = steady_states(stock, pattern, np.linspace(best.f[0], 0, 200))
    rates = (
        states.catch / np.maximum(states.biomass, 1e-300) if per_spawner else states.harvest_rate
    )
    return float(np.interp(biomass, states.biomass, rates))
