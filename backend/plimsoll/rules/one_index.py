"""What the rules that read a single index share."""

import numpy as np

from plimsoll.errors import InputError
from plimsoll.rules.base import Input
from plimsoll.rules.cycle import OPTIONAL_TAC
from plimsoll.rules.index_based import FROM_INDICES
from plimsoll.rules.limited import LimitedRule, index_inputs
from plimsoll.rules.trace import Trace
from plimsoll.rules.trends import STALE_AFTER_YEARS
from plimsoll.rules.weights import SeriesName
from plimsoll.schema import parameter
from plimsoll.series import Array, Monitoring, has_gaps

_OLDEST_TAC_YEARS = 5


def last_tac(data: Monitoring, season: int) -> Array:
    """Advice for several years may have been entered only for the first of them."""
    return data.latest("tac", season, _OLDEST_TAC_YEARS)


def or_last_tac(tac: Array, data: Monitoring, season: int, trace: Trace, cause: str) -> Array:
    if not has_gaps(tac):
        return tac
    trace.warn(f"{cause}, so last season's TAC is kept.")
    tac = np.where(np.isnan(tac), last_tac(data, season), tac)
    if has_gaps(tac):
        raise InputError(f"{cause} for {season}, and there is no earlier TAC to keep.", ("data",))
    return tac


def mean_to_latest(data: Monitoring, name: str, year: int, years: int, skip: int = 0) -> Array:
    """Of calendar years counted back from the newest value. Gaps are skipped, never filled."""
    mean = data.recent_mean(name, year - skip, years)
    if data.complete(name, year - 1):
        return mean
    found = ~data.series(name).gaps(year - 1)
    mean = np.where(found, mean, np.nan)
    for end in range(year - 1, year - STALE_AFTER_YEARS, -1):
        here = ~found & ~data.series(name).gaps(end - 1)
        mean, found = np.where(here, data.recent_mean(name, end - skip, years), mean), found | here
    return mean


class OneIndexRule(LimitedRule):
    family = FROM_INDICES

    series: SeriesName = parameter(
        "pre1",
        label="Index",
        help="The index that the rule reads. The other settings are on its scale.",
        control="series",
    )

    def inputs(self) -> list[Input]:
        return [*index_inputs([self.series], self.data_lag), OPTIONAL_TAC, *super().inputs()]

    def indices(self) -> set[str]:
        return super().indices() | {self.series}

    def recent_index(self, data: Monitoring, year: int, years: int, trace: Trace) -> Array:
        label = data.label(self.series)
        if not data.complete(self.series, year - 1):
            trace.warn(f"{label} lacks its latest year, so earlier values are used.")
        words = f"Latest {label}" if years == 1 else f"{label}, mean of the last {years} years"
        return trace(words, mean_to_latest(data, self.series, year, years))

    def usable(self, tac: Array, data: Monitoring, year: int, trace: Trace) -> Array:
        cause = f"{data.label(self.series)} has too few recent values"
        return or_last_tac(tac, data, self.season_of(year), trace, cause)
