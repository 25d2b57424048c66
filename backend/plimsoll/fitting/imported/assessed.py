"""An assessment's results as one annual stock, whatever program made them."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from plimsoll.models.cohorts.stock import Gear, Recruitment
from plimsoll.series import Array


@dataclass
class PastFleet:
    """`fishing` (of the fish killed) and `weight` are [year, class]."""

    label: str
    fishing: Array
    weight: Array


@dataclass
class PastSurvey:
    """`selectivity` is [year, class], times the weight if the index counts weight."""

    label: str
    kind: Literal["survey", "cpue"]
    values: dict[int, float]
    selectivity: Array
    timing: float | None


@dataclass
class Outlook:
    """The biology and fishing that the future and the reference points use."""

    mortality: Array
    fecundity: Array
    # As the past fleets, with shares that are yet to be set, and None for one that has stopped.
    gears: list[Gear | None]
    f_shares: Array
    surveys: list[Array]


@dataclass
class Growth:
    mean: Array
    spread: Array


@dataclass
class Reported:
    """The assessment's own figures, for comparison. The CVs are of the latest stock."""

    biomass: dict[int, float] = field(default_factory=dict)
    catch: dict[int, float] = field(default_factory=dict)
    points: dict[str, float] = field(default_factory=dict)
    biomass_cv: float | None = None
    unfished_cv: float | None = None
    depletion_cv: float | None = None
    deviations: dict[int, float] = field(default_factory=dict)


@dataclass
class Assessed:
    """Tables are [year, class], over the years that have a catch."""

    origin: str
    program: str
    years: range
    ages: range
    sexes: list[float]
    plus_group: bool
    numbers: Array
    mortality: Array
    fecundity: Array
    mortality_before_spawning: Array
    fishing_before_spawning: Array
    fleets: list[PastFleet]
    surveys: list[PastSurvey]
    outlook: Outlook
    reported: Reported
    # Without a curve of its own, the numbers are taken as given and a curve is fitted to them.
    recruitment: Recruitment | None = None
    next_numbers: Array | None = None
    growth: Growth | None = None
    # Mortality and fecundity by class without fishing, if they are not the first year's.
    virgin: tuple[Array, Array] | None = None
    pope: bool = False
    folded: bool = False
    in_tonnes: bool = True
    simplified: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def highest_f(self) -> float:
        """Of any fleet in the future: twice the highest in the past, within reason."""
        highest = max(fleet.fishing.max() for fleet in self.fleets)
        return float(np.clip(np.ceil(2 * highest), 3, 20))

    @property
    def lag(self) -> int:
        """Fish that a fitted curve gives at age 0 after a late spawning are of the year before."""
        late = self.recruitment is None and self.mortality_before_spawning.max() >= 0.5
        return max(self.ages.start, int(late))
