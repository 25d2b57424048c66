"""The stock in every future. Its arrays are [..., operating model, class, replicate]."""

from collections.abc import Callable, Sequence
from math import erfc, sqrt

import numpy as np

from plimsoll.errors import InputError
from plimsoll.models.cohorts.equations import Deaths, Fleets, aged
from plimsoll.models.cohorts.equilibrium import RecruitCurve, unfished_per_recruit
from plimsoll.models.cohorts.stock import CohortStock, Lengths
from plimsoll.models.dynamics import Quota, State, Truth
from plimsoll.models.ensemble import Ensemble
from plimsoll.series import Array, Quantity

# Doubt about today's stock fades into doubt about its scale over this many past years.
_RECENT_YEARS = 10
# A stock is never quite gone, so that its indices have logarithms.
_LEAST_DEPLETION = 1e-9
_PASSES = 4


def above_first_capture(lengths: Lengths) -> Array:
    """[2, class]: the share of the fish that are at least Lc long, and that times their mean."""
    mean, spread = np.array(lengths.mean), np.maximum(lengths.spread, 1e-6)
    gap = (lengths.first_capture - mean) / spread
    share = np.array([erfc(each / sqrt(2)) / 2 for each in gap])
    return np.array([share, mean * share + spread * np.exp(-(gap**2) / 2) / sqrt(2 * np.pi)])


