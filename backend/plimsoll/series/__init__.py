"""Named yearly series: what is known about a fishery when a TAC is set.

A year's value is an array whose last axis is the replicate. A search puts a candidate axis in
front of it, and the two broadcast. NaN marks a value that some replicates lack; a year that all
of them lack is left out.
"""

from plimsoll.series.arrays import (
    MISSING,
    ONE,
    ZERO,
    Array,
    Mask,
    Quantity,
    Stacked,
    between,
    has_gaps,
    mean_present,
    mean_where,
    most_recent,
    operand,
    stack,
)
from plimsoll.series.monitoring import Monitoring
from plimsoll.series.yearly import Series

__all__ = [
    "MISSING",
    "ONE",
    "ZERO",
    "Array",
    "Mask",
    "Monitoring",
    "Quantity",
    "Series",
    "Stacked",
    "between",
    "has_gaps",
    "mean_present",
    "mean_where",
    "most_recent",
    "operand",
    "stack",
]
