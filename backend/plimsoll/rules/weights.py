"""Weights on indices, and how the others share the weight of one that is missing."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Annotated, Any

import numpy as np
from pydantic import AfterValidator, Field

from plimsoll.errors import unknown_name
from plimsoll.series import ZERO, Array, Quantity, Stacked, has_gaps


def _not_all_zero(weights: dict[str, float]) -> dict[str, float]:
    if not any(weights.values()):
        raise ValueError("The weights are all zero. Give at least one index a positive weight.")
    return weights


SeriesName = Annotated[str, Field(min_length=1, max_length=60)]
Weights = Annotated[
    dict[SeriesName, Annotated[float, Field(ge=0, le=1e9)]],
    Field(max_length=50),
    AfterValidator(_not_all_zero),
]


def weighted(weights: Mapping[str, Quantity]) -> list[str]:
    """The series that have any weight."""
    try:
        return list(filter(weights.__getitem__, weights))
    except ValueError:
        # In a search a weight is an array, which is neither true nor false.
        return [name for name, weight in weights.items() if np.any(weight)]


def weighted_mean(values: Mapping[str, Array], weights: Mapping[str, Quantity]) -> Array:
    """Σ weight × value / Σ weight over the values that exist; NaN where none does."""
    given: tuple[Any, ...] = tuple(map(weights.__getitem__, values))
    whole = sum(given)
    if type(values) is Stacked and isinstance(whole, float) and values.table.ndim == 2:
        mean: Array = _shares(given).dot(values.table)
    else:
        terms = [weights[name] / whole * value for name, value in values.items()]
        mean = sum(terms[1:], terms[0])
    if not has_gaps(mean):
        return mean
    total, present = ZERO, ZERO
    for name, value in values.items():
        share = weights[name] / whole
        if has_gaps(value):
            missing = np.isnan(value)
            share, value = np.where(missing, ZERO, share), np.where(missing, ZERO, value)
        total, present = total + share * value, present + share
    with np.errstate(invalid="ignore"):
        return np.where(np.isnan(mean), total / present, mean)


@lru_cache(maxsize=64)
def _shares(weights: tuple[float, ...]) -> Array:
    shares: Array = np.array(weights) / sum(weights)
    return shares


def only(names: Collection[str]) -> AfterValidator:
    """For weights on a procedure's own fixed list of things."""

    def check(weights: dict[str, float]) -> dict[str, float]:
        if unknown := weights.keys() - set(names):
            raise ValueError(unknown_name("weight", min(unknown), names))
        return weights

    return AfterValidator(check)
