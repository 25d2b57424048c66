"""The three-age lobster model of Plagányi et al. (2016), Appendix 1.

Numbers are in thousands and weights in kg, so that their product is in tonnes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from plimsoll.errors import InputError
from plimsoll.models.dynamics import Output, Quota, State, Truth
from plimsoll.models.ensemble import Ensemble
from plimsoll.models.recruitment_failure import RecruitmentFailure
from plimsoll.schema import Frozen, Id
from plimsoll.series import ONE, Array, Quantity, operand


class AgeStructuredStock(Frozen):
    """The parameters of one operating model."""

    kind: Literal["age-structured"] = "age-structured"
    unfished_biomass: float = Field(gt=0, description="K: spawning biomass without fishing, t.")
    natural_mortality: float = Field(gt=0, le=3)
    age_mortality: float = Field(default=0, ge=0, le=3, description="M(a) = M + this / a.")
    steepness: float = Field(gt=0.2, le=1)
    age1_weight: float = Field(gt=0, description="When landed, at the end of the third quarter.")
    age2_weight: float = Field(gt=0, description="When landed, at mid-year.")
    spawner_weight: float = Field(gt=0)
    age1_selectivity: float = Field(ge=0, le=1)
    max_harvest_rate: float = Field(gt=0, lt=1)
    initial_catch: float = Field(ge=0, description="The history starts in balance with this, t.")
    past_numbers: dict[Id, Annotated[float, Field(gt=0, le=1e15)]] = Field(
        default_factory=dict,
        description="An assessment's numbers, as YEAR_AGE. With them the history is not simulated.",
    )
    recruitment_sigma: float = Field(ge=0, le=2)
    mean_recruitment: float = Field(default=1, gt=0, le=3, description="Against the curve.")
    poor_year_chance: float = Field(default=0, ge=0, le=1)
    poor_year_share: float = Field(default=1, gt=0, le=1)
    # The rest act on the projection only, for robustness trials.
    mortality_multiplier: float = Field(default=1, gt=0, le=3)
    failure: RecruitmentFailure = RecruitmentFailure()

    def outputs(self) -> Iterator[Output]:
        yield from ()


@dataclass(frozen=True)
class Biology:
    """The equations, for one model or for an array of them."""

    unfished_biomass: Quantity
    natural_mortality: Quantity
    age_mortality: Quantity
    steepness: Quantity
    age1_weight: Quantity
    age2_weight: Quantity
    spawner_weight: Quantity
    age1_selectivity: Quantity
    max_harvest_rate: Quantity

    def mortality(self, age: int) -> Quantity:
        """Equation 41."""
        return self.natural_mortality + self.age_mortality / age

    def steady_yield(self, harvest_rate: Quantity) -> Array:
        age1, age2, _ = self.equilibrium(harvest_rate)
        return harvest_rate * Season(self).exploitable(age1, age2)

    def beverton_holt(self) -> tuple[Quantity, Quantity]:
        """α and β of recruits = α × spawners / (β + spawners). Equations 6 to 10, with γ = 1."""
        beta = self.unfished_biomass * (1 - self.steepness) / (5 * self.steepness - 1)
        per_recruit = self.spawner_weight * np.exp(-self.mortality(1) - self.mortality(2))
        return (beta + self.unfished_biomass) / per_recruit, beta

    def equilibrium(self, harvest_rate: Quantity) -> tuple[Array, Array, Array]:
        """The numbers at ages 1, 2 and 3 that a steady harvest rate leads to."""
        to_age2 = np.exp(-self.mortality(1)) * (1 - self.age1_selectivity * harvest_rate)
        to_age3 = to_age2 * np.exp(-self.mortality(2)) * (1 - harvest_rate)
        alpha, beta = self.beverton_holt()
        recruits = np.atleast_1d(np.maximum(alpha - beta / (self.spawner_weight * to_age3), 0))
        return recruits, recruits * to_age2, recruits * to_age3

    def balanced_harvest_rate(self, catch: float) -> float:
        """The lowest harvest rate at which one model yields `catch` for ever."""
        from scipy.optimize import brentq

        def surplus(rate: Quantity) -> Array:
            return self.steady_yield(rate) - catch

        if catch == 0:
            return 0.0
        rates = np.linspace(0, float(self.max_harvest_rate), 181)
        surpluses = surplus(rates)
        if surpluses.max() < 0:
            raise InputError(
                f"With these assumptions the stock could not have sustained its past catches: "
                f"they average {catch:.0f} t, and it yields "
                f"{surpluses.max() + catch:.0f} t at most.",
                ("assumptions",),
            )
        enough = int(np.argmax(surpluses >= 0))
        return float(brentq(lambda rate: surplus(rate)[0], rates[enough - 1], rates[enough]))


# The same for every seed, and slow next to the rest of the history.
_initial_harvest_rate = lru_cache(maxsize=256)(Biology.balanced_harvest_rate)


def biology_of(stock: Any) -> Biology:
    return Biology(*(getattr(stock, field.name) for field in fields(Biology)))


class Season:
    """One year of fishing and natural death, with the catch taken in two pulses."""

    def __init__(self, biology: Biology, mortality_multiplier: Quantity = 1) -> None:
        self._biology = biology
        young, old = (mortality_multiplier * biology.mortality(age) for age in (1, 2))
        self._quarter, self._young_half, self._three_quarters, self._two_months = (
            operand(np.exp(-young * part)) for part in (1 / 4, 1 / 2, 3 / 4, 1 / 6)
        )
        self._half = operand(np.exp(-old / 2))
        self._selectivity = operand(biology.age1_selectivity)
        self._max_harvest_rate = operand(biology.max_harvest_rate)
        self._age1_tonnes = operand(biology.age1_weight * self._selectivity * self._three_quarters)
        self._age2_tonnes = operand(biology.age2_weight * self._half)

    def age1_share_of_catch(self, age1: Array, age2: Array) -> Array:
        """By number. Equations 35 and 36."""
        young = self._biology.age1_selectivity * self._three_quarters * age1
        share: Array = young / (young + self._half * age2)
        return share

    def exploitable(self, age1: Array, age2: Array) -> Array:
        """Equations 12 to 14."""
        tonnes: Array = self._age1_tonnes * age1 + self._age2_tonnes * age2
        return tonnes

    def fish(
        self, age1: Array, age2: Array, catch: Array, trawl: float = 0
    ) -> tuple[Array, Array, dict[str, Array]]:
        """Next year's ages 2 and 3 (equations 2 and 3), and what can be observed (16 to 18)."""
        exploitable = self.exploitable(age1, age2)
        taken = np.minimum(catch, self._max_harvest_rate * exploitable)
        # Not taken / exploitable, whose rounding would put the futures at the cap in any order.
        rate = np.minimum(catch / exploitable, self._max_harvest_rate)
        age1_left = age1 * self._three_quarters * (ONE - self._selectivity * rate)
        age2_left = age2 * self._half * (ONE - rate)
        truth = {
            "catch": taken,
            "harvest_rate": rate,
            "exploitable_biomass": exploitable,
            "midyear_age1": age1 * self._young_half,
            "midyear_age2": age2_left,
            "preseason_age1": age1_left * self._two_months,
        }
        if trawl:
            # Trawlers take age 2 only, from what the divers leave.
            weight = self._biology.age2_weight
            truth["trawled"] = np.minimum(
                trawl, self._biology.max_harvest_rate * weight * age2_left
            )
            truth["midyear_age2"] = age2_left = age2_left - truth["trawled"] / weight
        return age1_left * self._quarter, age2_left * self._half, truth


