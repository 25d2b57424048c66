"""Numbers and F at age, with their weights, maturity and mortality, as an assessed stock."""

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fitting.imported.assessed import Assessed, PastFleet, Reported
from plimsoll.fitting.imported.outlook import recent_outlook
from plimsoll.fitting.imported.spec import ImportOptions
from plimsoll.fitting.reference_set import listed
from plimsoll.formats.assessment.age_tables import NAMES, Results
from plimsoll.formats.assessment.ices_surveys import surveys_of
from plimsoll.formats.grid import some, visible
from plimsoll.models.cohorts.equations import Deaths
from plimsoll.models.cohorts.stock import Gear
from plimsoll.series import Array, mean_present

_NEEDED = {
    "numbers": "numbers at age",
    "fishing": "F at age",
    "stock_weight": "stock weights",
    "maturity": "maturity",
}
_LEAST_YEARS = 8
# Survival with no chance in it gives M back to within the tables' rounding.
_EXACT = 0.005


def assessed_from(results: Results, options: ImportOptions) -> Assessed:
    if lacking := [role for role in _NEEDED if role not in results.tables]:
        wanted = ", ".join(f"{_NEEDED[role]} ({' or '.join(NAMES[role][:2])})" for role in lacking)
        unknown = f" Not recognised: {some(results.unused)}." if results.unused else ""
        raise InputError(
            "This is not a Stock Synthesis report, and as results by age it lacks "
            f"{wanted}. A file or sheet is known by its name.{unknown}"
        )
    return _Assembly(results, options).assessed()


