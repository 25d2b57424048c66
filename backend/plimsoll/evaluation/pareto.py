"""Which outcomes no other beats. Rows are outcomes, and in every column lower is better."""

import numpy as np
from numpy.typing import NDArray

from plimsoll.series import Array, Mask

Positions = NDArray[np.intp]


def beats(costs: Array, other: Array) -> Mask:
    """Which rows are no worse than `other` in anything, and better in something."""
    return np.asarray((costs <= other).all(axis=-1) & (costs < other).any(axis=-1))


def unbeaten(costs: Array) -> Positions:
    """The rows that no other beats. Of rows that tie in everything, the first stands."""
    # In this order no row beats an earlier one, so the first that remains is always unbeaten.
    remaining, kept = np.lexsort(costs.T[::-1]), []
    while len(remaining):
        kept.append(remaining[0])
        remaining = remaining[(costs[remaining] < costs[remaining[0]]).any(axis=1)]
    return np.array(kept, dtype=np.intp)


def spread_out(costs: Array, most: int) -> Positions:
    """At most `most` rows: the best in each column, then always the farthest from those taken."""
    if len(costs) <= most:
        return np.arange(len(costs))
    # Ranks, so that one wild value does not squeeze all the others together.
    places = costs.argsort(axis=0, kind="stable").argsort(axis=0)
    taken = list(dict.fromkeys(costs.argmin(axis=0).tolist()))
    distance = np.min([((places - places[row]) ** 2).sum(axis=1) for row in taken], axis=0)
    while len(taken) < most:
        taken.append(int(distance.argmax()))
        distance = np.minimum(distance, ((places - places[taken[-1]]) ** 2).sum(axis=1))
    return np.sort(np.array(taken, dtype=np.intp))