class AgeStructuredDynamics:
    """The model in every future. Its state is the numbers at ages 1, 2 and 3."""

    reported: tuple[str, ...] = ()

    def __init__(self, stocks: Sequence[AgeStructuredStock], ensemble: Ensemble) -> None:
        names = [field.name for field in fields(Biology)]
        self._ensemble = ensemble
        self._biology = Biology(*(ensemble.spread(getattr(s, n) for s in stocks) for n in names))
        self._stocks = stocks
        self._assessed: dict[int, State] = {
            year: tuple(
                ensemble.spread(s.past_numbers[f"{year}_{age}"] for s in stocks)
                * np.ones(ensemble.size)
                for age in (1, 2, 3)
            )
            for year in range(ensemble.start_year, ensemble.first_year + 1)
            if stocks[0].past_numbers
        }
        alpha, self._beta = map(operand, self._biology.beverton_holt())
        self._spawner_weight = operand(self._biology.spawner_weight)
        multiplier = ensemble.spread(stock.mortality_multiplier for stock in stocks)
        self._past_season = Season(self._biology)
        self._future_season = Season(self._biology, multiplier)
        luck, carry_over = _recruitment_draws(stocks, ensemble)
        # By year: the weights on the year's own spawning, and on last year's recruits.
        self._own = list(alpha * luck * (1 - carry_over))
        self._carried = list(carry_over)
        self.unfished_biomass = self._biology.unfished_biomass

    def unfished(self) -> Truth:
        age1, age2, _ = self._biology.equilibrium(0.0)
        return self._past_season.fish(age1, age2, np.zeros(1))[2] | {"next_recruits": age1}

    def initial_state(self) -> State:
        if self._assessed:
            return self._assessed[self._ensemble.start_year]
        rate = self._ensemble.spread(
            _initial_harvest_rate(biology_of(s), s.initial_catch) for s in self._stocks
        )
        return tuple(age * np.ones(self._ensemble.size) for age in self._biology.equilibrium(rate))

    def step(
        self, state: State, year: int, catch: Array, quota: Quota | None = None
    ) -> tuple[State, Truth]:
        age1, age2, age3 = state
        row = self._ensemble.row(year)
        spawners = self._spawner_weight * age3
        recruits = self._own[row] * spawners / (self._beta + spawners) + self._carried[row] * age1
        season = self._past_season if year < self._ensemble.first_year else self._future_season
        next_age2, next_age3, truth = season.fish(age1, age2, catch)
        after = self._assessed.get(year + 1, (recruits, next_age2, next_age3))
        truth["biomass"], truth["next_recruits"] = spawners, after[0]
        return after, truth


def _recruitment_draws(
    stocks: Sequence[AgeStructuredStock], ensemble: Ensemble
) -> tuple[Array, Array]:
    """For the recruits spawned in each year: their luck, and the weight on the year before's.

    Luck is the bias-corrected deviation of equation 4, cut in a poor year. In the year after a
    poor one, recruitment is ρ × that year's + (1 − ρ) × its own, with ρ uniform.
    """
    sigma = ensemble.spread(stock.recruitment_sigma for stock in stocks)
    luck = np.exp(sigma * ensemble.normal("recruitment") - sigma**2 / 2)
    chances = [stock.poor_year_chance for stock in stocks]
    prone = [chance > 0 for chance in chances]
    poor = ensemble.uniform("poor year", only=prone) < ensemble.spread(chances)
    poor[: ensemble.row(ensemble.first_year)] = False
    luck *= np.where(poor, ensemble.spread(stock.poor_year_share for stock in stocks), 1)
    luck *= ensemble.spread(stock.mean_recruitment for stock in stocks)
    luck *= stocks[0].failure.survivors(ensemble)
    carry_over = np.zeros_like(luck)
    carry_over[1:] = poor[:-1] * ensemble.uniform("carry-over", only=prone)[1:]
    return luck, carry_over