class CohortDynamics:
    """The state is the numbers as the year opens, then the spawning of the years of the lag.

    The past is the assessment's, and is read out and not simulated.
    """

    reported: tuple[str, ...] = ()

    def __init__(self, stocks: Sequence[CohortStock], ensemble: Ensemble) -> None:
        _check_alike(stocks, ensemble)
        self._stocks, self._ensemble = stocks, ensemble
        self._first = first = stocks[0]
        self._shape = len(stocks), ensemble.replicates
        self._lag = first.recruitment.lag
        self._mortality = self._columns(lambda s: s.mortality_multiplier * np.array(s.mortality))
        self._before_spawning = (
            self._columns(lambda s: s.mortality_before_spawning or [0]),
            self._columns(lambda s: s.fishing_before_spawning or [0]),
        )
        self._late_spawning = any(share.any() for share in self._before_spawning)
        self._fecundity = self._by_model(lambda s: [s.fecundity])
        self._fishable = self._by_model(lambda s: [s.fishable()])
        self._sexes = self._columns(lambda s: s.sexes)
        self._shares = self._columns(lambda s: [gear.share for gear in s.fleets.values()])
        self._shares /= self._shares.sum(axis=1, keepdims=True)
        deadliness = self._by_model(lambda s: [gear.deadliness() for gear in s.fleets.values()])
        # So that the highest F is that of the fully selected age.
        peaks = deadliness.max(axis=-1, keepdims=True)
        weights = self._by_model(lambda s: [gear.weight for gear in s.fleets.values()])
        self._landing = self._by_model(lambda s: [g.landing() for g in s.fleets.values()]) / peaks
        self._fleets = Fleets(
            np.ascontiguousarray((deadliness / peaks).swapaxes(1, 2)),
            deadliness / peaks * weights,
            self._columns(lambda s: [s.highest_f]),
            first.catch_equation == "pope",
        )
        self._surveys = self._surveys_by_timing()
        lengths = [above_first_capture(stock.lengths) for stock in stocks if stock.lengths]
        self._lengths = np.array(lengths) if lengths else None
        self._curves = [RecruitCurve(stock) for stock in stocks]
        self._scale, self._today = self._doubts()
        self._luck = self._recruitment_luck()
        self.unfished_biomass: Quantity = self._spread("unfished_biomass") * self._scale
        self._least = _LEAST_DEPLETION * self._split(np.asarray(self.unfished_biomass))

    def _by_model(self, part: Callable[[CohortStock], object]) -> Array:
        return np.array([part(stock) for stock in self._stocks], dtype=float)

    def _columns(self, part: Callable[[CohortStock], object]) -> Array:
        return self._by_model(part)[..., None]

    def _spread(self, name: str) -> Quantity:
        return self._ensemble.spread(getattr(stock, name) for stock in self._stocks)

    def _split(self, values: Array) -> Array:
        """[..., future] as [..., model, 1, replicate]."""
        whole = np.broadcast_to(values, (*values.shape[:-1], self._ensemble.size))
        return whole.reshape(*values.shape[:-1], self._shape[0], 1, self._shape[1])

    def _joined(self, table: Array, row: int = 0) -> Array:
        return table[..., row, :].reshape(*table.shape[:-3], self._ensemble.size)

    def _surveys_by_timing(self) -> dict[float | None, tuple[list[str], Array]]:
        names: dict[float | None, list[str]] = {}
        for name, survey in self._first.surveys.items():
            names.setdefault(survey.timing, []).append(name)
        return {
            timing: (ids, np.array([[s.surveys[n].selectivity for n in ids] for s in self._stocks]))
            for timing, ids in names.items()
        }

    def _doubts(self) -> tuple[Array, Array]:
        """Each future's multipliers of the unfished stock and of today's numbers."""
        width, link = self._spread("uncertainty_multiplier"), self._spread("start_correlation")
        scale = self._ensemble.projected_normal("the stock's scale")[0]
        own = self._ensemble.projected_normal("today's stock")[0]
        today = width * self._spread("start_sigma") * (link * scale + np.sqrt(1 - link**2) * own)
        return (
            np.exp(width * self._spread("scale_sigma") * scale),
            np.exp(today) * self._spread("start_multiplier"),
        )

    def _recruitment_luck(self) -> Array:
        """[projected year, future]. The run starts at its long-term spread, so every mean is 1."""
        ensemble, stocks = self._ensemble, self._stocks
        sigma = ensemble.spread(s.recruitment.sigma * s.sigma_multiplier for s in stocks)
        link = ensemble.spread(s.recruitment.correlation for s in stocks)
        noise = ensemble.projected_run("recruitment", link)
        failure = self._first.failure.survivors(ensemble)[-len(noise) :]
        level = self._spread("recruitment_multiplier") * self._scale * failure
        return np.asarray(level * np.exp(sigma * noise - sigma**2 / 2))

    def unfished(self) -> Truth:
        numbers = self._columns(
            lambda s: s.recruitment.unfished_recruits * unfished_per_recruit(s)[0]
        ) * self._split(self._scale)
        deaths = Deaths.under(self._columns(lambda s: s.mortality), np.zeros(1), False)
        return self._seen(numbers, deaths) | {"biomass": np.asarray(self.unfished_biomass)}

    def initial_state(self) -> State:
        years = len(self._ensemble.history_years)
        spawning = [self._past(max(row, 0))["biomass"] for row in range(years - self._lag, years)]
        numbers = self._columns(lambda s: s.numbers) * self._split(self._today)
        return numbers, *map(self._split, spawning)

    def _past(self, row: int) -> Truth:
        truth = {
            name: np.atleast_1d(self._ensemble.spread(s.past[name][row] for s in self._stocks))
            for name in self._first.past
        }
        recency = max(1 - (len(self._ensemble.history_years) - 1 - row) / _RECENT_YEARS, 0)
        multiplier = self._scale ** (1 - recency) * self._today**recency
        truth["biomass"] = truth["biomass"] * multiplier
        truth["fishable"] = truth["fishable"] * multiplier
        return truth

    def step(
        self, state: State, year: int, catch: Array, quota: Quota | None = None
    ) -> tuple[State, Truth]:
        row = year - self._ensemble.first_year
        if row < 0:
            truth = self._past(self._ensemble.row(year))
            return state, truth | {"catch": catch, "harvest_rate": catch / truth["fishable"]}
        opening, *spawned = state
        wanted = self._shares * self._split(catch)
        # Recruits of this year's spawning are fished while it goes on, so each needs the other.
        tangled = not self._lag and self._before_spawning[1].any()
        deaths = Deaths.under(self._mortality, np.zeros(1), self._fleets.pope)
        for _ in range(_PASSES if tangled else 1):
            parents = spawned[0] if self._lag else self._spawning(opening, deaths)
            numbers = self._with_recruits(opening, parents, row)
            effort, deaths = self._fleets.take(numbers, self._mortality, wanted)
        spawning = self._spawning(numbers if self._lag else opening, deaths)
        truth = self._catches(numbers, effort, deaths) | self._seen(numbers, deaths)
        truth["biomass"] = self._joined(spawning)
        after = aged(numbers * deaths.survival, len(self._first.sexes), self._first.plus_group)
        return (after, *[*spawned, spawning][1:]), truth

    def _spawning(self, numbers: Array, deaths: Deaths) -> Array:
        if self._late_spawning:
            numbers = numbers * deaths.alive_after(*self._before_spawning)
        return np.asarray(np.maximum(self._fecundity @ numbers, self._least))

    def _with_recruits(self, opening: Array, parents: Array, row: int) -> Array:
        relative = parents / self._split(self._scale)
        expected = [curve(relative[..., m, :, :]) for m, curve in enumerate(self._curves)]
        recruits = self._sexes * (np.stack(expected, axis=-3) * self._split(self._luck[row]))
        shape = np.broadcast_shapes(opening.shape, parents.shape)
        numbers = np.array(np.broadcast_to(opening, shape))
        youngest = numbers[..., :: self._first.ages, :]
        np.copyto(youngest, recruits, where=youngest == 0)
        return numbers

    def _catches(self, numbers: Array, effort: Array, deaths: Deaths) -> Truth:
        exposed = numbers * deaths.exposure
        by_fleet = effort * (self._fleets.tonnes @ exposed)
        whole = by_fleet.sum(axis=-2, keepdims=True)
        fishable = self._joined(self._fishable @ numbers) + 1e-30
        truth = {"catch": self._joined(whole), "fishable": fishable}
        truth["harvest_rate"] = truth["catch"] / fishable
        for row, name in enumerate(self._first.fleets if len(self._first.fleets) > 1 else ()):
            truth[f"catch_{name}"] = self._joined(by_fleet, row)
        if self._first.has_discards:
            landed = (effort * (self._landing @ exposed)).sum(axis=-2, keepdims=True)
            truth["catch_landed"] = self._joined(landed)
        if self._lengths is not None:
            # By the fleets' usual mix, so that a closed fishery can still be sampled.
            sums = self._lengths @ (exposed * (self._fleets.deadliness @ self._shares)) + 1e-300
            truth["mean_length"] = self._joined(sums, 1) / self._joined(sums, 0)
        return truth

    def _seen(self, numbers: Array, deaths: Deaths) -> Truth:
        """Over today's multiplier: a stock that is really larger has a lower catchability."""
        truth = {}
        for timing, (names, selectivity) in self._surveys.items():
            seen = selectivity @ (numbers * deaths.seen_at(timing)) + 1e-30
            for row, name in enumerate(names):
                truth[f"survey_{name}"] = self._joined(seen, row) / self._today
        return truth


def _check_alike(stocks: Sequence[CohortStock], ensemble: Ensemble) -> None:
    def outline(stock: CohortStock) -> object:
        timings = {name: survey.timing for name, survey in stock.surveys.items()}
        return (
            (stock.ages, len(stock.sexes), stock.plus_group, stock.recruitment.lag),
            (list(stock.fleets), timings, set(stock.past), stock.catch_equation),
            (stock.lengths is None, not stock.mortality_before_spawning),
            not stock.fishing_before_spawning,
        )

    if any(outline(stock) != outline(stocks[0]) for stock in stocks):
        raise InputError("The operating models must have the same ages, sexes, fleets and surveys.")
    years = len(ensemble.history_years)
    for name, values in (pair for stock in stocks for pair in stock.past.items()):
        if len(values) != years:
            raise InputError(f"The past {name} has {len(values)} values, for {years} past years.")
