"""Many rules in the same futures, with candidates as an array axis."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.rules.base import Rule
from plimsoll.rules.variation import shape_of, side_by_side
from plimsoll.series import Array

# Candidates × futures at a time: enough to pay for Python's overhead, and few enough that a
# year's arrays stay in the processor's cache.
CHUNK_FUTURES = 8000


def headline_values(
    futures: Futures, scorecard: Scorecard, rules: Sequence[Rule], measures: Sequence[str]
) -> Array:
    """[rule, measure]: each statistic's median or risk's probability."""
    by_shape: dict[Hashable, list[int]] = defaultdict(list)
    for position, rule in enumerate(rules):
        by_shape[shape_of(rule)].append(position)

    values = np.empty((len(rules), len(measures)))
    chunk_size = max(1, CHUNK_FUTURES // futures.ensemble.size)
    for positions in by_shape.values():
        for start in range(0, len(positions), chunk_size):
            chunk = positions[start : start + chunk_size]
            projection = project(futures, side_by_side([rules[p] for p in chunk]))
            for column, name in enumerate(measures):
                values[chunk, column] = scorecard.headline_value(projection, name)
    return values
