"""The rules that a search may try, as points in the unit cube."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from pydantic import Field

from plimsoll.errors import InputError, unknown_name
from plimsoll.fisheries.fishery import Fishery
from plimsoll.rules.base import Rule
from plimsoll.rules.variation import changed, find_parameter, shape_of
from plimsoll.schema import Frozen, Parameter
from plimsoll.series import Array


class Variation(Frozen):
    """A parameter that may vary. By default a number ranges over its slider and its own value."""

    parameter: str = Field(max_length=100)
    low: float | None = None
    high: float | None = None
    series: list[str] | None = Field(
        default=None,
        min_length=2,
        max_length=50,
        description="For weights, the indices that share them. By default those the rule lists.",
    )


# A parameter's number of coordinates, and how they give its value.
_Axis = tuple[int, Callable[[Array], Any]]


class SearchSpace:
    def __init__(self, base: Rule, variations: Sequence[Variation], fishery: Fishery) -> None:
        self._base = base
        self._axes: dict[str, _Axis] = {}
        for position, variation in enumerate(variations):
            try:
                if variation.parameter in self._axes:
                    raise InputError(f"{variation.parameter} is listed twice.")
                self._axes[variation.parameter] = _axis(base, variation, fishery)
            except InputError as error:
                raise InputError(str(error), ("vary", position)) from None
        self.dimensions = sum(width for width, _ in self._axes.values())

    def rule_at(self, point: Array) -> Rule:
        """Raises ValueError where values conflict, as a minimum above a maximum does."""
        changes, start = {}, 0
        for name, (width, value_at) in self._axes.items():
            changes[name] = value_at(point[start : start + width])
            start += width
        return changed(self._base, changes)

    def distinct(self, points: Array, known: set[str], wanted: int) -> tuple[Array, set[str]]:
        """The first `wanted` points that give valid rules not yet known, and all now known.

        Rules of one shape come together, so that they can run side by side.
        """
        known, shapes = set(known), dict[int, str]()
        for row, point in enumerate(points):
            if len(shapes) == wanted:
                break
            with suppress(ValueError):
                rule = self.rule_at(point)
                text = repr([rule.setting(name) for name in self._axes])
                if text not in known:
                    known.add(text)
                    shapes[row] = str(shape_of(rule))
        return points[sorted(shapes, key=shapes.__getitem__)], known


def _axis(base: Rule, variation: Variation, fishery: Fishery) -> _Axis:
    parameter = fishery.adapted(find_parameter(base, variation.parameter))
    if parameter.type == "weights":
        names = list(dict.fromkeys(variation.series or getattr(base, parameter.name)))
        if len(names) < 2:
            raise InputError("Weights can vary only among two or more indices. List their series.")
        if unknown := set(names) - set(parameter.options or names):
            raise InputError(unknown_name("weight", min(unknown), parameter.options or ()))
        fishery.check_feeds(changed(base, {parameter.name: dict.fromkeys(names, 1.0)}))
        return len(names), lambda point: dict(zip(names, _shares(point), strict=True))
    if parameter.type == "boolean":
        return 1, lambda point: _pick([False, True], point[0])
    if choices := parameter.choices:
        return 1, lambda point: _pick(choices, point[0])
    if parameter.type == "series":
        raise InputError(f"{parameter.name} names a series, so it cannot vary.")
    if parameter.type in ("steps", "formula"):
        raise InputError(f"{parameter.name} is not a single value, so it cannot vary.")

    low, high = _range(parameter, variation, base.setting(parameter.name))
    if parameter.type == "integer":
        whole = range(math.ceil(low), math.floor(high) + 1)
        if not whole:
            raise InputError(f"{parameter.name} needs a whole number between {low:g} and {high:g}.")
        return 1, lambda point: _pick(whole, point[0])
    # Rounded to a thousandth or so of the range, so that a rule can be written down.
    digits = 3 - math.floor(math.log10(high - low))
    return 1, lambda point: min(max(round(low + float(point[0]) * (high - low), digits), low), high)


def _range(parameter: Parameter, variation: Variation, own: float | None) -> tuple[float, float]:
    least, most = parameter.minimum or 0, parameter.maximum or 0
    usual = (parameter.slider.low, parameter.slider.high) if parameter.slider else (least, most)
    if own is not None:
        usual = min(usual[0], own), max(usual[1], own)
    low = usual[0] if variation.low is None else variation.low
    high = usual[1] if variation.high is None else variation.high
    if not least <= low < high <= most:
        raise InputError(
            f"{parameter.name} cannot vary from {low:g} to {high:g}: the low end must be below "
            f"the high end, and both from {least:g} to {most:g}."
        )
    return low, high


def _pick(options: Sequence[Any], position: float) -> Any:
    return options[min(int(position * len(options)), len(options) - 1)]


def _shares(point: Array) -> list[float]:
    """Whole percentages that sum to 100, spread evenly over all the ways of sharing."""
    sizes = -np.log1p(-np.clip(point, 1e-9, 1 - 1e-9))
    edges = np.round(100 * np.cumsum(sizes) / sizes.sum())
    shares: list[float] = (np.diff(edges, prepend=0) / 100).tolist()
    return shares
