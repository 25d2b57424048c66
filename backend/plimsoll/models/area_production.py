"""A stand-in for the west coast lobster's size-structured models.

In each area B(t+1) = B(t) + G(t) − removals. Production G rises with somatic growth, varies with
recruitment, and falls to zero with the stock. "biomass" is that at the end of the season.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from plimsoll.models.dynamics import Output, Quota, State, Truth
from plimsoll.models.ensemble import Ensemble
from plimsoll.models.recruitment_failure import RecruitmentFailure
from plimsoll.schema import Frozen, Id, Name, YearKey
from plimsoll.series import MISSING, Array, Quantity

_SECTORS = {
    "offshore": "Offshore",
    "nearshore": "Nearshore",
    "subsistence": "Subsistence",
    "recreational": "Recreational",
}
_COMMERCIAL = ("offshore", "nearshore")
_NONE = np.zeros(1)

# {sector: {area: tonnes}}
_Parts = dict[str, Array]
_Plan = dict[str, _Parts]


class Area(Frozen):
    label: Name
    biomass: float = Field(gt=0, le=1e9, description="When the stock's dynamics start, t.")
    production: float = Field(gt=0, le=1e9, description="At low growth and median recruitment, t.")
    production_per_mm: float = Field(ge=0, le=1e9, description="For each mm of faster growth, t.")
    recruitment_sigma: float = Field(ge=0, le=3, description="Of the level that a future keeps.")
    commercial_share: float = Field(
        ge=0, le=1, description="Of a TAC that has no split of its own."
    )
    nearshore_share: float = Field(ge=0, le=1, description="Of this area's part of such a TAC.")
    recreational_share: float = Field(ge=0, le=1, description="Poaching is split the same way.")
    past_levels: dict[YearKey, Annotated[float, Field(ge=1e-3, le=1e3)]] = Field(
        default_factory=dict,
        max_length=60,
        description="The stock that indices saw before the dynamics start, over `biomass`.",
    )

    def past_level(self, year: int) -> float:
        """That of the nearest season given, or 1 if none is."""
        nearest = min(self.past_levels, key=lambda given: abs(given - year), default=year)
        return self.past_levels.get(nearest, 1)


class AreaStock(Frozen):
    kind: Literal["areas"] = "areas"
    areas: dict[Id, Area] = Field(min_length=1, max_length=10)
    unfished_biomass: float = Field(gt=0, le=1e12)
    first_season: int = Field(description="Before it the stock is not modelled.")
    low_growth: float = Field(gt=0, le=20, description="mm")
    final_growth: float = Field(gt=0, le=20, description="mm")
    years_to_final_growth: float = Field(ge=1, le=100)
    recruitment_correlation: float = Field(ge=0, le=1, description="Between areas.")
    yearly_sigma: float = Field(ge=0, le=2, description="Of recruitment, around a future's level.")
    half_production_at: float = Field(gt=0, le=10, description="As a share of the first biomass.")
    max_harvest_rate: float = Field(gt=0, lt=1)
    recreational: float = Field(ge=0, le=1e9, description="Added to a TAC that has no sectors, t.")
    poaching: float = Field(ge=0, le=1e9, description="What the rule is told, t.")
    past_other_catch: dict[str, float] = Field(
        default_factory=dict, description="Recreational and subsistence catch by season, t."
    )
    suspend_low_areas: bool = True
    moved_when_suspended: float = Field(
        default=0, ge=0, le=1, description="The share of a suspended area's catch taken elsewhere."
    )
    follow_recorded_indices: bool = Field(
        default=False, description="Condition the modelled seasons before a late start on them."
    )
    recent_recruitment_lasts: bool = Field(
        default=False, description="Keep the level of recruitment that those seasons imply."
    )
    # The rest act on the projection only, for robustness trials.
    poaching_multiplier: float = Field(default=1, ge=0, le=10)
    failure: RecruitmentFailure = RecruitmentFailure()

    def outputs(self) -> Iterator[Output]:
        for name, area in self.areas.items():
            yield Output("fishery", name, area.label, "Areas")
            yield Output(
                "catch", f"offshore_{name}", f"{area.label} offshore", "Areas", drawn=False
            )
            yield Output("stock", name, area.label, "Areas")
        for sector, label in _SECTORS.items():
            yield Output("catch", sector, label, "Sectors")
        group = "Low Abundance rule"
        yield Output("event", "low_abundance", "the Low Abundance rule fires", group)
        yield Output("event", "suspended", "an area is suspended", group, headline=True)
        for name, area in self.areas.items():
            yield Output("event", f"low_abundance_{name}", f"it fires in {area.label}", group)
            yield Output("event", f"suspended_{name}", f"{area.label} is suspended", group)

    def replacement_rate(self, depletion: float) -> float:
        """The harvest rate that low growth and median recruitment make good at this depletion."""
        areas, half = self.areas.values(), self.half_production_at
        first, usual = sum(area.biomass for area in areas), sum(area.production for area in areas)
        return usual * (1 + half) / (half * first + depletion * self.unfished_biomass)


class AreaDynamics:
    """The state is each area's biomass at the start of the season."""

    reported: tuple[str, ...] = ("other_catch", "poaching")

    def __init__(self, stocks: Sequence[AreaStock], ensemble: Ensemble) -> None:
        self._stock = stock = stocks[0]
        self._ensemble = ensemble
        self.unfished_biomass: Quantity = stock.unfished_biomass

        seasons = (np.array(ensemble.years) - ensemble.first_year + 1)[:, None]
        progress = np.clip(seasons / ensemble.spread(s.years_to_final_growth for s in stocks), 0, 1)
        faster = progress * ensemble.spread(s.final_growth - s.low_growth for s in stocks)
        self._growth = stock.low_growth + faster

        self._usual = {
            name: np.maximum(area.production + area.production_per_mm * faster, 0)
            * stock.failure.survivors(ensemble)
            for name, area in stock.areas.items()
        }
        # A future keeps one level of recruitment, as the 2007 models did not know today's.
        streams = ["recruitment level", *(f"recruitment level in {name}" for name in stock.areas)]
        self._levels = np.array([ensemble.normal(stream)[0] for stream in streams])
        self._yearly = np.array([ensemble.normal(f"recruitment in {name}") for name in stock.areas])
        self._production = {name: np.empty(self._yearly.shape[1:]) for name in stock.areas}
        self._set_production(slice(None), self._levels, self._yearly)

        first = max(stock.first_season, ensemble.start_year)
        last = max(first, ensemble.first_year) if stock.follow_recorded_indices else first
        self.conditioned_seasons = range(first, last)
        self._conditioned_rows = slice(ensemble.row(first), ensemble.row(last))

    @property
    def past_draws(self) -> Array:
        """[draw, future]: the levels of recruitment, then each area's conditioned seasons."""
        return np.vstack([self._levels, *self._yearly[:, self._conditioned_rows]])

    def replace_past_draws(self, draws: Array) -> None:
        levels, yearly = self._unpacked(draws)
        if self._stock.recent_recruitment_lasts:
            self._set_production(slice(None), levels, self._yearly)
        self._set_production(self._conditioned_rows, levels, yearly)

    def replay(self, catches: Mapping[int, float]) -> Callable[[Array], Truth]:
        """From other `past_draws` to each area's opening stock, [conditioned season, column]."""
        stock, areas = self._stock, self._stock.areas
        first, usual, recreational = (
            np.array([[getattr(area, field)] for area in areas.values()])
            for field in ("biomass", "production", "recreational_share")
        )
        wanted = []
        for year in self.conditioned_seasons[:-1]:
            plan, poaching = self._plan(year, np.array([catches[year]]), None)
            legal = [_total([parts[name] for parts in plan.values()]) for name in areas]
            wanted.append(np.array(legal) + poaching * recreational)

        def opening_stocks(draws: Array) -> Truth:
            luck = self._luck(*self._unpacked(draws))
            stocks = [first * np.ones(draws.shape[1])]
            for season, tonnes in enumerate(wanted):
                taken = np.minimum(tonnes, stock.max_harvest_rate * stocks[-1])
                stocks.append(self._grown(stocks[-1], first, usual * luck[:, season]) - taken)
            return dict(zip((f"abundance_{n}" for n in areas), np.stack(stocks, 1), strict=True))

        return opening_stocks

    def _unpacked(self, draws: Array) -> tuple[Array, Array]:
        count = len(self._stock.areas)
        return draws[: count + 1], draws[count + 1 :].reshape(count, -1, draws.shape[1])

    def _luck(self, levels: Array, yearly: Array) -> Array:
        """Recruitment against its median level, [area, season, future]."""
        stock, shared = self._stock, self._stock.recruitment_correlation
        sigmas = np.array([[area.recruitment_sigma] for area in stock.areas.values()])
        level = sigmas * (levels[0] * np.sqrt(shared) + levels[1:] * np.sqrt(1 - shared))
        luck: Array = np.exp(
            level[:, None] + stock.yearly_sigma * yearly - stock.yearly_sigma**2 / 2
        )
        return luck

    def _set_production(self, rows: slice, levels: Array, yearly: Array) -> None:
        for (name, usual), luck in zip(
            self._usual.items(), self._luck(levels, yearly), strict=True
        ):
            self._production[name][rows] = luck * usual[rows]

    def unfished(self) -> Truth:
        return {}

    def initial_state(self) -> State:
        return tuple(np.array([area.biomass]) for area in self._stock.areas.values())

    def step(
        self, state: State, year: int, catch: Array, quota: Quota | None = None
    ) -> tuple[State, Truth]:
        stock, row = self._stock, self._ensemble.row(year)
        plan, poaching = self._plan(year, catch, quota)
        flags = quota.flags if quota else {}
        lows = {n: flags.get(f"low_abundance_{n}", _NONE).astype(float) for n in stock.areas}
        if flags and stock.suspend_low_areas and stock.moved_when_suspended:
            plan = {s: _moved(parts, lows, stock.moved_when_suspended) for s, parts in plan.items()}
        truth: Truth = {"growth": self._growth[row], "poaching": np.array([stock.poaching])}
        by_sector: dict[str, list[Array]] = {sector: [_NONE] for sector in _SECTORS}
        after, removals, fired = [], [], _NONE

        for (name, area), biomass in zip(stock.areas.items(), state, strict=True):
            low = truth[f"low_abundance_{name}"] = lows[name]
            fired = np.maximum(fired, low)
            truth[f"suspended_{name}"] = low if stock.suspend_low_areas else _NONE
            open_share = 1 - low if stock.suspend_low_areas else 1.0
            legal = {sector: parts[name] for sector, parts in plan.items() if name in parts}
            wanted = (
                open_share * _total([_NONE, *legal.values()]) + poaching * area.recreational_share
            )
            taken = np.minimum(wanted, stock.max_harvest_rate * biomass)
            met = open_share * taken / np.maximum(wanted, 1e-12)
            landed = {sector: met * tonnes for sector, tonnes in legal.items()}
            for sector, tonnes in landed.items():
                by_sector[sector].append(tonnes)
            truth[f"catch_{name}"] = _total([landed.get(sector, _NONE) for sector in _COMMERCIAL])
            truth[f"catch_offshore_{name}"] = landed.get("offshore", _NONE)
            removals.append(taken)
            if year < stock.first_season:
                truth[f"abundance_{name}"] = biomass * area.past_level(year)
                after.append(biomass)
            else:
                truth[f"abundance_{name}"] = biomass
                production = self._production[name][row]
                after.append(self._grown(biomass, area.biomass, production) - taken)

        truth |= {f"catch_{sector}": _total(parts) for sector, parts in by_sector.items()}
        truth["catch"] = truth["catch_offshore"] + truth["catch_nearshore"]
        truth["other_catch"] = truth["catch_recreational"] + truth["catch_subsistence"]
        # A TAC without sectors is commercial only, and one with them covers every legal catch.
        covers_all = quota is not None and "sector" in quota.allocations
        truth["catch_against_tac"] = truth["catch"] + (truth["other_catch"] if covers_all else 0)
        truth["low_abundance"], truth["suspended"] = fired, fired * stock.suspend_low_areas

        unknown = MISSING if year < stock.first_season - 1 else 0
        truth |= {f"biomass_{n}": b + unknown for n, b in zip(stock.areas, after, strict=True)}
        truth["biomass"] = _total(after) + unknown
        truth["opening_biomass"] = _total(list(state))
        truth["harvest_rate"] = _total(removals) / truth["opening_biomass"] + unknown
        return tuple(after), truth

    def _grown(self, biomass: Array, first: Quantity, production: Array) -> Array:
        half, relative = self._stock.half_production_at, biomass / first
        grown: Array = biomass + production * (1 + half) * relative / (half + relative)
        # Never quite gone, so that its indices have logarithms.
        return grown + 1e-6

    def _plan(self, year: int, catch: Array, quota: Quota | None) -> tuple[_Plan, float]:
        """What each sector means to take in each area, and the season's poaching."""
        stock = self._stock
        if quota is None and year >= self._ensemble.first_year:
            return self._by_fixed_shares(_NONE, _NONE), 0
        if quota is None:
            other = stock.past_other_catch.get(str(year), stock.recreational)
            return self._by_fixed_shares(catch, np.array([other])), stock.poaching

        poaching = stock.poaching * stock.poaching_multiplier
        scale = catch / np.maximum(quota.tac, 1e-12)
        if split := quota.allocations.get("sector_area"):
            plan: _Plan = {}
            for key, tonnes in split.items():
                sector, _, area = key.partition("_")
                plan.setdefault(sector, {})[area] = scale * tonnes
            return plan, poaching
        if sectors := quota.allocations.get("sector"):
            parts = (scale * sectors[name] for name in ("commercial", "recreational"))
            return self._by_fixed_shares(*parts), poaching
        return self._by_fixed_shares(catch, np.array([stock.recreational])), poaching

    def _by_fixed_shares(self, commercial: Array, recreational: Array) -> _Plan:
        areas: Mapping[str, Area] = self._stock.areas
        whole = sum(area.commercial_share for area in areas.values())
        parts = {name: commercial * (area.commercial_share / whole) for name, area in areas.items()}
        return {
            "offshore": {n: parts[n] * (1 - area.nearshore_share) for n, area in areas.items()},
            "nearshore": {n: parts[n] * area.nearshore_share for n, area in areas.items()},
            "recreational": {
                n: recreational * area.recreational_share for n, area in areas.items()
            },
        }


def _moved(parts: Mapping[str, Array], closed: Mapping[str, Array], share: float) -> _Parts:
    """A sector's open areas take on `share` of its closed ones' catch, in proportion to theirs."""
    lost = _total([tonnes * closed[area] for area, tonnes in parts.items()])
    kept = _total([tonnes * (1 - closed[area]) for area, tonnes in parts.items()])
    raised = 1 + share * lost / np.where(kept > 0, kept, np.inf)
    return {area: tonnes * raised for area, tonnes in parts.items()}


def _total(parts: list[Array]) -> Array:
    return sum(parts[1:], parts[0])