class _Assembly:
    def __init__(self, results: Results, options: ImportOptions) -> None:
        self._results, self._tables, self._options = results, results.tables, options
        self._notes: list[str] = []
        self._warnings: list[str] = []
        self.ages = self._tables["numbers"].ages
        self.years = self._catch_years()

    def _catch_years(self) -> range:
        """The tables may run on into an intermediate year or a forecast."""
        ends = []
        for roles in (["numbers"], ["fishing"], ["catch", "landings"]):
            for table in [self._tables[role] for role in roles if role in self._tables][:1]:
                ends.append(np.array(table.years)[(table.values > 0).any(axis=1)].max(initial=0))
        if catch := self._reported_catch():
            ends.append(max(catch))
        start = max(self._tables[role].years.start for role in ("numbers", "fishing"))
        if min(ends) - start + 1 < _LEAST_YEARS or len(self.ages) < 2:
            raise InputError(
                f"Numbers and F need at least two ages, and {_LEAST_YEARS} years with a catch."
            )
        return range(start, int(min(ends)) + 1)

    def _summary(self, *names: str) -> dict[int, float]:
        for name in names:
            if values := {
                y: v for y, v in self._results.summary.get(name, {}).items() if 0 < v < 1e15
            }:
                return {year: float(value) for year, value in values.items()}
        return {}

    def _reported_catch(self) -> dict[int, float]:
        return self._summary("removals", "catch", "catches", "landings")

    def _given(self, role: str) -> Array:
        """On the results' years and ages, with NaN where nothing is given."""
        if (table := self._tables.get(role)) is None:
            return np.full((len(self.years), len(self.ages)), np.nan)
        values = table.on(self.years, self.ages)
        if (values < 0).any() and role in _NEEDED:
            raise InputError(f"{table.name} has a value below zero.")
        if table.ages.stop > self.ages.stop and role not in ("numbers", "fishing"):
            older = range(self.ages[-1], table.ages.stop)
            catch = self._tables.get("catch") or self._tables.get("landings")
            counts = np.nan_to_num(catch.on(self.years, older)).clip(0) if catch else np.zeros(1)
            cells = table.on(self.years, older)
            # The plus group is weighted by the catch, and without one it is its youngest age.
            pooled = np.nansum(cells * counts, axis=1) / (~np.isnan(cells) * counts).sum(axis=1)
            if role in ("catch", "landings", "discards"):
                pooled = np.nansum(cells, axis=1)
            values[:, -1] = np.where(np.isnan(pooled), values[:, -1], pooled)
            self._note(f"The inputs have ages beyond {self.ages[-1]}, which are pooled with it.")
        if role in ("maturity", "f_before", "m_before", "landed_share") and (values > 1.001).any():
            raise InputError(f"{table.name} must hold proportions, from 0 to 1.")
        return np.where(values < 0, np.nan, values)

    def _complete(self, role: str, young: float | None = None) -> Array:
        """`young` stands in for ages below the table's, or for a first age that is all blank."""
        values, table = self._given(role), self._tables[role]
        if young is not None:
            values[:, np.cumsum(~np.isnan(values).all(axis=0)) == 0] = young
        if role == "stock_weight" and 0 < np.isnan(values).mean() < 0.1:
            values = _first_known(values, mean_present(values))
            self._note("A few stock weights are missing, so their age's mean stands in for them.")
        for row, column in np.argwhere(np.isnan(values))[:1]:
            raise InputError(
                f"{table.name} has no value for age {self.ages[column]} in {self.years[row]}."
            )
        return values

    def _note(self, text: str) -> None:
        if text not in self._notes:
            self._notes.append(text)

    def _mortality(self, numbers: Array, fishing: Array) -> Array:
        implied = np.log(numbers[:-1, :-2] / numbers[1:, 1:-1]) - fishing[:-1, :-2]
        implied[~np.isfinite(implied)] = np.nan
        usual = mean_present(implied)
        is_exact = implied.size and usual.min() > 0 and np.nanmax(np.abs(implied - usual)) < _EXACT
        if "mortality" in self._tables:
            given = self._complete("mortality")
            if given.min() <= 0 or given.max() > 20:
                raise InputError(f"{self._tables['mortality'].name} must be above 0, and under 20.")
            if not is_exact or np.nanmax(np.abs(implied - given[:-1, :-2])) < 4 * _EXACT:
                return given
            self._warnings.append(
                f"The numbers and F imply a natural mortality of {_span(usual)}, and "
                f"{self._tables['mortality'].name} has {_span(given)}. The implied one is used."
            )
        elif is_exact:
            self._note(f"No natural mortality was given. The numbers and F imply {_span(usual)}.")
        else:
            raise InputError("Give the natural mortality (natmort or nm): N and F do not imply it.")
        return np.tile(np.pad(usual, (0, 2), "edge"), (len(self.years), 1))

    def _has_plus_group(self, numbers: Array, survival: Array) -> bool:
        left = (numbers * survival)[:-1]
        with_it, without = (
            np.nanmedian(np.abs(np.log(numbers[1:, -1] / (left[:, -2] + kept * left[:, -1]))))
            for kept in (1, 0)
        )
        return self._tables["numbers"].plus_group or not without < with_it

    def _catch_weight(self, stock_weight: Array) -> tuple[Array, Array]:
        """Also the share that is landed."""
        landings, discards = self._given("landings"), self._given("discards")
        shares = landings / (landings + discards), landings / self._given("catch")
        landed = _first_known(self._given("landed_share"), *shares, 1.0)
        kept = self._given("landed_weight")
        mixed = landed * kept + (1 - landed) * self._given("discard_weight")
        weight = _first_known(
            *(np.where(w > 0, w, np.nan) for w in (self._given("catch_weight"), mixed, kept))
        )
        if np.isnan(weight[-1]).all():
            self._note("No catch weights were given, so the stock's are used.")
        return _first_known(weight, stock_weight), landed.clip(0, 1)

    def _tonnes(self, biomass: Array, catch: Array) -> float:
        """Weights may be in grams and numbers in millions, which shows as a power of 1,000."""
        if self._options.tonnes_per_unit:
            return self._options.tonnes_per_unit
        for ours, theirs in ((biomass, self._summary("ssb")), (catch, self._reported_catch())):
            pairs = zip(self.years, ours, strict=True)
            if ratios := [theirs[y] / own for y, own in pairs if y in theirs and own > 0]:
                power = np.clip(np.round(np.log10(np.median(ratios)) / 3), -3, 3)
                scale = float(1000**power * self._results.tonnes)
                if scale != 1:
                    self._note(f"By the files' own totals, numbers × weight × {scale:g} is tonnes.")
                return scale
        self._warnings.append(
            "Numbers are taken to be thousands and weights kilograms. Check the catch's size."
        )
        return self._results.tonnes

    def assessed(self) -> Assessed:
        numbers, fishing = self._complete("numbers"), self._complete("fishing", young=0)
        stock_weight = self._complete("stock_weight", young=0)
        fecundity = stock_weight * self._complete("maturity", young=0)
        if fishing.max() > 20:
            raise InputError(f"{self._tables['fishing'].name} has an F above 20.")
        mortality = self._mortality(numbers, fishing)
        if not {"m_before", "f_before"} & self._tables.keys():
            self._note("No spawning time was given, so spawning is at the start of the year.")
        before = [np.nan_to_num(self._given(role)).clip(0, 1) for role in ("m_before", "f_before")]
        deaths = Deaths.under(mortality, fishing, False)
        weight, landed = self._catch_weight(stock_weight)
        tonnes = self._tonnes(
            (numbers * fecundity * deaths.alive_after(*before)).sum(axis=1),
            (numbers * deaths.exposure * fishing * weight).sum(axis=1),
        )
        fleets, recent = (
            [PastFleet("All fleets", fishing, tonnes * weight)],
            self._options.recent_years,
        )
        surveys = surveys_of(
            self._results, self.years, self.ages, numbers, deaths, stock_weight, self._notes
        )
        outlook = recent_outlook(mortality, tonnes * fecundity, fleets, surveys, recent)
        if (gear := outlook.gears[0]) and landed[-recent:].min() < 0.999:
            outlook.gears[0] = self._with_discards(gear, landed, weight, tonnes)
        self._note(
            f"The future has the last {recent} years' mean weights, maturity, M and F pattern."
        )
        if self._results.unused:
            self._note(f"Not used: {some(self._results.unused, 20)}.")
        following = self._tables["numbers"].on(
            range(self.years.stop, self.years.stop + 1), self.ages
        )
        return Assessed(
            origin=visible(self._results.name)[:100] or "Your stock",
            program="numbers and F at age",
            years=self.years,
            ages=self.ages,
            sexes=[1.0],
            plus_group=self._has_plus_group(numbers, deaths.survival),
            numbers=numbers,
            mortality=mortality,
            fecundity=tonnes * fecundity,
            mortality_before_spawning=before[0],
            fishing_before_spawning=before[1],
            fleets=fleets,
            surveys=surveys,
            outlook=outlook,
            reported=self._reported(),
            next_numbers=np.nan_to_num(following[0]) if (following[0, 1:] >= 0).all() else None,
            simplified=self._notes,
            warnings=self._warnings,
        )

    def _with_discards(self, gear: Gear, landed: Array, weight: Array, tonnes: float) -> Gear:
        recent = slice(-self._options.recent_years, None)
        kept = tonnes * _first_known(self._given("landed_weight"), weight)[recent].mean(axis=0)
        retention = listed(landed[recent].mean(axis=0))
        return gear.model_copy(update={"retention": retention, "landed_weight": listed(kept)})

    def _reported(self) -> Reported:
        biomass, catch = (
            {y: self._results.tonnes * value for y, value in series.items() if y in self.years}
            for series in (self._summary("ssb"), self._reported_catch())
        )
        low, high = self._summary("ssb_lo", "ssb_low"), self._summary("ssb_hi", "ssb_high")
        reported = Reported(biomass, catch)
        if (year := self.years[-1]) in low and year in high:
            # The two ends are taken to be those of a 95% interval.
            sigma = min(abs(np.log(high[year] / low[year])) / (2 * 1.96), 2)
            reported.biomass_cv = float(np.sqrt(np.expm1(sigma**2)))
        return reported


def _first_known(first: Array, *others: Array | float) -> Array:
    for other in others:
        first = np.where(np.isnan(first), other, first)
    return first


def _span(values: Array) -> str:
    low, high = f"{values.min():.3g}", f"{values.max():.3g}"
    return low if low == high else f"{low} to {high}"
