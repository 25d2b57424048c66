"""From each area's series to one index a gear: filling gaps, capping, scaling and combining.

Tables here are [year, series, ..., replicate].
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from plimsoll.errors import InputError
from plimsoll.rules.lobster import common
from plimsoll.rules.lobster.areas import (
    AREA_WEIGHTS,
    AREAS,
    GEARS,
    MAIN_AREAS,
    series_of,
    shared_out,
)
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import precision_weighted, slope_and_variance
from plimsoll.rules.weights import weighted_mean
from plimsoll.series import (
    Array,
    Mask,
    Monitoring,
    Quantity,
    has_gaps,
    mean_present,
    mean_where,
    most_recent,
)

_CAP_YEARS = 5
_FEWEST_FOR_A_CAP = 3
SLOPE_YEARS = 7
_STEEPEST_SLOPE = 0.15


@dataclass(frozen=True)
class Cap:
    """From `start`, values stay within these multiples of the previous five's geometric mean."""

    start: int
    least: float
    most: Quantity


def filled(values: Array) -> Array:
    """A gap takes the straight line between its neighbours, or at the end the last value."""
    missing = np.isnan(values)
    rows = np.arange(len(values)).reshape(-1, *[1] * (values.ndim - 1))
    before = np.maximum.accumulate(np.where(missing, 0, rows), axis=0)
    after = np.minimum.accumulate(np.where(missing, len(values), rows)[::-1], axis=0)[::-1]
    after = np.where(after == len(values), before, after)
    earlier, later = (np.take_along_axis(values, side, axis=0) for side in (before, after))
    line: Array = earlier + (later - earlier) * (rows - before) / np.maximum(after - before, 1)
    return line


def capped(logs: Array, first_year: int, cap: Cap) -> Array:
    """A capped value stands in later years' averages too."""
    logs = logs.copy()
    low, high = np.log(cap.least) if cap.least else -np.inf, np.log(cap.most)
    for row in range(max(cap.start - first_year, _FEWEST_FOR_A_CAP), len(logs)):
        previous = logs[max(row - _CAP_YEARS, 0) : row]
        middle = previous.sum(axis=0) / len(previous)
        if has_gaps(middle):
            present = ~np.isnan(previous)
            middle = mean_where(previous, present & (present.sum(axis=0) >= _FEWEST_FOR_A_CAP))
        # Unlike clip, these leave a value alone where it has no average.
        held = np.fmin(np.fmax(logs[row], middle + low), middle + high)
        np.copyto(logs[row], held, where=~np.isnan(logs[row]))
    return logs


def _repeated_to_the_end(logs: Array, observed: Mask) -> Array:
    """Seasons after the last observation repeat it as capped, or a spike would keep growing."""
    rows = np.arange(len(logs)).reshape(-1, *[1] * (logs.ndim - 1))
    last = np.where(observed, rows, 0).max(axis=0)
    return np.take_along_axis(logs, np.minimum(rows, last), axis=0)


