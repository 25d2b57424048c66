"""The stock's parameters. A list by class holds the first sex's ages, and then the second's."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from plimsoll.models.dynamics import Output
from plimsoll.models.recruitment_failure import RecruitmentFailure
from plimsoll.schema import Frozen, Id, Title
from plimsoll.series import Array

MOST_AGES, MOST_FLEETS, MOST_HISTORY_YEARS = 100, 30, 200

Amount = Annotated[float, Field(ge=0, le=1e18)]
Share = Annotated[float, Field(ge=0, le=1)]
ByClass = Annotated[list[Amount], Field(max_length=2 * MOST_AGES + 2)]
SharesByClass = Annotated[list[Share], Field(max_length=2 * MOST_AGES + 2)]
ByYear = Annotated[list[Amount], Field(max_length=MOST_HISTORY_YEARS)]
Curve = Literal["beverton-holt", "ricker", "hockey-stick", "survival"]


class Gear(Frozen):
    """A fleet. Its catch, which the TAC covers, is every fish that it kills."""

    label: Title
    share: Share = Field(description="Its part of the TAC.")
    selectivity: ByClass = Field(description="Of all that it brings aboard.")
    weight: ByClass = Field(description="Tonnes for each unit of the numbers that it kills.")
    retention: SharesByClass | None = Field(default=None, description="By default all is kept.")
    discard_mortality: SharesByClass | None = Field(default=None, description="By default all die.")
    landed_weight: ByClass | None = None

    def deadliness(self) -> Array:
        """The selectivity of the deaths."""
        kept, dying = np.array(self.retention or 1.0), np.array(self.discard_mortality or 1.0)
        return np.asarray(np.array(self.selectivity) * (kept + (1 - kept) * dying))

    def landing(self) -> Array:
        """Tonnes landed, on the same scale as deadliness × weight."""
        kept = np.array(self.selectivity) * np.array(self.retention or 1.0)
        return np.asarray(kept * np.array(self.landed_weight or self.weight))


class Survey(Frozen):
    """What an index follows."""

    selectivity: ByClass = Field(description="Times the weight, if it counts weight.")
    timing: Share | None = Field(description="As a fraction of the year. Null is all year round.")


class Recruitment(Frozen):
    """Recruits are the curve's times a deviation whose mean is 1."""

    curve: Curve
    unfished_recruits: float = Field(gt=0, le=1e18)
    steepness: float = Field(
        default=1, gt=0.2, le=1e4, description="Recruits at a fifth of the unfished stock."
    )
    survival_gain: Share = Field(default=0.5, description="Of the survival curve: z_frac.")
    survival_shape: float = Field(default=1, gt=0, le=20, description="Of the survival curve: β.")
    lag: int = Field(default=0, ge=0, le=30, description="Years from spawning to the first age.")
    sigma: float = Field(ge=0, le=3)
    correlation: float = Field(default=0, ge=0, lt=1)

    @model_validator(mode="after")
    def _levels_off(self) -> Self:
        if self.curve == "beverton-holt" and self.steepness > 1:
            raise ValueError("A Beverton–Holt curve's steepness is at most 1.")
        return self


class Lengths(Frozen):
    """Normal lengths in the middle of the year, for the mean length of the catch."""

    mean: ByClass
    spread: ByClass
    first_capture: float = Field(ge=0, description="Lc: smaller fish are not in the mean.")
    asymptote: float = Field(gt=0, description="L∞.")
    growth_rate: float = Field(gt=0, description="von Bertalanffy's k.")


class CohortStock(Frozen):
    kind: Literal["cohorts"] = "cohorts"
    sexes: list[Share] = Field(
        default=[1.0], min_length=1, max_length=2, description="Each one's share of the recruits."
    )
    plus_group: bool = True
    mortality: list[Annotated[float, Field(gt=0, le=20)]] = Field(
        min_length=2, max_length=2 * MOST_AGES + 2
    )
    fecundity: ByClass = Field(description="Spawning output for each unit of numbers.")
    mortality_before_spawning: SharesByClass | None = None
    fishing_before_spawning: SharesByClass | None = None
    fleets: dict[Id, Gear] = Field(min_length=1, max_length=MOST_FLEETS)
    surveys: dict[Id, Survey] = Field(default_factory=dict, max_length=20)
    lengths: Lengths | None = None
    recruitment: Recruitment
    catch_equation: Literal["baranov", "pope"] = "baranov"
    highest_f: float = Field(default=3, gt=0, le=20, description="Of any one fleet.")
    unfished_biomass: float = Field(gt=0, le=1e18, description="What depletion is measured by.")
    numbers: ByClass = Field(
        description="As the projection starts. A first age of zero is drawn from the curve."
    )
    past: dict[str, ByYear] = Field(
        max_length=30, description="biomass, fishable and each survey_<id>, from start_year."
    )
    start_sigma: float = Field(default=0, ge=0, le=2, description="Of today's numbers.")
    scale_sigma: float = Field(default=0, ge=0, le=2, description="Of the unfished stock.")
    start_correlation: float = Field(default=0, ge=-1, le=1, description="Between those two.")
    # The rest are for assumptions, alternatives and trials. None changes the past.
    uncertainty_multiplier: float = Field(default=1, ge=0, le=5)
    start_multiplier: float = Field(default=1, gt=0, le=5)
    sigma_multiplier: float = Field(default=1, ge=0, le=5)
    mortality_multiplier: float = Field(default=1, gt=0, le=5)
    recruitment_multiplier: float = Field(default=1, gt=0, le=10)
    failure: RecruitmentFailure = RecruitmentFailure()

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        classes = len(self.mortality)
        parts = [self, *self.fleets.values(), *self.surveys.values(), self.lengths or ()]
        for name, value in (pair for part in parts for pair in part):
            if isinstance(value, list) and name != "sexes" and len(value) != classes:
                raise ValueError(f"{name} has {len(value)} values, and mortality has {classes}.")
        if classes % len(self.sexes) or not 2 <= self.ages <= MOST_AGES + 1:
            raise ValueError(f"Each sex needs the same ages, from 2 to {MOST_AGES + 1} of them.")
        shares = {"sexes": sum(self.sexes), "fleets": sum(f.share for f in self.fleets.values())}
        for name, whole in shares.items():
            if abs(whole - 1) > 0.005:
                raise ValueError(f"The shares of the {name} add up to {whole:g}, not to 1.")
        for gear in self.fleets.values():
            if not gear.deadliness() @ gear.weight > 0:
                raise ValueError(f"The fleet {gear.label} can catch nothing.")
        if not any(self.fecundity):
            raise ValueError("No age has any fecundity.")
        return self

    @property
    def ages(self) -> int:
        return len(self.mortality) // len(self.sexes)

    @property
    def has_discards(self) -> bool:
        return any(gear.retention for gear in self.fleets.values())

    def fishable(self) -> Array:
        """The weight by class of the stock that the harvest rate is a share of."""
        gears = self.fleets.values()
        return np.asarray(
            sum(g.share * g.deadliness() / g.deadliness().max() * g.weight for g in gears)
        )

    def outputs(self) -> Iterator[Output]:
        for name, gear in self.fleets.items() if len(self.fleets) > 1 else ():
            yield Output("catch", name, gear.label, "Fleets")
        if self.has_discards:
            yield Output("catch", "landed", "Landed", "Fleets")
