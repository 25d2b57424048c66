"""From assessments to what the user checks before saving, and to the fishery itself."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fitting.furnishing import Fields
from plimsoll.fitting.imported import matching
from plimsoll.fitting.imported.alternatives import Member
from plimsoll.fitting.imported.assessed import Assessed
from plimsoll.fitting.imported.curves import CURVE_NAMES
from plimsoll.fitting.imported.fishery import fishery_of
from plimsoll.fitting.imported.notes import cautions, simplifications
from plimsoll.fitting.imported.spec import ImportOptions, ModelSummary, Reproduction
from plimsoll.fitting.imported.stocks import Rebuilt, Version
from plimsoll.models.cohorts.equilibrium import RecruitCurve
from plimsoll.models.cohorts.stock import MOST_HISTORY_YEARS

# A curve that fits worse is still a real possibility beyond the stocks that were seen.
_LEAST_CURVE_WEIGHT = 0.1
# Without noise MSY can lie at the very limit, so a target keeps the margin that ICES keeps.
_BUFFER = 1.4


def reproduce(
    assessments: Sequence[Assessed], options: ImportOptions
) -> tuple[Reproduction, Fields]:
    """The first assessment leads. The others must be of the same stock and years."""
    lead = assessments[0]
    unit = "t" if lead.in_tonnes else options.biomass_unit or "spawning units"
    rebuilt = [Rebuilt(each) for each in assessments]
    checks = [matching.check_history(each.assessed, each.history, unit) for each in rebuilt]
    offered = [Member(each, version, 0) for each in rebuilt for version in each.versions()]
    offered = _weighted(offered, options) if lead.recruitment else _chosen(offered, options)
    members = _over_the_same_years([member for member in offered if member.weight])
    first, warnings, matches = members[0], [], []
    for each, (history_matches, found) in zip(rebuilt, checks, strict=True):
        version = next(m.version for m in (*members, *offered) if m.rebuilt is each)
        point_matches, more = matching.check_points(each.assessed, version.points, unit)
        named = f"{each.assessed.origin}: " * (len(rebuilt) > 1)
        warnings += [named + text for text in (*each.assessed.warnings, *found, *more)]
        if each is first.rebuilt:
            matches = history_matches + point_matches
    target, limit = _target_and_limit(first, offered, options)
    assessed, history = first.rebuilt.assessed, first.rebuilt.history
    spawning, recruits = first.rebuilt.stock_and_recruits()
    reproduction = Reproduction(
        name=options.name or _name_from(assessed.origin),
        program=assessed.program,
        biomass_unit=unit,
        reference_points=first.version.points,
        biomass=dict(zip(assessed.years, history.biomass.tolist(), strict=True)),
        catch=dict(zip(assessed.years, history.catch.tolist(), strict=True)),
        reported_biomass=assessed.reported.biomass,
        reported_catch=assessed.reported.catch,
        recruits=dict(zip(assessed.years, recruits.tolist(), strict=False)),
        matches=matches,
        models=[_summary(member, 1.3 * spawning.max()) for member in offered],
        fitted_curves=lead.recruitment is None,
        target=target,
        limit=limit,
        warnings=warnings + _unfitted(lead, offered) + list(cautions(members, limit)),
        simplified=list(simplifications(members, options, unit)),
    )
    return reproduction, fishery_of(reproduction, members, options)


def _name_from(origin: str) -> str:
    """Every report's file has the same name, which says nothing."""
    return " ".join(re.sub(r"(?i)/?(report)?\.sso.*", "", origin).split())[:60] or "Your stock"


def _weighted(reports: list[Member], options: ImportOptions) -> list[Member]:
    if options.curves:
        raise InputError("A Stock Synthesis report has its own curve.", ("curves",))
    weights = np.array(options.weights or [1] * len(reports), dtype=float)
    if len(weights) != len(reports) or not 1e-4 < weights.min() <= weights.max() < 1e4:
        problem = f"Give one weight from 0.001 to 1,000 for each of the {len(reports)} reports."
        raise InputError(problem, ("weights",))
    shares = (weights / weights.sum()).tolist()
    return [replace(each, weight=share) for each, share in zip(reports, shares, strict=True)]