class AreaIndices:
    """The trap, hoop and survey series of some areas in `years`, ready for a rule to use."""

    def __init__(
        self,
        data: Monitoring,
        areas: Sequence[str],
        years: range,
        cap: Cap,
        base_years: Mapping[str, range],
        trace: Trace,
    ) -> None:
        self.years = years
        self._data = data
        self._base_years = base_years
        self._of_gear: dict[str, Array] = {}
        self._names = names = series_of(GEARS, areas)
        key = (*names, cap.start, cap.least, np.asarray(cap.most).tobytes(), years.start)
        earlier = data.scratch.get((key, years.stop - 1))
        latest = data.tables(names, years[-1:], log=True)
        if (
            earlier
            and not trace.recording
            and earlier[0].shape[1:] == latest.shape[1:]
            and not has_gaps(latest)
            and all(base.stop < years.stop for base in base_years.values())
        ):
            # Last season's work still holds, so only the newest season is capped.
            self._observed: Mask = np.concatenate([earlier[1], ~np.isnan(latest)])
            newest = replace(cap, start=max(cap.start, years[-1]))
            self._logs = capped(np.concatenate([earlier[0], latest]), years.start, newest)
            levels = earlier[2]
            relative = np.concatenate([earlier[3], np.exp(self._logs[-1:] - levels)])
        else:
            self._prepare(cap, trace)
            levels = np.array([self._base_level(column) for column in range(len(names))])
            relative = np.exp(self._logs - levels)
        data.scratch.clear()
        if self._observed[-1].all():
            data.scratch[key, years.stop] = self._logs, self._observed, levels, relative
        # Each series over its own geometric mean in the base years.
        self.relative: dict[str, Array] = {name: relative[:, n] for n, name in enumerate(names)}

    def _base_level(self, column: int) -> Array:
        name = self._names[column]
        base = self._base_years[name.partition("_")[0]]
        if not self._observed[self.rows(base), column].any(axis=0).all():
            raise InputError(
                f"The rule needs {name} in at least one of its base seasons, "
                f"{base[0]} to {base[-1]}.",
                ("data", name),
            )
        return mean_present(self._logs[self.rows(base), column])

    def _prepare(self, cap: Cap, trace: Trace) -> None:
        """Fills and caps every season."""
        raw = self._data.tables(self._names, self.years, log=True)
        if np.ndim(cap.most):
            # A search varies the cap, so each of its candidates needs a table of its own.
            raw = raw.reshape(*raw.shape[:2], -1, raw.shape[-1]) + np.zeros_like(cap.most)
        observed: Mask = ~np.isnan(raw)
        for column in np.flatnonzero(~observed.all(axis=(0, *range(2, raw.ndim)))).tolist():
            raw[:, column] = np.log(filled(np.exp(raw[:, column])))
            ended = ~observed[-1, column]
            common.warn_of_repeat(self._data, self._names[column], self.years.stop, ended, trace)
        logs = capped(raw, self.years.start, cap)
        if not observed[-1].all():
            logs = _repeated_to_the_end(logs, observed)
        self._observed, self._logs = observed, logs
        if trace.recording:
            self._report_adjustments(raw, trace)

    def rows(self, years: range) -> slice:
        return slice(years.start - self.years.start, years.stop - self.years.start)

    def of_gear(self, gear: str) -> Array:
        """[year, ...]: the gear's areas combined (equation 2 of OMP-2011)."""
        if gear not in self._of_gear:
            names = {area: f"{gear}_{area}" for area in AREA_WEIGHTS[gear]}
            parts = {a: self.relative[name] for a, name in names.items() if name in self.relative}
            self._of_gear[gear] = weighted_mean(parts, AREA_WEIGHTS[gear])
        return self._of_gear[gear]

    def seasons_observed(self, gear: str, years: range) -> int:
        """In how many of these years the gear has a value in some area, in the worst replicate."""
        columns = [n for n, name in enumerate(self._names) if name.startswith(gear)]
        return int(self._observed[self.rows(years), columns].any(axis=1).sum(axis=0).min())

    def gear_levels(self, trace: Trace) -> dict[str, Array]:
        """Each gear's last three seasons against its base years (equation 7)."""
        levels = {}
        for gear, label in GEARS.items():
            index, base = self.of_gear(gear), self._base_years[gear]
            level = geometric_mean(index[-3:]) / geometric_mean(index[self.rows(base)])
            levels[gear] = trace(
                f"{label}: last three seasons against {base[0]} to {base[-1]}", level, unit="%"
            )
        return levels

    def recent_level_of_area(self, area: str) -> Array:
        """The area's gears combined, over the last three seasons (equations 27 and 28)."""
        weights = {gear: AREA_WEIGHTS[gear][area] for gear in GEARS if area in AREA_WEIGHTS[gear]}
        recent = {gear: self.relative[f"{gear}_{area}"][-3:] for gear in weights}
        return geometric_mean(weighted_mean(recent, weights))

    def split_by_trend(
        self, tonnes: Array, last: Mapping[str, Quantity], trace: Trace, window: int = SLOPE_YEARS
    ) -> dict[str, Array]:
        """Step 4 of the offshore split: last season's parts, each moved by its area's trend."""
        slopes = self._area_slopes(window, trace)
        # The floor leaves something to share by, should every area have had nothing.
        moved = {area: np.maximum(last[area], 1e-12) * (1 + slopes[area]) for area in MAIN_AREAS}
        split = shared_out(tonnes, moved)
        return {a: trace(f"{AREAS[a]}'s part before transfers", split[a], "t") for a in MAIN_AREAS}

    def _area_slopes(self, window: int, trace: Trace) -> dict[str, Array]:
        """Steps 1 to 3: each main area's trend over its last `window` seasons with data."""
        chosen, logs, years = self._observed, self._logs, self.years
        if chosen[-window:].all():
            last = slice(-window, None)
            chosen, logs, years = chosen[last], logs[last], years[last]
        else:
            chosen = most_recent(chosen, window)
        slopes, variances = slope_and_variance(years, logs, chosen)

        by_area = {}
        for area in MAIN_AREAS:
            columns = [self._names.index(name) for name in series_of(GEARS, [area])]
            slope = precision_weighted(slopes[columns], variances[columns])
            trace.warn_if_missing(slope, f"{AREAS[area]} has too few values for a trend: it is 0.")
            slope = np.clip(np.where(np.isnan(slope), 0, slope), -_STEEPEST_SLOPE, _STEEPEST_SLOPE)
            by_area[area] = trace(f"Trend in {AREAS[area]}, held within 15%", slope, "% a year")
            for column in columns if trace.recording else ():
                used = np.where(chosen[:, column], logs[:, column], np.nan)
                trace.fit(self._names[column], years, used, slopes[column])
        return by_area

    def _report_adjustments(self, before_cap: Array, trace: Trace) -> None:
        for column, name in enumerate(self._names):
            for row, year in enumerate(self.years):
                was, now = before_cap[row, column], self._logs[row, column]
                if np.isnan(now).all():
                    continue
                label = f"{self._data.label(name)}: the {year} value"
                if not self._observed[row, column].all():
                    trace(f"{label} is missing, and is filled in as", np.exp(now))
                elif (was != now).any():
                    moved = "raised" if now.flat[0] > was.flat[0] else "lowered"
                    trace(f"{label} of {np.exp(was.flat[0]):g} is {moved} to its cap", np.exp(now))


def geometric_mean(table: Array) -> Array:
    mean: Array = np.exp(mean_present(np.log(table)))
    return mean


def combined_growth(data: Monitoring, areas: Sequence[str], years: range, trace: Trace) -> Array:
    """[year, ...]: growth in mm over the areas (equation 4). NaN before the first value."""
    names = series_of(["growth"], areas)
    growth = data.tables(names, years)
    for name, latest in zip(names, growth[-1], strict=True):
        common.warn_of_repeat(data, name, years.stop, np.isnan(latest), trace)
    if has_gaps(growth):
        growth = filled(growth)
    for name, latest in zip(names, growth[-1], strict=True):
        if has_gaps(latest):
            raise InputError(
                f"The rule needs {name} for some season from {years[0]}.", ("data", name)
            )
    by_area = {area: growth[:, column] for column, area in enumerate(areas)}
    return weighted_mean(by_area, AREA_WEIGHTS["growth"])
