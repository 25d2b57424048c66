"""Holds Plimsoll's figures against the assessment's, and refuses what it cannot match."""

from collections.abc import Iterator, Mapping

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fitting.imported.assessed import Assessed
from plimsoll.fitting.imported.replay import History
from plimsoll.fitting.imported.spec import Match, ReferencePoints
from plimsoll.series import Array

_NOTICEABLE = 0.005
# Results that have passed through tables are rounded, and their catches are often observed ones.
_NOTICEABLE_IN_TABLES = {"Spawning biomass": 0.01, "Catch": 0.1}
_TOO_FAR, _TOO_FAR_FOLDED, _TOO_FAR_IN_TABLES = 0.05, 0.15, 1.0
_POINTS = {
    "unfished_biomass": "Unfished stock",
    "msy": "MSY",
    "biomass_at_msy": "Stock at MSY",
}


def _match(label: str, unit: str, theirs: float | None, ours: float) -> Match:
    difference = ours / theirs - 1 if theirs else None
    return Match(label=label, unit=unit, assessment=theirs, plimsoll=ours, difference=difference)


def _worst(
    what: str, unit: str, years: range, ours: Array, theirs: Mapping[int, float]
) -> Match | None:
    # A year with next to no catch is all rounding.
    least = 1e-4 * max(theirs.values(), default=0)
    pairs = [
        (y, theirs[y], v) for y, v in zip(years, ours, strict=True) if theirs.get(y, 0) > least
    ]
    if not pairs:
        return None
    year, reported, own = max(pairs, key=lambda each: abs(each[2] / each[1] - 1))
    return _match(f"{what} in {year}, the worst match", unit, reported, float(own))


def check_history(assessed: Assessed, history: History, unit: str) -> tuple[list[Match], list[str]]:
    """The matches and their warnings."""
    reported, years, tables = assessed.reported, assessed.years, assessed.recruitment is None
    if not np.isfinite([history.biomass, history.catch]).all() or history.biomass.min() <= 0:
        raise InputError(f"{assessed.origin} gives no spawning stock in some years.")
    last = float(history.biomass[-1])
    matches = [
        _match(f"Spawning biomass in {years[-1]}", unit, reported.biomass.get(years[-1]), last)
    ]
    warnings = []
    too_far = _TOO_FAR_IN_TABLES if tables else _TOO_FAR_FOLDED if assessed.folded else _TOO_FAR
    for what, its_unit, ours, theirs in (
        ("Spawning biomass", unit, history.biomass, reported.biomass),
        ("Catch", "t", history.catch, reported.catch),
    ):
        if (worst := _worst(what, its_unit, years, ours, theirs)) is None:
            continue
        matches.append(worst)
        ratio = 1 + (worst.difference or 0)
        figures = (
            f"{worst.label.partition(',')[0]} is {worst.plimsoll:,.7g} by Plimsoll and "
            f"{worst.assessment:,.7g} by the assessment ({ratio - 1:+.1%})."
        )
        if not 1 / (1 + too_far) < ratio < 1 + too_far and not (tables and what == "Catch"):
            raise InputError(f"{assessed.origin} cannot be matched. {figures} {_suspects(tables)}")
        if abs(ratio - 1) > (_NOTICEABLE_IN_TABLES[what] if tables else _NOTICEABLE):
            cause = "Reported catches can differ from modelled ones, or leave out discards."
            warnings.append(
                f"{figures} {cause if tables and what == 'Catch' else _suspects(tables)}"
            )
    return matches, warnings


def _suspects(tables: bool) -> str:
    if tables:
        return "Check that the weights, maturity and units are those that the assessment used."
    return (
        "It may use something that Plimsoll does not model, such as predators, a change of sex, or "
        "mortality or retention that varies by year and is not printed."
    )


def check_points(
    assessed: Assessed, points: ReferencePoints, unit: str
) -> tuple[list[Match], list[str]]:
    theirs = assessed.reported.points
    matches = [
        _match(label, "t" if name == "msy" else unit, theirs.get(name), getattr(points, name))
        for name, label in _POINTS.items()
    ]
    apart = [
        f"{each.label} is {each.plimsoll:,.7g} by Plimsoll and {each.assessment:,.7g} by the "
        f"assessment ({each.difference:+.1%})."
        for each in matches
        if abs(each.difference or 0) > _NOTICEABLE
    ]
    return matches, [" ".join([*apart, next(_causes(assessed, points))])] if apart else []


def _causes(assessed: Assessed, points: ReferencePoints) -> Iterator[str]:
    theirs = assessed.reported.points
    if assessed.recruitment and assessed.recruitment.curve == "survival":
        yield (
            "Until January 2026 Stock Synthesis's equilibrium for the survival-based curve was "
            "mistaken. Plimsoll's is where the curve itself settles."
        )
    if assessed.folded:
        yield "Folding the areas, seasons or growth groups into one stock changes the yield curve."
    if (ratio := theirs.get("spr_at_msy")) and abs(ratio - round(ratio, 2)) < 1e-7:
        yield f"The report's MSY is a proxy, at an SPR of {ratio:.0%}. Plimsoll's is the maximum."
    if abs(points.msy / (theirs.get("msy") or np.inf) - 1) < _NOTICEABLE:
        yield "The yield curve is flat at its top, so nearly the same MSY comes at either stock."
    yield "The report may use a proxy for MSY, or hold some fleets' F fixed."
