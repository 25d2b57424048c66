"""The assessment's history, worked out again by the equations that the projection uses."""

from dataclasses import dataclass

import numpy as np

from plimsoll.fitting.imported.assessed import Assessed
from plimsoll.models.cohorts.equations import Deaths, aged
from plimsoll.models.cohorts.equilibrium import per_recruit
from plimsoll.series import Array


@dataclass(frozen=True)
class History:
    """`numbers` is [class, year], `catches` [fleet, year] and `surveys` [survey, year]."""

    numbers: Array
    next_numbers: Array
    deaths: Deaths
    biomass: Array
    catches: Array
    surveys: list[Array]

    @property
    def catch(self) -> Array:
        return np.asarray(self.catches.sum(axis=0))


def replay(assessed: Assessed, from_recruits: bool) -> History:
    """With the numbers as given, or with only the first year's and the recruits as given."""
    fishing = np.sum([fleet.fishing for fleet in assessed.fleets], axis=0)
    deaths = Deaths.under(assessed.mortality.T, fishing.T, assessed.pope)
    numbers, ages = assessed.numbers.T.copy(), len(assessed.ages)

    def after(year: int) -> Array:
        survivors = (numbers[:, year] * deaths.survival[:, year])[:, None]
        return aged(survivors, len(assessed.sexes), assessed.plus_group)[:, 0]

    older = np.arange(len(numbers)) % ages > 0
    for year in range(1, len(assessed.years)) if from_recruits else ():
        numbers[older, year] = after(year - 1)[older]
    alive = deaths.alive_after(
        assessed.mortality_before_spawning.T, assessed.fishing_before_spawning.T
    )
    spawning = numbers * alive * assessed.fecundity.T
    if assessed.recruitment and not assessed.lag:
        # The year's recruits come after its spawning. Stock Synthesis's first year has R₀ there.
        unfished = assessed.recruitment.unfished_recruits * np.array(assessed.sexes)
        spawning[~older] = 0
        spawning[~older, 0] = unfished * assessed.fecundity[0, ~older]
    exposed = numbers * deaths.exposure
    return History(
        numbers,
        after(-1) if assessed.next_numbers is None else assessed.next_numbers,
        deaths,
        spawning.sum(axis=0),
        np.array([(exposed * (f.fishing * f.weight).T).sum(axis=0) for f in assessed.fleets]),
        [
            (numbers * deaths.seen_at(survey.timing) * survey.selectivity.T).sum(axis=0)
            for survey in assessed.surveys
        ],
    )


def virgin_per_recruit(assessed: Assessed) -> float:
    """Spawning output with no fishing and the first year's biology."""
    mortality, fecundity = assessed.virgin or (assessed.mortality[0], assessed.fecundity[0])
    deaths = Deaths.under(mortality[:, None], np.zeros(1), False)
    numbers = per_recruit(deaths.survival, assessed.sexes, assessed.plus_group)
    alive = deaths.alive_after(assessed.mortality_before_spawning[:1].T, 0)
    return float(fecundity @ (numbers * alive)[:, 0])
