"""Pella–Tomlinson surplus production, for one or more species that share a TAC."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from plimsoll.models.dynamics import Output, Quota, State, Truth
from plimsoll.models.ensemble import Ensemble
from plimsoll.models.recruitment_failure import RecruitmentFailure
from plimsoll.schema import Frozen, Id, Name
from plimsoll.series import Array, Quantity

# A stock is never quite gone, so that its indices have logarithms.
_LEAST_DEPLETION = 1e-6


class Curve:
    """MSY × n^(n/(n−1)) / (n−1) × (x − xⁿ), where x = B/K. n = 2 is Schaefer's, and n = 1 Fox's."""

    def __init__(self, unfished: Quantity, msy: Quantity, shape: Quantity) -> None:
        self._unfished = unfished
        self._excess = excess = np.where(shape == 1, 1e-9, shape - 1)
        self._scale = -msy * np.exp(np.log1p(excess) * (1 + excess) / excess) / excess

    def production(self, biomass: Quantity) -> Array:
        depletion = biomass / self._unfished
        production: Array = self._scale * depletion * np.expm1(self._excess * np.log(depletion))
        return production


def surplus_production(
    biomass: Quantity, unfished: Quantity, msy: Quantity, shape: Quantity
) -> Array:
    return Curve(unfished, msy, shape).production(biomass)


def depletion_at_msy(shape: Quantity) -> Array:
    excess = np.where(shape == 1, 1e-9, shape - 1)
    return np.asarray(np.exp(-np.log1p(excess) / excess))


class Species(Frozen):
    label: Name
    unfished_biomass: float = Field(gt=0, le=1e12)
    msy: float = Field(gt=0, le=1e12)
    shape: float = Field(ge=0.1, le=10)
    initial_biomass: float = Field(gt=0, le=1e12, description="At the start of the history.")
    process_sigma: float = Field(ge=0, le=1, description="Of the logarithm of next year's biomass.")
    process_correlation: float = Field(default=0, ge=0, lt=1)
    process_mean_of_one: bool = Field(
        default=True, description="Or else a median of 1, as a state-space fit supposes."
    )
    past_biomass: dict[str, Annotated[float, Field(gt=0, le=1e13)]] = Field(
        default_factory=dict, max_length=201, description="By year, in place of the equation's."
    )
    past_surplus: float = Field(
        default=0, ge=-1e12, le=1e12, description="Production above the curve in each past year, t."
    )
    catchability: float = Field(default=1, gt=0, le=1e6, description="Against the other species'.")
    limit: float | None = Field(
        default=None,
        ge=1e-4,
        le=1,
        description="Among several species, its own limit as a share of its unfished biomass.",
    )


class ProductionStock(Frozen):
    kind: Literal["production"] = "production"
    species: dict[Id, Species] = Field(min_length=1, max_length=4)
    mix_sigma: float = Field(default=0, ge=0, le=2, description="Of the first one's catchability.")
    max_harvest_rate: float = Field(default=0.9, gt=0, lt=1)
    # The rest act on the projection only, for robustness trials.
    sigma_multiplier: float = Field(default=1, ge=0, le=5, description="Of the process error.")
    production_multiplier: float = Field(default=1, gt=0, le=3)
    failure: RecruitmentFailure = RecruitmentFailure()

    def outputs(self) -> Iterator[Output]:
        for name, species in self.species.items() if len(self.species) > 1 else ():
            yield Output("fishery", name, species.label, "Species")
            yield Output(
                "species", name, species.label, "Species", headline=True, limit=species.limit
            )

    def replacement_rate(self, depletion: float) -> float:
        """The harvest rate that production makes good with every species at this depletion."""
        stocks = [(depletion * each.unfished_biomass, each) for each in self.species.values()]
        gain = sum(surplus_production(b, s.unfished_biomass, s.msy, s.shape) for b, s in stocks)
        return max(float(gain), 0) / sum(biomass for biomass, _ in stocks)


class _Population:
    """One species in every future."""

    def __init__(self, name: str, stocks: Sequence[ProductionStock], ensemble: Ensemble) -> None:
        def spread(field: str) -> Quantity:
            return ensemble.spread(getattr(stock.species[name], field) for stock in stocks)

        self.unfished, self.initial = spread("unfished_biomass"), spread("initial_biomass")
        self.catchability = spread("catchability")
        self._curve = Curve(self.unfished, spread("msy"), spread("shape"))
        self._past_surplus = spread("past_surplus")
        self._first = ensemble.row(ensemble.first_year)
        self._productivity = stocks[0].production_multiplier * stocks[0].failure.survivors(ensemble)

        self._given = {
            ensemble.row(int(year)): ensemble.spread(
                s.species[name].past_biomass[year] for s in stocks
            )
            for year in stocks[0].species[name].past_biomass
        }
        sigma = spread("process_sigma") * ensemble.spread(each.sigma_multiplier for each in stocks)
        noise = ensemble.projected_run(f"production of {name}", spread("process_correlation"))
        self._luck = np.exp(sigma * noise - spread("process_mean_of_one") * sigma**2 / 2)

    def grown(self, biomass: Array, catch: Array, row: int) -> Array:
        if row < self._first and row + 1 in self._given:
            return self._given[row + 1] * np.ones_like(biomass)
        production = self._curve.production(biomass)
        if row < self._first:
            after = biomass + production + self._past_surplus - catch
        else:
            gain = np.where(production > 0, production * self._productivity[row], production)
            after = (biomass + gain - catch) * self._luck[row - self._first]
        held: Array = np.maximum(after, _LEAST_DEPLETION * self.unfished)
        return held


class ProductionDynamics:
    """The state is each species' biomass at the start of the year.

    The catch falls on the species by catchability × biomass, whatever the rule intended.
    """

    def __init__(self, stocks: Sequence[ProductionStock], ensemble: Ensemble) -> None:
        self._ensemble = ensemble
        self._populations: Mapping[str, _Population] = {
            name: _Population(name, stocks, ensemble) for name in stocks[0].species
        }
        self._max_rate = ensemble.spread(stock.max_harvest_rate for stock in stocks)
        sigma = ensemble.spread(stock.mix_sigma for stock in stocks)
        varies = np.any(sigma)
        self._mix = np.exp(sigma * ensemble.normal("species mix")) if varies else None
        self.unfished_biomass: Quantity = sum(each.unfished for each in self._populations.values())
        several = len(self._populations) > 1
        self.reported = tuple(f"catch_{name}" for name in self._populations if several)

    def unfished(self) -> Truth:
        parts = {f"biomass_{n}": np.atleast_1d(p.unfished) for n, p in self._populations.items()}
        return parts | {"biomass": np.atleast_1d(self.unfished_biomass)}

    def initial_state(self) -> State:
        return tuple(p.initial * np.ones(self._ensemble.size) for p in self._populations.values())

    def step(
        self, state: State, year: int, catch: Array, quota: Quota | None = None
    ) -> tuple[State, Truth]:
        row = self._ensemble.row(year)
        pairs = list(zip(self._populations.items(), state, strict=True))
        exposed = [population.catchability * biomass for (_, population), biomass in pairs]
        if self._mix is not None:
            exposed[0] = exposed[0] * self._mix[row]
        whole = sum(exposed[1:], exposed[0])

        truth: Truth = {}
        after = []
        for ((name, population), biomass), part in zip(pairs, exposed, strict=True):
            taken = np.minimum(catch * (part / whole), self._max_rate * biomass)
            after.append(population.grown(biomass, taken, row))
            truth[f"catch_{name}"], truth[f"biomass_{name}"] = taken, biomass
            truth[f"depletion_{name}"] = biomass / population.unfished
        for total in ("catch", "biomass"):
            parts = [truth[f"{total}_{name}"] for name in self._populations]
            truth[total] = sum(parts[1:], parts[0])
        truth["harvest_rate"] = truth["catch"] / truth["biomass"]
        return tuple(after), truth
