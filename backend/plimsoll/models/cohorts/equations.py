"""One year of a stock by age. Classes are on the last axis but one, and futures on the last."""

from dataclasses import dataclass

import numpy as np

from plimsoll.models.cohorts.stock import Curve
from plimsoll.series import Array, Quantity

# Pope's form cannot take every fish of an age.
MOST_TAKEN = 0.95
_MOST_STEPS, _CLOSE_ENOUGH = 12, 1e-6
_TINY = 1e-300


@dataclass(slots=True)
class Deaths:
    """`fishing` is F, or in Pope's form the share taken. Catch = numbers × exposure × fishing."""

    mortality: Array
    fishing: Array
    survival: Array
    exposure: Array
    pope: bool

    @classmethod
    def under(cls, mortality: Array, fishing: Array, pope: bool) -> "Deaths":
        if pope:
            half = np.exp(-mortality / 2)
            return cls(mortality, fishing, half * half * (1 - fishing), half, True)
        total = mortality + fishing
        survival = np.exp(-total)
        return cls(mortality, fishing, survival, (1 - survival) / total, False)

    def alive_after(self, mortality_share: Quantity, fishing_share: Quantity) -> Array:
        """The share that is left once these parts of the year's two mortalities have acted."""
        rate = -np.log1p(-self.fishing) if self.pope else self.fishing
        return np.asarray(np.exp(-mortality_share * self.mortality - fishing_share * rate))

    def seen_at(self, timing: float | None) -> Array:
        return self.exposure if timing is None else self.alive_after(timing, timing)


def aged(survivors: Array, sexes: int, plus_group: bool) -> Array:
    """Next year's numbers, with no fish yet at the first age."""
    by_sex = survivors.reshape(*survivors.shape[:-2], sexes, -1, survivors.shape[-1])
    older = np.empty_like(by_sex)
    older[..., 0, :] = 0
    older[..., 1:, :] = by_sex[..., :-1, :]
    if plus_group:
        older[..., -1, :] += by_sex[..., -1, :]
    return older.reshape(survivors.shape)


def share_of_recruits(curve: Curve, depletion: Array, steepness: float) -> Array:
    """R/R₀ at S/S₀. Every curve gives 1 at 1, and the steepness at 0.2."""
    if curve == "ricker":
        return np.asarray(depletion * (5 * steepness) ** (1.25 * (1 - depletion)))
    if curve == "hockey-stick":
        return np.minimum(5 * steepness * depletion, 1)
    return 4 * steepness * depletion / (1 - steepness + (5 * steepness - 1) * depletion + _TINY)


def share_by_survival(depletion: Array, per_recruit: float, gain: float, shape: float) -> Array:
    """Taylor et al. (2013). `per_recruit` is S₀/R₀, in pups or eggs."""
    return np.asarray(depletion * per_recruit ** (gain * (1 - depletion**shape)))


@dataclass(frozen=True)
class Fleets:
    """`deadliness` is [..., class, fleet], and `tonnes`, that times the weight, its transpose."""

    deadliness: Array
    tonnes: Array
    highest_f: Quantity
    pope: bool

    def take(self, numbers: Array, mortality: Array, wanted: Array) -> tuple[Array, Deaths]:
        """Each fleet's F for the `wanted` catches [..., fleet, future], or as near as it may."""
        unfished = Deaths.under(mortality, np.zeros(1), self.pope)
        effort = np.minimum(
            wanted / (self.tonnes @ (numbers * unfished.exposure) + _TINY), self.highest_f
        )
        if self.pope:
            most = (self.deadliness @ effort).max(axis=-2, keepdims=True)
            effort = effort * (MOST_TAKEN / np.maximum(most, MOST_TAKEN))
        for _ in range(0 if self.pope else _MOST_STEPS):
            deaths = Deaths.under(mortality, self.deadliness @ effort, False)
            caught = effort * (self.tonnes @ (numbers * deaths.exposure))
            free = (effort < self.highest_f) | (caught > wanted)
            if not (free & (np.abs(caught - wanted) > _CLOSE_ENOUGH * wanted)).any():
                return effort, deaths
            effort = self._improved(effort, numbers, deaths, caught * free, wanted, free)
        return effort, Deaths.under(mortality, self.deadliness @ effort, self.pope)

    def _improved(
        self,
        effort: Array,
        numbers: Array,
        deaths: Deaths,
        caught: Array,
        wanted: Array,
        free: np.typing.NDArray[np.bool_],
    ) -> Array:
        """Each fleet makes up its own shortfall, and all take Newton's step on a common scale."""
        moving = effort * free
        fishing = deaths.fishing if free.all() else self.deadliness @ moving
        crowding = (deaths.survival - deaths.exposure) * fishing
        crowding /= deaths.mortality + deaths.fishing
        whole = caught.sum(axis=-2, keepdims=True) + _TINY
        lost = (moving * (self.tonnes @ (numbers * crowding))).sum(axis=-2, keepdims=True)
        elasticity = np.maximum(1 + lost / whole, 0.05)
        short = ((wanted * free).sum(axis=-2, keepdims=True) + _TINY) / whole
        common = np.clip(short, 0.1, 10) ** (1 / elasticity - 1)
        own = np.divide(wanted, caught, out=np.ones_like(caught), where=caught > 0)
        return np.asarray(np.minimum(effort * own * np.where(free, common, 1), self.highest_f))
