"""The quantities that are drawn over time, each with the history that leads up to it."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal

import numpy as np
from pydantic import Field
from pydantic.json_schema import SkipJsonSchema

from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.measure import Described, Line, depletion_lines, harvest_rate_lines
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.statistics import million_dollars
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.implementation import Sector
from plimsoll.series import Array, stack

History = Literal["recorded", "partly assumed", "model-generated"]


class Trajectory(Described):
    """`past` and `formula` give [year, future] for the history and for the projection."""

    history: History = "model-generated"
    formula: SkipJsonSchema[Callable[[Projection], Array]] = Field(exclude=True)
    past: SkipJsonSchema[Callable[[Futures], Array] | None] = Field(default=None, exclude=True)


def trajectories_for(fishery: Fishery) -> list[Trajectory]:
    trajectories = [*_catches(fishery), *_stock(fishery)]
    for name, sector in fishery.world.fleet.sectors.items():
        trajectories += _sector(name, sector)
    for name, index in fishery.world.indices.items():
        trajectories.append(
            Trajectory(
                id=f"index_{name}",
                label=index.label,
                help=f"{index.help} Shown with observation error, as a rule sees it.",
                group="Indices",
                format="ratio",
                history=_history_of(fishery, name),
                formula=partial(Projection.observed_index, name=name),
                past=partial(_observed, name),
            )
        )
    return trajectories


def _history_of(fishery: Fishery, index: str) -> History:
    if index not in fishery.history:
        return "model-generated"
    completed = fishery.world.completed(fishery.history)[index]
    return "recorded" if completed == fishery.history[index] else "partly assumed"


def _monitored(name: str, futures: Futures) -> Array:
    return futures.monitoring.table(name, futures.ensemble.history_years)


def _past_shortfall(futures: Futures) -> Array:
    return _monitored("tac", futures) - _monitored("catch", futures)


def _observed(name: str, futures: Futures) -> Array:
    return futures.observers[name].table(futures.past, futures.ensemble.history_years)


def modelled(name: str, futures: Futures) -> Array:
    return stack([truth[name] for truth in futures.past])


def _catches(fishery: Fishery) -> Iterator[Trajectory]:
    for name, label, meaning in (
        ("catch", "Catch", "The commercial catch in each season."),
        ("tac", "TAC", "The total allowable catch that is set for each season."),
    ):
        yield Trajectory(
            id=name,
            label=label,
            help=meaning,
            group="Catch",
            unit="t",
            history=fishery.history_status,
            formula=partial(Projection.true, name=name),
            past=partial(_monitored, name),
        )
    yield Trajectory(
        id="tac_minus_catch",
        label="TAC left uncaught",
        help="TAC minus catch. Below zero, more is caught than was allowed.",
        group="Catch",
        unit="t",
        history=fishery.history_status,
        lines=[Line(label="TAC met", value=0)],
        formula=lambda p: p.true("tac") - p.counted_catch(),
        past=_past_shortfall if fishery.history_status == "recorded" else None,
    )
    if fishery.world.fleet.price is not None:
        yield Trajectory(
            id="value",
            label="Value of the catch",
            help="Catch times the assumed price, before any costs.",
            group="Catch",
            unit="$ million",
            formula=lambda p: million_dollars(p, p.true("catch")),
        )


def _stock(fishery: Fishery) -> Iterator[Trajectory]:
    yield Trajectory(
        id="depletion",
        label="Stock against its unfished size",
        help=f"{fishery.biomass_label} as a share of its size before fishing began.",
        group="Biomass",
        format="percent",
        lines=depletion_lines(fishery),
        formula=lambda p: p.depletion,
        past=lambda f: modelled("biomass", f) / f.dynamics.unfished_biomass,
    )
    yield Trajectory(
        id="biomass",
        label=fishery.biomass_label,
        help=f"Its {'weight' if fishery.biomass_unit == 't' else 'size'} in each year.",
        group="Biomass",
        unit=fishery.biomass_unit,
        formula=lambda p: p.true("biomass"),
        past=partial(modelled, "biomass"),
    )
    yield Trajectory(
        id="no_fishing_ratio",
        label="Stock against no fishing",
        help=f"As a share of the same future with no fishing from {fishery.first_year}.",
        group="Biomass",
        format="percent",
        formula=Projection.against_no_fishing,
    )
    yield Trajectory(
        id="harvest_rate",
        label="Share of the stock caught",
        help="The harvest rate: catch as a share of the fishable stock.",
        group="Harvest rate",
        format="percent",
        lines=harvest_rate_lines(fishery),
        formula=lambda p: p.true("harvest_rate"),
        past=partial(modelled, "harvest_rate"),
    )


def _sector(name: str, sector: Sector) -> Iterator[Trajectory]:
    yield Trajectory(
        id=f"catch_{name}",
        label=f"{sector.label} catch",
        help=f"What the {sector.label} sector lands in each season.",
        group="Sectors",
        unit="t",
        history="recorded",
        formula=lambda p: p.sector_catch(name),
        past=partial(_monitored, f"catch_{name}"),
    )
    if cpue := sector.cpue:
        yield Trajectory(
            id=f"catch_rate_{name}",
            label=f"{sector.label} catch rate",
            help="The catch rate (CPUE) that the stock supports, without observation error.",
            group="Sectors",
            format="ratio",
            formula=lambda p: p.expected_index(cpue),
            past=lambda f: f.observers[cpue].expected(
                np.log(modelled(f.observers[cpue].index.observes, f))
            ),
        )