def _unfitted(lead: Assessed, offered: Sequence[Member]) -> list[str]:
    fitted = {"survival", *(each.version.stock.recruitment.curve for each in offered)}
    names = " and ".join(name for curve, name in CURVE_NAMES.items() if curve not in fitted)
    if lead.recruitment or not names:
        return []
    return [
        f"{names} could not be fitted, since the recruits do not level off at large stocks. So the "
        "unfished stock and MSY are less sure than the remaining weights suggest."
    ]


def _chosen(curves: list[Member], options: ImportOptions) -> list[Member]:
    """Each has two parameters, so Akaike's weights are their relative likelihoods."""
    if options.weights:
        raise InputError("Weights are for several Stock Synthesis reports.", ("weights",))
    fitted = [each.version.stock.recruitment.curve for each in curves]
    for curve in (each for each in options.curves if each not in fitted):
        raise InputError(
            f"The {CURVE_NAMES[curve]} curve does not level off through these recruits, so it has "
            "no unfished stock. Choose another.",
            ("curves",),
        )
    support = np.exp([each.version.support - curves[0].version.support for each in curves])
    weights = np.maximum(support / support.sum(), _LEAST_CURVE_WEIGHT)
    weights *= [curve in (options.curves or fitted) for curve in fitted]
    shares = (weights / weights.sum()).tolist()
    return [replace(each, weight=share) for each, share in zip(curves, shares, strict=True)]


def _over_the_same_years(members: list[Member]) -> list[Member]:
    """Cuts each stock's past to the years that all have."""
    first = members[0]
    years = min(MOST_HISTORY_YEARS, *(len(each.rebuilt.assessed.years) for each in members))
    with_lengths = all(each.version.stock.lengths for each in members)
    for member in members:
        for what, value in _outline(member).items():
            if value != _outline(first)[what]:
                raise InputError(
                    f"{member.version.label} and {first.version.label} differ in their {what}, "
                    "so they cannot be in one reference set."
                )
        stock = member.version.stock
        kept = [name for name in stock.past if with_lengths or name != "mean_length"]
        member.version.stock = stock.model_copy(
            update={
                "past": {name: stock.past[name][-years:] for name in kept},
                "lengths": stock.lengths if with_lengths else None,
            }
        )
    return members


def _outline(member: Member) -> dict[str, object]:
    stock, assessed = member.version.stock, member.rebuilt.assessed
    return {
        "last year": assessed.years[-1],
        "ages or sexes": (assessed.ages, len(assessed.sexes)),
        "fleets": list(stock.fleets),
        "indices": {name: survey.timing for name, survey in stock.surveys.items()},
        "catch equation": assessed.pope,
        "spawning time": not stock.mortality_before_spawning,
        "unit of spawning output": assessed.in_tonnes,
    }


def _target_and_limit(
    first: Member, offered: Sequence[Member], options: ImportOptions
) -> tuple[float, float]:
    points = first.version.points
    scale = points.unfished_biomass if options.points_as == "share" else 1
    for name, value in (("target", options.target), ("limit", options.limit)):
        if value and not 0.001 <= value * scale / points.unfished_biomass <= 1.5:
            raise InputError(
                f"The {name} comes to {value * scale:,.6g}, and the unfished stock is "
                f"{points.unfished_biomass:,.6g}. Check whether it is a share or a biomass.",
                (name,),
            )
    corners = (
        RecruitCurve(stock).unfished / (5 * stock.recruitment.steepness)
        for stock in (each.version.stock for each in offered)
        if stock.recruitment.curve == "hockey-stick"
    )
    corner = next(corners, 0)
    limit = (options.limit or 0) * scale
    target = (options.target or 0) * scale
    theirs = first.rebuilt.assessed.reported.points.get("biomass_at_msy", 0)
    target = target or max(points.biomass_at_msy, theirs, _BUFFER * (limit or corner))
    limit = limit or (corner if 0 < corner < target else target / 2)
    if limit >= target:
        raise InputError(
            f"The limit ({limit:,.6g}) must be below the target ({target:,.6g}).", ("limit",)
        )
    return target, limit


def _summary(member: Member, largest: float) -> ModelSummary:
    version: Version = member.version
    spawning = np.linspace(0, largest, 60)
    return ModelSummary(
        label=version.label,
        weight=member.weight,
        reference_points=version.points,
        recruitment_sigma=version.stock.recruitment.sigma,
        spawning=spawning.tolist(),
        recruits=RecruitCurve(version.stock)(spawning).tolist(),
    )
