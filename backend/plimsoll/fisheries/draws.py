"""Parameter uncertainty: a value for each replicate, not one for a whole operating model."""

import fnmatch
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fisheries.world import World

# The settings that the models can take as arrays.
_MAY_VARY = (
    "indices.*.catchability",
    "stock.species.*.unfished_biomass",
    "stock.species.*.msy",
    "stock.species.*.shape",
    "stock.species.*.initial_biomass",
    "stock.species.*.process_sigma",
    "stock.species.*.past_biomass.*",
    "stock.past_numbers.*",
)
_MAY_VARY_WITH_PAST_NUMBERS = (
    "unfished_biomass",
    "natural_mortality",
    "age_mortality",
    "age1_selectivity",
)

Draws = Mapping[str, Sequence[float]]


def check_draws(world: World, draws: Draws) -> None:
    """Each range's ends must be valid settings, and so then is everything between."""
    allowed = list(_MAY_VARY)
    if getattr(world.stock, "past_numbers", None):
        allowed += [f"stock.{name}" for name in _MAY_VARY_WITH_PAST_NUMBERS]
    for path in draws:
        world.setting(path)
        if not any(fnmatch.fnmatchcase(path, pattern) for pattern in allowed):
            raise InputError(f"{path} cannot have draws. These can: {', '.join(allowed)}.")
    if len({len(values) for values in draws.values()}) > 1:
        raise InputError("One model's draws go together, so their lists must be equally long.")
    for end in (min, max):
        world.changed({path: end(values) for path, values in draws.items()})


def with_draws(world: World, draws: Draws, replicates: int) -> World:
    """Beyond the number of draws, replicates go through them again."""
    for path, values in draws.items():
        world = _replaced(world, path.split("."), np.resize(values, replicates))
    return world


def _replaced(holder: Any, path: list[str], value: object) -> Any:
    name, *rest = path
    if rest:
        value = _replaced(dict(holder)[name], rest, value)
    return (
        holder | {name: value}
        if isinstance(holder, dict)
        else holder.model_copy(update={name: value})
    )
