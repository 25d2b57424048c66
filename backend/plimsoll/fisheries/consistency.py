"""Slips in a hand-edited fishery that would otherwise pass unseen, or fail much later."""

import fnmatch
from collections.abc import Collection, Iterable

from plimsoll.errors import InputError, unknown_name
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.cohorts.stock import MOST_HISTORY_YEARS

# Besides indices, a history holds tonnages, whose names start with one of these.
_TONNAGES = ("catch", "tac", "other_catch", "poaching", "offshore_base_")


def check_consistency(fishery: Fishery) -> None:
    _check_names(fishery)
    _check_years(fishery)
    _check_ranges(fishery)
    _check_draws_hide_nothing(fishery)


def _check_known(where: str, names: Iterable[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            raise InputError(f"In {where}: {unknown_name('series', name, known)}")


def _check_names(fishery: Fishery) -> None:
    world, indices = fishery.world, fishery.world.indices
    for name in sorted({"target", "limit"} - fishery.reference_points.keys()):
        raise InputError(f"reference_points needs a {name}.")
    recorded = [name for name in fishery.history if not name.startswith(_TONNAGES)]
    _check_known("history", recorded, ["catch", "tac", *fishery.index_labels()])
    for name, composite in world.composites.items():
        _check_known(f"the composite {name}", composite.terms, indices)
    for name, sector in world.fleet.sectors.items():
        _check_known(f"the sector {name}", [sector.cpue] if sector.cpue else [], indices)
    for name, trial in fishery.trials.items():
        _check_known(f"the trial {name}", trial.lend_weights, fishery.index_labels())
    if fishery.preliminary:
        _check_known("preliminary", fishery.preliminary.without, indices)
    if world.stock.kind != "cohorts" and any(m.stock for m in fishery.operating_models.values()):
        raise InputError("An operating model has its own stock only if the world's is of cohorts.")
    names = [preset.name for preset in fishery.presets]
    for name in (name for name in names if names.count(name) > 1):
        raise InputError(f"Two presets are named {name}.")
    for group in fishery.preset_sets:
        for name in set(group.presets) - set(names):
            raise InputError(f"In the set {group.name}: {unknown_name('preset', name, names)}")


def _check_years(fishery: Fishery) -> None:
    catch = fishery.world.completed(fishery.history).get("catch", {})
    for first in (fishery.first_year, *(start.year for start in fishery.starts)):
        if not 1 <= first - fishery.start_year <= MOST_HISTORY_YEARS:
            raise InputError(f"start_year must be 1 to {MOST_HISTORY_YEARS} years before {first}.")
        if lacking := [year for year in range(fishery.start_year, first) if year not in catch]:
            raise InputError(f"history has no catch for {lacking[0]}.")
    if (
        not fishery.start_year
        <= (fishery.baseline_year or fishery.first_year)
        <= fishery.first_year
    ):
        raise InputError("baseline_year must be from start_year to first_year.")
    for name, values in fishery.history.items():
        least = 1e-12 if name in fishery.world.indices else 0
        for year, value in values.items():
            if value < least:
                raise InputError(f"{name} is {value:g} in {year}, which is too small.")
    for level in fishery.tuning_levels:
        fishery.starting_in(level.first_year)
    for name, run in fishery.world.assumed_history.items():
        if run.first > run.last:
            raise InputError(f"The assumed history of {name} ends before it starts.")


def _check_ranges(fishery: Fishery) -> None:
    points, sectors = fishery.reference_points, fishery.world.fleet.sectors
    if points["limit"].value >= points["target"].value:
        raise InputError("In reference_points, the limit must be below the target.")
    whole = sum(sector.share for sector in sectors.values())
    if sectors and abs(whole - 1) > 0.005:
        raise InputError(f"The sectors' shares add up to {whole:g}. They must add up to 1.")
    for name, slider in fishery.sliders.items():
        if not -1e15 <= slider.low < slider.high <= 1e15 or not 1e-15 <= slider.step <= 1e15:
            raise InputError(f"The slider {name} needs a low below its high, and a usable step.")
    for name, index in fishery.world.indices.items():
        if index.error_bounds and index.error_bounds[0] >= index.error_bounds[1]:
            raise InputError(f"The error_bounds of {name} must be the lower and then the upper.")


def _check_draws_hide_nothing(fishery: Fishery) -> None:
    """Draws are applied last, so a change to the same setting would do nothing."""
    shared = {f"The assumption {n}": [each.path] for n, each in fishery.assumptions.items()}
    shared |= {f"The trial {n}": list(each.changes) for n, each in fishery.trials.items()}
    for name, model in fishery.operating_models.items():
        for changer, paths in (shared | {f"The model {name}": list(model.changes)}).items():
            for path in paths:
                if fnmatch.filter(model.draws, path):
                    raise InputError(f"{changer} cannot change {path}: the draws of {name} set it.")
