"""Everything that is true in a simulation, and how assumptions and models change it."""

import fnmatch
from collections.abc import Mapping
from itertools import chain, repeat
from typing import Any, Self

from pydantic import Field, ValidationError

from plimsoll.errors import InputError, explain, unknown_name
from plimsoll.models.composite import Composite
from plimsoll.models.estimate import Estimate
from plimsoll.models.implementation import Fleet
from plimsoll.models.observation import Index
from plimsoll.models.stocks import Stock
from plimsoll.schema import Frozen, Id

Setting = bool | int | float | str

# New values by dotted path, such as {"indices.pre1.sigma": 0.3}. A * matches any name.
Changes = Mapping[str, Setting]


class AssumedRun(Frozen):
    """One value for a run of years in which a series is not published."""

    value: float = Field(ge=0, le=1e9)
    first: int = Field(ge=1800, le=2200)
    last: int = Field(ge=1800, le=2200)
    departures: list[float] = Field(default_factory=list, description="From it, year by year.")

    def by_year(self) -> dict[int, float]:
        years = range(self.first, self.last + 1)
        return {
            y: self.value + more
            for y, more in zip(years, chain(self.departures, repeat(0)), strict=False)
        }


class World(Frozen):
    stock: Stock
    indices: dict[Id, Index] = Field(min_length=1, max_length=20)
    composites: dict[Id, Composite] = Field(default_factory=dict, max_length=10)
    fleet: Fleet = Fleet()
    estimate: Estimate = Estimate()
    assumed_history: dict[str, AssumedRun] = Field(default_factory=dict, max_length=20)
    enforce_closure: bool = Field(
        default=False, description="Close after two of three years below the limit."
    )

    def completed(self, history: Mapping[str, Mapping[int, float]]) -> dict[str, dict[int, float]]:
        """The recorded history, with the assumed values where it has none."""
        series = {name: dict(values) for name, values in history.items()}
        for pattern, run in self.assumed_history.items():
            for name in fnmatch.filter(series, pattern) or [pattern]:
                assumed = run.by_year()
                series[name] = dict(sorted((assumed | series.get(name, {})).items()))
        return series

    def setting(self, path: str) -> Setting:
        found: Any = self
        for part in path.split("."):
            children = found if isinstance(found, dict) else getattr(found, "__dict__", {})
            if part not in children:
                raise InputError(unknown_name("part of the fishery", part, children))
            found = children[part]
        if not isinstance(found, bool | int | float):
            raise InputError(f"{path} is not a number or a switch.")
        return found

    def changed(self, changes: Changes) -> Self:
        if not changes:
            return self
        fields = self.model_dump()
        for path, value in changes.items():
            *parents, name = path.split(".")
            holders = [fields]
            for parent in parents:
                holders = [child for holder in holders for child in _children(holder, parent)]
                if not all(isinstance(holder, dict) for holder in holders):
                    raise InputError(f"{path} goes too far: {parent} has no parts.")
            for holder in holders:
                holder[name] = value
        try:
            return self.model_validate(fields)
        except ValidationError as error:
            raise InputError(explain(error.errors()[0])[1], ("assumptions",)) from None


def _children(holder: dict[str, Any], pattern: str) -> list[dict[str, Any]]:
    if pattern in holder:
        return [holder[pattern]]
    if matches := fnmatch.filter(holder, pattern):
        return [holder[name] for name in matches]
    raise InputError(unknown_name("part of the fishery", pattern, holder))
