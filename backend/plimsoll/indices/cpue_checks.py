"""Ways in which a logbook can give a misleading index."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from plimsoll.errors import InputError
from plimsoll.records import Records
from plimsoll.series import Array

# A change in the share of zeros that would move the index by this much is worth a warning.
_NOTABLE_BIAS = 0.15
_NOTABLE_TURNOVER = 0.25


def zero_warnings(records: Records, kept: bool) -> list[str]:
    """`records` still hold their zeros, and `kept` says whether the index counts them."""
    seasons, season = np.unique(records["season"], return_inverse=True)
    counts = np.bincount(season).astype(float)
    caught = np.bincount(season, records["catch"] >= 1e-12) / counts
    warnings = []
    if empty := ", ".join(f"{year:g}" for year in seasons[caught == 0]):
        fate = "Its index is 0." if kept else "It has no index here, which hides the worst season."
        warnings.append(f"Every record of {empty} has a catch of zero. {fate}")
    fished = np.flatnonzero(caught)
    if kept or not len(fished):
        return warnings
    one, other = sorted(fished[[caught[fished].argmin(), caught[fished].argmax()]])
    if _changes_beyond_luck(caught[fished], counts[fished]):
        way = "rose" if caught[other] < caught[one] else "fell"
        warnings.append(
            f"Zero catches {way} from {1 - caught[one]:.0%} of the records in {seasons[one]:g} to "
            f"{1 - caught[other]:.0%} in {seasons[other]:g}. This form leaves them out, so it "
            "understates the change in the stock. Use the form delta-lognormal."
        )
    return warnings


def blank_warnings(records: Records) -> list[str]:
    """Fishers often leave a catch of nothing blank, and then even delta-lognormal misses it."""
    dated = ~np.isnan(records["season"]) & ~np.isnan(records["effort"])
    if not np.isnan(records["catch"][dated]).any():
        return []
    seasons, season = np.unique(records["season"][dated], return_inverse=True)
    counts = np.bincount(season).astype(float)
    filled = np.bincount(season, ~np.isnan(records["catch"][dated])) / counts
    if not _changes_beyond_luck(filled, counts):
        return []
    one, other = sorted([filled.argmin(), filled.argmax()])
    return [
        f"The catch is blank in {1 - filled[one]:.0%} of the records of {seasons[one]:g}, and in "
        f"{1 - filled[other]:.0%} of {seasons[other]:g}. Blanks are left out. If they mean that "
        "nothing was caught, enter 0, or the index will understate the change in the stock."
    ]


def _changes_beyond_luck(shares: Array, counts: Array) -> bool:
    """By a jump between two seasons, or by a trend through all of them."""
    low, high = shares.argmin(), shares.argmax()
    gap, pooled = shares[high] - shares[low], np.average(shares, weights=counts)
    if gap <= _NOTABLE_BIAS * shares[high]:
        return False
    spread = np.sqrt(pooled * (1 - pooled))
    time = np.arange(len(shares)) - np.average(np.arange(len(shares)), weights=counts)
    trend = abs(counts * time @ shares) / np.sqrt(counts @ time**2)
    return bool(
        gap > 3 * spread * np.sqrt(1 / counts[low] + 1 / counts[high]) or trend > 2 * spread
    )


def turnover_warnings(records: Records) -> list[str]:
    if "vessel" not in records:
        return []
    seasons = np.unique(records["season"])
    first, last = (records["vessel"][records["season"] == seasons[end]] for end in (0, -1))
    first, last = first[~np.isnan(first)], last[~np.isnan(last)]
    if not len(first) or not len(last):
        return []
    new, gone = np.mean(~np.isin(last, first)), np.mean(~np.isin(first, last))
    if max(new, gone) < _NOTABLE_TURNOVER:
        return []
    return [
        f"The fleet has turned over: {new:.0%} of the records of {seasons[-1]:g} are from vessels "
        f"that did not fish in {seasons[0]:g}, and {gone:.0%} of that season's are from vessels "
        "that have gone. Better boats would hide a decline. Take out the differences between "
        "vessels (vessel_effect)."
    ]


def leave_out_confounded(records: Records, factor: str) -> list[str]:
    """Seasons can be compared only through a chain of shared months, or of shared vessels."""
    seasons, season = np.unique(records["season"], return_inverse=True)
    levels, level = np.unique(records[factor], return_inverse=True)
    size = len(seasons) + len(levels)
    links = sparse.coo_array((np.ones(len(season)), (season, len(seasons) + level)), (size, size))
    count, chain = connected_components(links, directed=False)
    if count == 1:
        return []
    lengths = np.bincount(chain[: len(seasons)])
    apart = chain[: len(seasons)] != lengths.argmax()
    problem = (
        f"Season and {factor} cannot be told apart: {', '.join(f'{y:g}' for y in seasons[apart])} "
        f"and the other seasons have no {factor} in common."
    )
    if lengths.max() * 2 <= len(seasons):
        raise InputError(f"{problem} These records can give no index.")
    records.exclude(f"In a season that shares no {factor} with the rest", apart[season])
    return [f"{problem} Those seasons have no index."]
