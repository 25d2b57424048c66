"""Keeps an index from jumping where its record ends, if the fit misses its last values."""

from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from plimsoll.fitting.results import LEAST_SIGMA, Fitted

_LAST_VALUES = 3
_TWO_SIDED_99 = 2.576


def _end_gaps(fit: Fitted) -> dict[str, float]:
    """The mean of each index's last residuals, where it is more than their error explains."""
    gaps = {}
    for each in fit.result.fits:
        last, earlier = each.residuals[-_LAST_VALUES:], each.residuals[:-_LAST_VALUES]
        if f"q {each.series}" in fit.draws and len(earlier) >= _LAST_VALUES:
            error = max(each.sigma, LEAST_SIGMA) / np.sqrt(_LAST_VALUES)
            if abs(gap := float(np.mean(last))) > _TWO_SIDED_99 * error:
                gaps[each.series] = gap
    return gaps


def joined(fit: Fitted) -> Fitted:
    """The fit with the catchability of each such index set by its last values."""
    scaled = {f"q {n}": fit.draws[f"q {n}"] * np.exp(gap) for n, gap in _end_gaps(fit).items()}
    return replace(fit, draws=fit.draws | scaled)


def join_warnings(fits: Iterable[Fitted], simulated: Collection[str]) -> list[str]:
    names = dict.fromkeys(name for fit in fits for name in _end_gaps(fit) if name in simulated)
    return [
        f"The fit misses the last three values of {name}, so it may misjudge today's stock. "
        "The simulated index carries on from those values."
        for name in names
    ]
