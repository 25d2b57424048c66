"""Observations since a rule was adopted, against the range that its simulations predicted."""

from collections.abc import Mapping

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.errors import InputError
from plimsoll.evaluation import pooling
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.results import Risk
from plimsoll.evaluation.scorecard import chances
from plimsoll.series import Array, Mask, mean_present


class Check(BaseModel):
    year: int
    observed: float
    outside: str | None = Field(description='"above", "below", or null within the range.')
    percentile: float | None = Field(description="The share of futures with a lower value.")


class SeriesEvidence(BaseModel):
    """The predicted range is on the observations' own scale. Null is a year without one."""

    id: str
    label: str
    unit: str
    scaling: str = Field(description="How the two were put on one scale.")
    years: list[int]
    low: list[float | None]
    median: list[float | None]
    high: list[float | None]
    earlier: dict[int, float] = Field(description="The observations before the projection.")
    checks: list[Check]


class Evidence(BaseModel):
    coverage: float
    series: list[SeriesEvidence]
    checked: int
    flagged: int
    expected_flags: float = Field(description="The mean number that a simulated future would get.")
    chance: Risk = Field(description="The share of simulated futures with at least as many flags.")
    unused: list[str]


def weigh_evidence(
    projection: Projection, observed: Mapping[str, Mapping[int, float]], coverage: float
) -> Evidence:
    """Luck is counted in the simulated futures themselves, since their flags come in runs."""
    futures = projection.futures
    known = [*futures.world.indices, "catch"]
    series, unused = [], []
    flags_by_luck = np.zeros(futures.ensemble.size)
    for name, values in observed.items():
        if name not in known:
            unused.append(f"{name} is not checked. Only the catch and the single indices are.")
            continue
        if late := [year for year in values if year >= projection.years.stop]:
            unused.append(f"{name} from {min(late)} is after the last simulated year.")
        if any(year in projection.years for year in values):
            evidence, outside = _check_series(projection, name, values, coverage)
            series.append(evidence)
            flags_by_luck += outside.sum(axis=0)
    checks = [check for each in series for check in each.checks if check.percentile is not None]
    if not checks:
        raise InputError(
            f"There is no observation from {projection.years[0]} to {projection.years[-1]} to "
            f"check. The series that can be checked are: {', '.join(known)}.",
            ("data",),
        )
    flagged = sum(check.outside is not None for check in checks)
    return Evidence(
        coverage=coverage,
        series=series,
        checked=len(checks),
        flagged=flagged,
        expected_flags=float(pooling.mean(flags_by_luck, futures.weights)),
        chance=chances((flags_by_luck >= flagged)[None].astype(float), futures.weights)[0],
        unused=unused,
    )


def _check_series(
    projection: Projection, name: str, values: Mapping[int, float], coverage: float
) -> tuple[SeriesEvidence, Mask]:
    """The evidence, and [checked year, future] for which simulated values fall outside too."""
    futures, years = projection.futures, projection.years
    simulated, unit, scaling = _on_the_observed_scale(projection, name, values)
    simulated = np.broadcast_to(simulated, (len(years), futures.ensemble.size))
    tail = 50 * (1 - coverage)
    low, median, high = pooling.percentiles(simulated, futures.weights, [tail, 50, 100 - tail]).T
    # A catch that is simulated exactly must not be flagged for its rounding.
    below, above = low * (1 - 1e-3), high * (1 + 1e-3)

    checks = []
    for year in sorted(set(values) & set(years)):
        row, value = year - years.start, values[year]
        seen = futures.weights[~np.isnan(simulated[row])].sum()
        lower = futures.weights[simulated[row] < value].sum()
        side = "below" if value < below[row] else "above" if value > above[row] else None
        checks.append(
            Check(
                year=year, observed=value, outside=side, percentile=lower / seen if seen else None
            )
        )
    rows = [check.year - years.start for check in checks]
    evidence = SeriesEvidence(
        id=name,
        label=futures.fishery.series_labels()[name],
        unit=unit,
        scaling=scaling,
        years=list(years),
        low=_with_nulls(low),
        median=_with_nulls(median),
        high=_with_nulls(high),
        earlier={year: value for year, value in values.items() if year < years.start},
        checks=checks,
    )
    return evidence, ((simulated < below[:, None]) | (simulated > above[:, None]))[rows]


def _on_the_observed_scale(
    projection: Projection, name: str, values: Mapping[int, float]
) -> tuple[Array, str, str]:
    """The simulated series, its unit and how it was scaled.

    Each future is scaled by its own history, so the range includes the error of the scaling.
    """
    if name == "catch":
        return projection.true("catch"), "t", _about_the_catch(projection)
    futures = projection.futures
    observer, simulated = futures.observers[name], projection.observed_index(name)
    if observer.index.kind == "growth":
        return simulated, "mm", "In mm, as simulated."

    past_years = futures.ensemble.history_years
    history = observer.table(futures.past, past_years)
    simulated_years = [
        y for y, row in zip(past_years, history, strict=True) if not np.isnan(row).all()
    ]
    if common := [year for year in simulated_years if year in values]:
        own = mean_present(np.log(history[[year - past_years.start for year in common]]))
        theirs = np.mean([np.log(values[year]) for year in common])
        listed = ", ".join(map(str, common))
        return (
            simulated * np.exp(theirs - own),
            "",
            f"Scaled to the same geometric mean in {listed}.",
        )
    if observer.recorded:
        return (
            simulated,
            "",
            "No earlier values were given, so it is taken to be on the published scale.",
        )
    raise InputError(
        f"The simulated {observer.index.label} has a scale of its own. To match the two, give "
        f"{name} for at least one of these earlier years: {', '.join(map(str, simulated_years))}.",
        ("data", name),
    )


def _about_the_catch(projection: Projection) -> str:
    words = "The commercial catch in tonnes, as simulated."
    fleet = projection.futures.world.fleet
    if fleet.sigma or any(sector.sigma for sector in fleet.sectors.values()):
        return words
    return (
        f"{words} The simulations caught each TAC exactly, so where the TAC was known in advance "
        "even a small departure is flagged."
    )


def _with_nulls(values: Array) -> list[float | None]:
    return [None if np.isnan(value) else value for value in values.tolist()]
