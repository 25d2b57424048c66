"""The penalised likelihood of Plagányi et al. (2016), equations 31 to 41.

A parameter set is a column: ln K, the mortalities and selectivities that are free, and then the
recruitment residuals. The stock itself is the operating model's.
"""

from bisect import bisect_right
from dataclasses import replace

import numpy as np

from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.fitting.assessment_spec import FISHERY, AssessmentSpec, Records, published_indices
from plimsoll.fitting.data import Yearly
from plimsoll.fitting.results import unknown_errors
from plimsoll.models.age_structured import Biology, Season, biology_of
from plimsoll.series import Array, stack

_SHORTFALL_PENALTY = 1e3


class AssessmentLikelihood:
    def __init__(self, spec: AssessmentSpec, records: Records) -> None:
        self._spec, self._records = spec, records
        self._published = biology_of(load_fishery(FISHERY).world.stock)
        years = records.years
        changes = sorted({year for year in spec.selectivity_changes if year in years[1:]})
        self.periods = [years.start, *changes]
        aged = records.age1_shares.get("catch_age1", {})
        # A period with no ages in its catch takes the nearest one's selectivity, if any has them.
        informed = sorted({self._period(year) for year in aged})
        self._lender = [
            min(informed, key=lambda p: abs(p - own), default=None)
            for own in range(len(self.periods))
        ]

        largest = max(records.catch.values()) + max(records.trawl.values(), default=0) or 1.0
        # Each is (start, lower bound, upper bound), and is estimated as its logarithm.
        self.free = {"k": (8 * largest, largest / 2, 200 * largest)}
        if spec.natural_mortality is None:
            self.free["natural_mortality"] = (0.6, 0.05, 2)
        if spec.age_dependent_mortality:
            self.free["age_mortality"] = (0.2, 0.001, 3)
        self.free |= {f"selectivity_{self.periods[p]}": (0.1, 0.001, 1) for p in informed}

        observed = [*records.indices.values(), *records.age1_shares.values(), records.benchmark]
        first = spec.first_residual_year or min(min(each) for each in observed if each) - 4
        # Up to the recruits of the year after the data, which a survey of age 0 sees.
        self.residual_years = range(min(max(first, years.start + 1), years.stop), years.stop + 1)
        logs = np.log(list(self.free.values()))
        count = len(self.residual_years)
        self.start: Array = np.concatenate([logs[:, 0], np.zeros(count)])
        self.bounds: Array = np.concatenate([logs[:, 1:], np.tile([-5.0, 5.0], (count, 1))])

    def parameters(self, sets: Array) -> dict[str, Array]:
        values = dict(zip(self.free, np.exp(sets), strict=False))
        same = np.ones(sets.shape[1])
        values.setdefault("natural_mortality", (self._spec.natural_mortality or 0) * same)
        values.setdefault("age_mortality", 0 * same)
        for start, lender in zip(self.periods, self._lender, strict=True):
            values[f"selectivity_{start}"] = (
                self._published.age1_selectivity * same
                if lender is None
                else values[f"selectivity_{self.periods[lender]}"]
            )
        return values

    def biology(self, values: dict[str, Array], period: int) -> Biology:
        return replace(
            self._published,
            unfished_biomass=values["k"],
            natural_mortality=values["natural_mortality"],
            age_mortality=values["age_mortality"],
            steepness=self._spec.steepness,
            age1_selectivity=values[f"selectivity_{self.periods[period]}"],
        )

    def stock(self, sets: Array) -> dict[str, Array]:
        """True quantities as [year, set]. The numbers at age also have the year after the data."""
        values, records = self.parameters(sets), self._records
        biologies = [self.biology(values, period) for period in range(len(self.periods))]
        seasons = [Season(biology) for biology in biologies]
        alpha, beta = biologies[0].beverton_holt()
        residuals = dict(zip(self.residual_years, sets[len(self.free) :], strict=True))
        states, truths = [biologies[0].equilibrium(0.0)], []
        for year in records.years:
            age1, age2, age3 = states[-1]
            season = seasons[self._period(year)]
            spawners = self._published.spawner_weight * age3
            recruits = alpha * spawners / (beta + spawners)
            if year + 1 in residuals:
                recruits = recruits * np.exp(
                    residuals[year + 1] - self._spec.recruitment_sigma**2 / 2
                )
            wanted, trawl = np.array([records.catch[year]]), records.trawl.get(year, 0)
            next_age2, next_age3, truth = season.fish(age1, age2, wanted, trawl)
            truth["shortfall"] = 1 - (truth["catch"] + truth.get("trawled", 0) + 1e-9) / (
                wanted + trawl + 1e-9
            )
            truth["next_recruits"] = recruits
            truth["catch_age1"] = season.age1_share_of_catch(age1, age2)
            truth["survey_age1"] = age1 / (age1 + age2)
            truth.pop("trawled", None)
            truths.append(truth)
            states.append((recruits, next_age2, next_age3))
        tables = {name: stack([truth[name] for truth in truths]) for name in truths[0]}
        tables |= {f"age{age + 1}": stack([state[age] for state in states]) for age in range(3)}
        tables["benchmark"] = (tables["midyear_age1"] + tables["midyear_age2"]) / 1000
        return tables | {"biomass": self._published.spawner_weight * tables["age3"]}

    def log_scale(self, name: str, stock: dict[str, Array]) -> tuple[Array, Array]:
        """An index's ln q (equation 33), and its residuals."""
        values = self._records.indices[name]
        abundance = self.at(stock[published_indices()[name].observes], values)
        gaps = _logs(values) - self._spec.power(name) * np.log(abundance)
        return gaps.mean(axis=0), gaps - gaps.mean(axis=0)

    def at(self, table: Array, values: Yearly) -> Array:
        return table[[year - self._records.years.start for year in values]]

    def misfit(self, sets: Array) -> Array:
        stock, records = self.stock(sets), self._records
        misfit = _SHORTFALL_PENALTY * (stock["shortfall"] ** 2).sum(axis=0)
        for name in records.indices:
            residuals = self.log_scale(name, stock)[1]
            if name in records.errors:
                misfit += _known_errors(residuals, records.errors[name])
            else:
                misfit += unknown_errors((residuals**2).sum(axis=0), len(residuals))
        for name, shares in records.age1_shares.items():
            misfit += _adjusted_lognormal(
                np.array(list(shares.values()))[:, None], self.at(stock[name], shares)
            )
        if benchmark := records.benchmark:
            residuals = _logs(benchmark) - np.log(self.at(stock["benchmark"], benchmark))
            misfit += _known_errors(residuals, records.errors["benchmark"])
        return np.asarray(misfit + self._recruitment_penalty(sets[len(self.free) :]))

    def _recruitment_penalty(self, residuals: Array) -> Array:
        """Equation 40, with the first year's term that the paper leaves out."""
        rho, sigma = self._spec.recruitment_correlation, self._spec.recruitment_sigma
        fresh = (residuals[1:] - rho * residuals[:-1]) / np.sqrt(1 - rho**2)
        return np.asarray((residuals[0] ** 2 + (fresh**2).sum(axis=0)) / (2 * sigma**2))

    def _period(self, year: int) -> int:
        return bisect_right(self.periods, year) - 1


def _logs(values: Yearly) -> Array:
    return np.log(list(values.values()))[:, None]


def _known_errors(residuals: Array, errors: Yearly) -> Array:
    """Equations 32 and 39."""
    sigmas = np.array(list(errors.values()))[:, None]
    return np.asarray((np.log(sigmas) + residuals**2 / (2 * sigmas**2)).sum(axis=0))


def _adjusted_lognormal(age1: Array, predicted: Array) -> Array:
    """Equation 34 over both ages, with σ at its best value.

    That value weights each residual by its proportion. Equation 37 prints it without.
    """
    predicted = np.clip(predicted, 1e-9, 1 - 1e-9)
    observed, expected = (np.concatenate([share, 1 - share]) for share in (age1, predicted))
    squares = (observed * np.log(observed / expected) ** 2).sum(axis=0)
    return np.asarray(unknown_errors(squares, len(observed)) - np.log(observed).sum() / 2)
