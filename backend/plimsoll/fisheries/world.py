"""Everything that is true in a simulation, and how assumptions and models change it."""

import fnmatch
from collections.abc import Mapping
from typing import Any, Self

from pydantic import Field

from plimsoll.errors import InputError, unknown_name
from plimsoll.models.age_structured import AgeStructuredStock
from plimsoll.models.implementation import Fleet
from plimsoll.models.observation import Index
from plimsoll.schema import Frozen

Setting = bool | int | float | str

# New values by dotted path, such as {"indices.pre1.sigma": 0.3}. A * matches any name.
Changes = Mapping[str, Setting]


class World(Frozen):
    stock: AgeStructuredStock
    indices: dict[str, Index]
    fleet: Fleet
    enforce_closure: bool = Field(
        default=False, description="Close after two of three years below the limit."
    )

    def setting(self, path: str) -> Setting:
        found: Any = self
        for part in path.split("."):
            found = found[part] if isinstance(found, dict) else getattr(found, part)
        value: Setting = found
        return value

    def changed(self, changes: Changes) -> Self:
        if not changes:
            return self
        fields = self.model_dump()
        for path, value in changes.items():
            *parents, name = path.split(".")
            holders = [fields]
            for parent in parents:
                holders = [child for holder in holders for child in _children(holder, parent)]
            for holder in holders:
                holder[name] = value
        return self.model_validate(fields)


def _children(holder: dict[str, Any], pattern: str) -> list[dict[str, Any]]:
    if matches := fnmatch.filter(holder, pattern):
        return [holder[name] for name in matches]
    raise InputError(unknown_name("part of the fishery", pattern, holder))
