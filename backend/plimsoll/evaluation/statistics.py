"""The performance statistics. Each formula reduces the year axis of a projection."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

import numpy as np

from plimsoll.evaluation.measure import Line, Measure, depletion_lines, harvest_rate_lines
from plimsoll.evaluation.projection import Projection
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.implementation import Sector
from plimsoll.series import Array, mean_where


def average_annual_variation(catch: Array) -> Array:
    """Σ|C(y) − C(y−1)| / ΣC(y), both from the second year.

    With no catch in those years it is 1 if a first year's catch was lost, and otherwise 0. A
    fishery that closes for good must not score as the steadiest.
    """
    change, total = np.abs(catch[1:] - catch[:-1]).sum(axis=0), catch[1:].sum(axis=0)
    aav: Array = np.divide(change, total, out=np.sign(change), where=total > 1e-9)
    return aav


def largest_change(tac: Array) -> Array:
    """The largest |TAC(y) − TAC(y−1)| / TAC(y−1), held to 1 so that a reopening is finite."""
    change = np.abs(tac[1:] - tac[:-1])
    change /= np.maximum(tac[:-1], 1e-9)
    return np.asarray(np.minimum(change.max(axis=0), 1))


def period_length(years: int) -> int:
    """How many years count as the first, or the last, of a projection."""
    return min(5, years // 2)


def _mean_catch_at(end: Literal["first", "last"], projection: Projection) -> Array:
    catch = projection.true("catch")
    years = period_length(len(catch))
    return np.asarray((catch[:years] if end == "first" else catch[-years:]).sum(axis=0) / years)


def million_dollars(projection: Projection, tonnes: Array) -> Array:
    return tonnes * (projection.futures.world.fleet.price or 0) / 1000


def _while_fished(projection: Projection, table: Array) -> Array:
    """The mean over the seasons that have a catch, or 0 if none has."""
    catch = projection.true("catch")
    if catch.min() > 0:
        return np.asarray(table.mean(axis=0))
    return np.nan_to_num(mean_where(table, catch > 0))


def statistics_for(fishery: Fishery) -> list[Measure]:
    fleet = fishery.world.fleet
    measures = [*_catch_statistics(fishery), *_stock_statistics(fishery)]
    if fleet.price is not None:
        measures.append(
            Measure(
                id="mean_value",
                label="Value of the catch",
                help="Average catch times the assumed price, before any costs.",
                group="Catch",
                unit="$ million",
                better="higher",
                formula=lambda p: million_dollars(p, p.mean("catch")),
            )
        )
    for name, sector in fleet.sectors.items():
        measures += _sector_statistics(name, sector, priced=fleet.price is not None)
    return measures


def _catch_statistics(fishery: Fishery) -> Iterator[Measure]:
    fixed = f" It includes {fishery.first_year}, which no rule sets." if fishery.first_tac else ""
    yield Measure(
        id="mean_catch",
        label="Average catch",
        help=f"The commercial catch in an average year of the projection.{fixed}",
        group="Catch",
        unit="t",
        better="higher",
        headline=True,
        formula=lambda p: p.mean("catch"),
    )
    yield Measure(
        id="aav",
        label="Year-to-year change",
        term="AAV",
        help=f"How far the catch moves from one year to the next, as a share of the catch.{fixed}",
        group="Catch",
        format="percent",
        better="lower",
        headline=True,
        formula=lambda p: average_annual_variation(p.true("catch")),
    )
    yield Measure(
        id="lowest_catch",
        label="Catch in the worst year",
        help="The smallest catch of any year in the projection.",
        group="Catch",
        unit="t",
        better="higher",
        formula=lambda p: p.true("catch").min(axis=0),
    )
    yield Measure(
        id="early_catch",
        label="Catch in the first years",
        help=f"The average catch of the first five years, or first half of a shorter run.{fixed}",
        group="Catch",
        unit="t",
        better="higher",
        formula=partial(_mean_catch_at, "first"),
    )
    yield Measure(
        id="late_catch",
        label="Catch in the last years",
        help="The average catch of the last five years, or second half of a shorter run.",
        group="Catch",
        unit="t",
        better="higher",
        formula=partial(_mean_catch_at, "last"),
    )
    yield Measure(
        id="largest_tac_change",
        label="Largest change in the TAC",
        help=(
            "The biggest rise or cut from one projected season to the next, as a share of the "
            "earlier TAC. Closing, reopening or more than doubling counts as 100%."
        ),
        group="Catch",
        format="percent",
        better="lower",
        formula=lambda p: largest_change(p.true("tac")),
    )
    yield Measure(
        id="mean_tac",
        label="Average TAC",
        help="The total allowable catch in an average year.",
        group="Catch",
        unit="t",
        better="higher",
        formula=lambda p: p.mean("tac"),
    )
    yield Measure(
        id="tac_minus_catch",
        label="TAC left uncaught",
        term="TAC minus catch",
        help="In an average year. Below zero, more is caught than was allowed.",
        group="Catch",
        unit="t",
        formula=lambda p: p.mean("tac") - p.counted_catch().mean(axis=0),
    )


def _stock_statistics(fishery: Fishery) -> Iterator[Measure]:
    stock = f"{fishery.biomass_label} in the last year"
    yield Measure(
        id="final_depletion",
        label="Stock at the end",
        term="B/K",
        help=f"{stock}, as a share of its size before fishing began.",
        group="Stock",
        format="percent",
        better="higher",
        headline=True,
        lines=depletion_lines(fishery),
        formula=lambda p: p.depletion[-1],
    )
    yield Measure(
        id="biomass_ratio",
        label=f"Stock against {fishery.baseline_label}",
        term="biomass ratio",
        help=f"{stock} over its size in {fishery.baseline_label}. Above 1, it grew.",
        group="Stock",
        format="ratio",
        better="higher",
        headline=True,
        lines=[Line(label="No change", value=1)],
        formula=lambda p: p.recovery("biomass"),
    )
    yield Measure(
        id="no_fishing_ratio",
        label="Stock against no fishing",
        term="dynamic depletion",
        help=f"{stock}, as a share of what the same future would hold had fishing stopped.",
        group="Stock",
        format="percent",
        better="higher",
        formula=lambda p: p.true("biomass")[-1] / p.futures.biomass_without_fishing[-1],
    )
    yield Measure(
        id="lowest_depletion",
        label="Stock at its lowest",
        term="lowest B/K",
        help="The stock in its worst year, as a share of its size before fishing began.",
        group="Stock",
        format="percent",
        better="higher",
        lines=depletion_lines(fishery),
        formula=lambda p: p.lowest_biomass / p.futures.dynamics.unfished_biomass,
    )
    yield Measure(
        id="mean_harvest_rate",
        label="Share of the stock caught",
        term="harvest rate",
        help="The share of the fishable stock that is caught in an average year.",
        group="Stock",
        format="percent",
        headline=True,
        lines=harvest_rate_lines(fishery),
        formula=lambda p: p.mean("harvest_rate"),
    )


def _sector_statistics(name: str, sector: Sector, priced: bool) -> Iterator[Measure]:
    yield Measure(
        id=f"mean_catch_{name}",
        label=f"{sector.label} catch",
        help=f"The {sector.label} catch in an average year.",
        group="Sectors",
        unit="t",
        better="higher",
        formula=lambda p: p.mean(name),
    )
    if priced:
        yield Measure(
            id=f"mean_value_{name}",
            label=f"{sector.label} value",
            help=f"The average {sector.label} catch times the assumed price, before any costs.",
            group="Sectors",
            unit="$ million",
            better="higher",
            formula=lambda p: million_dollars(p, p.mean(name)),
        )
    if cpue := sector.cpue:
        yield Measure(
            id=f"mean_cpue_{name}",
            label=f"{sector.label} catch rate",
            term="CPUE",
            help="The index without observation error, averaged over the seasons that are fished.",
            group="Sectors",
            format="ratio",
            better="higher",
            formula=lambda p: _while_fished(p, p.expected_index(cpue)),
        )
