"""A report's tables by area, season and growth group, and their folding into one annual stock."""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from plimsoll.errors import InputError
from plimsoll.formats.assessment.report_tables import Report
from plimsoll.models.cohorts.equations import Deaths
from plimsoll.models.cohorts.stock import MOST_AGES, MOST_FLEETS
from plimsoll.pacing import checkpoint
from plimsoll.series import Array

# Keeps a mean defined for an age that has no fish.
_TRACE = 1e-100
_MOST_YEARS = 500


@dataclass(frozen=True)
class Morph:
    number: int
    sex: int
    # How the tables of mortality without years know it.
    key: tuple[str, str, str]


@dataclass
class Year:
    """By class, and for `fishing` and `weight` by fleet and class."""

    numbers: Array
    mortality: Array
    fecundity: Array
    fishing: Array
    weight: Array


class Cells:
    def __init__(self, report: Report) -> None:
        settings, self._tables = report.settings, report.tables
        self.years = range(int(settings["Start_year"]), int(settings["End_year"]) + 1)
        self.benchmark = self.years.start - 3
        self.ages = int(settings["Max_age"]) + 1
        self.durations = [float(each) for each in settings["Season_Durations"].split()]
        self.areas = int(settings["N_areas"])
        self._spawning_season = int(settings["Spawn_seas"])
        self.spawning_time = self._spawning_time(settings)
        self.fleets = {int(row["Fleet"]): row for row in self._tables["DEFINITIONS"].rows()}
        self.fishing = [f for f, row in self.fleets.items() if row["fleet_type"] in ("1", "2")]
        self._check_size(report.name)
        series = self._tables["TIME_SERIES"]
        self.pope = any(column.startswith("Hrate:") for column in series.heading)
        self.series = {(int(r["Area"]), int(r["Yr"]), int(r["Seas"])): r for r in series.rows()}
        self.morphs, self._numbers = self._read_numbers()
        self.sexes = max(morph.sex for morph in self.morphs)
        if self.sexes not in (1, 2):
            raise ValueError("Sex")
        self._factors = self._read_factors()
        self._mortality = self._read_mortality()
        self.folded = self.areas * len(self.durations) * len(self.morphs) > self.sexes

    def _spawning_time(self, settings: dict[str, str]) -> float:
        """As a fraction of the year."""
        if "spawntiming" in settings:
            return float(settings["spawntiming"])
        season = self._spawning_season - 1
        within = float(settings["Spawn_timing_in_season"]) * self.durations[season]
        return sum(self.durations[:season]) + within

    def _check_size(self, name: str) -> None:
        for what, count, least, most in (
            ("ages", self.ages - 1, 1, MOST_AGES),
            ("fishing fleets", len(self.fishing), 1, MOST_FLEETS),
            ("years", len(self.years), 2, _MOST_YEARS),
            ("areas", self.areas, 1, 50),
        ):
            if not least <= count <= most:
                raise InputError(f"{name} has {count} {what}. Plimsoll takes {least} to {most}.")
        if abs(sum(self.durations) - 1) > 0.01:
            raise InputError(f"{name} counts seasons as years, which Plimsoll cannot fold.")

    def _read_numbers(self) -> tuple[list[Morph], dict[tuple[int, ...], Array]]:
        morphs, numbers = {}, {}
        keys = ("Area", "Yr", "Seas", "Morph", "Bio_Pattern", "Sex", "Settlement")
        for (*place, pattern, sex, settlement), row in self._tables["NUMBERS_AT_AGE"].by_age(
            self.ages, *keys
        ):
            numbers[tuple(map(int, place))] = row
            morphs[place[3]] = Morph(int(place[3]), int(sex), (pattern, sex, settlement))
        return list(morphs.values()), numbers

    def _read_factors(self) -> dict[tuple[str, ...], tuple[list[int], dict[int, Array]]]:
        found: dict[tuple[str, ...], dict[int, Array]] = defaultdict(dict)
        keys = ("Yr", "Factor", "Fleet", "Seas", "Morph")
        for (year, *key), row in self._tables["AGE_SELEX"].by_age(self.ages, *keys):
            found[tuple(key)][int(year)] = row
        return {key: (sorted(rows), rows) for key, rows in found.items()}

    def _read_mortality(self) -> dict[tuple[object, ...], Array]:
        found: dict[tuple[object, ...], Array] = {}
        for section in self._tables.keys() & {"Natural_Mortality", "Natural_Mortality_Bmark"}:
            table = self._tables[section]
            if "Yr" in table.heading:
                for place, row in table.by_age(self.ages, "Area", "Yr", "Seas", "Morph"):
                    found[tuple(map(int, place))] = row
            else:
                for key, row in table.by_age(self.ages, "Bio_Pattern", "Sex", "Settlement", "Seas"):
                    found[section.endswith("Bmark"), *key] = row
        return found

    def factor(self, name: str, fleet: int | str, year: int, season: int, morph: Morph) -> Array:
        """A row of AGE_SELEX: that year's, or else the latest before it."""
        years, rows = self._factors[name, str(fleet), str(season), str(morph.number)]
        return rows[years[max(bisect_right(years, year) - 1, 0)]]

    def ratio(self, part: str, whole: str, fleet: int, season: int, morph: Morph) -> Array:
        """Of two rows that are printed only for the year after the last. 1 where they are not."""
        try:
            above, below = (self.factor(name, fleet, 0, season, morph) for name in (part, whole))
        except KeyError:
            return np.ones(self.ages)
        return np.divide(above, below, out=np.ones(self.ages), where=below > 0)

    def mortality(self, area: int, year: int, season: int, morph: Morph) -> Array:
        undated = (*morph.key, str(season))
        for key in (
            (area, year, season, morph.number),
            (year == self.benchmark, *undated),
            (False, *undated),
        ):
            if key in self._mortality:
                return self._mortality[key]
        raise KeyError(f"the natural mortality of {year}")

    def fecundity(self, year: int, morph: Morph) -> Array:
        if morph.sex == 2:
            return np.zeros(self.ages)
        return self.factor("Fecund", "NA", year, self._spawning_season, morph)

    def dead_weight(self, fleet: int, year: int, season: int, morph: Morph) -> Array:
        """Where small fish are released alive, those that die are heavier than those caught."""
        heavier = self.ratio("dead*wt", "sel*wt", fleet, season, morph)
        dying = self.ratio("dead_nums", "sel_nums", fleet, season, morph)
        weight = self.factor("bodywt", fleet, year, season, morph)
        return np.asarray(weight * heavier / np.maximum(dying, _TRACE))

    def _fishing(self, fleet: int, area: int, year: int, season: int, morph: Morph) -> Array:
        if int(self.fleets[fleet]["area"]) != area:
            return np.zeros(self.ages)
        length = 1 if self.pope else self.durations[season - 1]
        if ("Fdead", str(fleet), str(season), str(morph.number)) in self._factors:
            return length * self.factor("Fdead", fleet, year, season, morph)
        rate = float(self.series[area, year, season][f"{'Hrate' if self.pope else 'F'}:_{fleet}"])
        dying = self.ratio("dead_nums", "sel_nums", fleet, season, morph)
        return np.asarray(length * rate * dying * self.factor("Asel2", fleet, year, season, morph))

    def _cell(
        self, area: int, year: int, season: int, morph: Morph, virgin: bool = False
    ) -> tuple[Array, Array, Deaths]:
        fishing = np.array([self._fishing(f, area, year, season, morph) for f in self.fishing])
        fishing *= not virgin
        mortality = self.durations[season - 1] * self.mortality(area, year, season, morph)
        numbers = self._numbers[area, year - 2 * virgin, season, morph.number] + _TRACE
        return numbers, fishing, Deaths.under(mortality, fishing.sum(axis=0), self.pope)

    def annual(self, year: int, virgin: bool = False) -> Year:
        """The yearly rates that kill the same fish as all the cells do together."""
        checkpoint()
        shape, seasons = (self.sexes, self.ages), len(self.durations)
        natural, survivors, spawned = np.zeros((3, *shape))
        killed, tonnes, usual = np.zeros((3, len(self.fishing), *shape))
        for area, season, morph in self._places(range(1, self.areas + 1), range(1, seasons + 1)):
            sex = morph.sex - 1
            numbers, fishing, deaths = self._cell(area, year, season, morph, virgin)
            weights = np.array([self.dead_weight(f, year, season, morph) for f in self.fishing])
            caught = numbers * deaths.exposure * fishing
            killed[:, sex] += caught
            tonnes[:, sex] += caught * weights
            usual[:, sex] = weights
            natural[sex] += numbers * (1 - deaths.survival) - caught.sum(axis=0)
            survivors[sex] += numbers * deaths.survival * (season == seasons)
            if season == self._spawning_season:
                since = self.spawning_time - sum(self.durations[: season - 1])
                part = max(since, 0) / self.durations[season - 1]
                alive = deaths.alive_after(part, 0 if self.pope else part)
                spawned[sex] += numbers * alive * self.fecundity(year, morph)
        dead = natural + killed.sum(axis=0)
        numbers, total = survivors + dead, np.log1p(dead / survivors)
        mortality, fishing = total * natural / dead, total * killed / dead
        if self.pope and not self.folded:
            mortality = np.array([self.mortality(1, year, 1, morph) for morph in self.morphs])
            fishing, total = killed / (numbers * np.exp(-mortality / 2)), mortality
        weight = np.divide(tonnes, killed, out=usual, where=killed > 0)
        return Year(
            numbers.ravel(),
            mortality.ravel(),
            (spawned / (numbers * np.exp(-self.spawning_time * total))).ravel(),
            fishing.reshape(len(self.fishing), -1),
            weight.reshape(len(self.fishing), -1),
        )

    def _places(self, areas: range, seasons: range) -> list[tuple[int, int, Morph]]:
        return [(area, season, m) for area in areas for season in seasons for m in self.morphs]

    def seen(self, fleet: int, year: int, timing: float | None, season: int) -> Array:
        """What an index would count of each class, at a catchability of 1."""
        area, counted = int(self.fleets[fleet]["area"]), np.zeros((self.sexes, self.ages))
        since = None if timing is None else timing - sum(self.durations[: season - 1])
        part = None if since is None else max(since, 0) / self.durations[season - 1]
        for morph in self.morphs:
            numbers, _, deaths = self._cell(area, year, season, morph)
            selected = self.index_selectivity(fleet, year, season, morph)
            counted[morph.sex - 1] += numbers * deaths.seen_at(part) * selected
        return counted.ravel()

    def index_selectivity(self, fleet: int, year: int, season: int, morph: Morph) -> Array:
        units = self.fleets[fleet]["survey_units"]
        if units == "30":
            return self.fecundity(year, morph)
        weight = self.factor("bodywt", fleet, year, season, morph) if units == "1" else 1
        return self.factor("Asel2", fleet, year, season, morph) * weight
