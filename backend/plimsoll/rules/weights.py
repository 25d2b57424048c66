"""Weights on indices, and how the others share the weight of one that is missing."""

from collections.abc import Collection, Mapping
from typing import Annotated

import numpy as np
from pydantic import AfterValidator, Field

from plimsoll.errors import unknown_name
from plimsoll.series import Array, Quantity, has_gaps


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
    return [
        name
        for name, weight in weights.items()
        if (weight.any() if isinstance(weight, np.ndarray) else weight)
    ]


def weighted_mean(values: Mapping[str, Array], weights: Mapping[str, Quantity]) -> Array:
    """Σ weight × value / Σ weight over the values that exist; NaN where none does."""
    whole = sum(weights[name] for name in values)
    terms = [weights[name] / whole * value for name, value in values.items()]
    mean = sum(terms[1:], terms[0])
    if not has_gaps(mean):
        return mean
    shares = {name: np.where(np.isnan(v), 0, weights[name] / whole) for name, v in values.items()}
    total = sum(np.where(share > 0, share * values[name], 0) for name, share in shares.items())
    with np.errstate(invalid="ignore"):
        return np.where(np.isnan(mean), np.divide(total, sum(shares.values())), mean)


def only(names: Collection[str]) -> AfterValidator:
    """For weights on a procedure's own fixed list of things."""

    def check(weights: dict[str, float]) -> dict[str, float]:
        if unknown := weights.keys() - set(names):
            raise ValueError(unknown_name("weight", min(unknown), names))
        return weights

    return AfterValidator(check)
