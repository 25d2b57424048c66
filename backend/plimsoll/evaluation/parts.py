"""Statistics, risks and trajectories for a stock model's areas, species, sectors and events."""

from collections.abc import Iterator
from fnmatch import fnmatch
from functools import partial

from plimsoll.evaluation import pooling
from plimsoll.evaluation.measure import Line, Measure, depletion_lines
from plimsoll.evaluation.projection import Projection
from plimsoll.evaluation.risks import risk
from plimsoll.evaluation.statistics import average_annual_variation
from plimsoll.evaluation.trajectories import Trajectory, modelled
from plimsoll.fisheries.fishery import Fishery
from plimsoll.models.dynamics import Output
from plimsoll.series import Mask


def part_statistics(fishery: Fishery, output: Output) -> Iterator[Measure]:
    part, label = output.part, output.label
    measure = partial(Measure, group=output.group, better="higher")
    if output.kind in ("catch", "fishery"):
        yield measure(
            id=f"mean_catch_{part}",
            label=f"{label} catch",
            help=f"{label}: the catch in an average year.",
            unit="t",
            formula=lambda p: p.mean(f"catch_{part}"),
        )
    if output.kind == "fishery":
        yield measure(
            id=f"aav_{part}",
            label=f"{label} year-to-year change",
            term="AAV",
            help=f"{label}: how far the catch moves from one year to the next.",
            format="percent",
            better="lower",
            formula=lambda p: average_annual_variation(p.true(f"catch_{part}")),
        )
    if output.kind in ("stock", "species"):
        yield measure(
            id=f"biomass_ratio_{part}",
            label=f"{label} against {fishery.baseline_label}",
            term="recovery",
            help=f"{label}: the stock at the end over its size in {fishery.baseline_label}.",
            format="ratio",
            formula=lambda p: p.recovery(f"biomass_{part}"),
        )
    if output.kind == "species":
        yield measure(
            id=f"final_depletion_{part}",
            label=f"{label} at the end",
            term="B/K",
            help=f"{label}: the stock in the last year, as a share of its unfished size.",
            format="percent",
            headline=output.headline,
            lines=_species_lines(fishery, output),
            formula=lambda p: p.true(f"depletion_{part}")[-1],
        )


def own_risk(output: Output) -> str | None:
    """The id of the main risk to an area or a species."""
    prefix = {"species": "ever_below_limit", "stock": "ever_below_half"}.get(output.kind)
    return prefix and f"{prefix}_{output.part}"


def part_risks(fishery: Fishery, output: Output) -> Iterator[Measure]:
    part, label = output.part, output.label
    if output.kind == "species":
        limit = output.limit or fishery.reference_points["limit"].value
        level = f"{'its' if output.limit else 'the'} limit"

        def below(projection: Projection) -> Mask:
            return projection.true(f"depletion_{part}") < limit

        yield risk(
            id=f"ever_below_limit_{part}",
            label=f"{label} ever below {level}",
            help=f"Futures in which this species alone is ever below {limit:.0%} of unfished.",
            group=output.group,
            headline=output.headline,
            formula=lambda p: below(p).any(axis=0),
        )
        yield risk(
            id=f"worst_year_below_limit_{part}",
            label=f"{label} below {level} in the riskiest year",
            term="Prob3",
            help=(
                f"Futures in which this species alone is below {limit:.0%} of unfished, in the "
                "year when most are."
            ),
            group=output.group,
            formula=lambda p: pooling.in_worst_year(below(p), p.futures.weights),
            yearly=below,
        )
    if output.kind == "stock":
        name = f"biomass_{part}"
        yield risk(
            id=f"ever_below_half_{part}",
            label=f"{label} halves",
            help=f"Futures in which {label} is ever below half its {fishery.baseline_label} size.",
            group=output.group,
            formula=lambda p: p.true(name).min(axis=0) < p.baseline(name) / 2,
        )
    if output.kind == "event":
        yield risk(
            id=f"ever_{part}",
            label=label[0].upper() + label[1:],
            help=f"Futures in which {label} in at least one season.",
            group=output.group,
            formula=lambda p: p.mean(part) > 0,
        )
        yield risk(
            id=f"years_{part}",
            label=f"Seasons when {label}",
            help=f"The share of all simulated seasons in which {label}.",
            group=output.group,
            unit="years",
            headline=output.headline,
            formula=lambda p: p.mean(part),
        )


def part_trajectories(fishery: Fishery, output: Output) -> Iterator[Trajectory]:
    if output.kind == "event" or not output.drawn:
        return
    is_catch = output.kind in ("catch", "fishery")
    name = f"{'catch' if is_catch else 'biomass'}_{output.part}"
    what = "catch" if is_catch else "stock"
    yield Trajectory(
        id=name,
        label=f"{output.label} {what}",
        help=f"{output.label}: the {what} in each season.",
        group=output.group,
        unit="t",
        lines=_limit_in_tonnes(fishery, output),
        formula=partial(Projection.true, name=name),
        past=None if is_catch else partial(modelled, name),
    )
    if output.kind == "species":
        name = f"depletion_{output.part}"
        yield Trajectory(
            id=name,
            label=f"{output.label} against its unfished size",
            help=f"{output.label}: the stock as a share of its size before fishing began.",
            group=output.group,
            format="percent",
            lines=_species_lines(fishery, output),
            formula=partial(Projection.true, name=name),
            past=partial(modelled, name),
        )


def _species_lines(fishery: Fishery, output: Output) -> list[Line]:
    """The fishery's target is for all species together, so it does not go with an own limit."""
    if output.limit is None:
        return depletion_lines(fishery)
    return [Line(label=fishery.reference_points["limit"].label, value=output.limit)]


def _limit_in_tonnes(fishery: Fishery, output: Output) -> list[Line]:
    """No line if the unfished size can differ between futures or scenarios."""
    if output.limit is None:
        return []
    path = f"stock.species.{output.part}.unfished_biomass"
    varied = [assumption.path for assumption in fishery.assumptions.values()]
    varied += [each for trial in fishery.trials.values() for each in trial.changes]
    for model in fishery.operating_models.values():
        varied += [*model.changes, *model.draws]
    if any(fnmatch(path, each) for each in varied):
        return []
    tonnes = output.limit * float(fishery.world.setting(path))
    return [Line(label=fishery.reference_points["limit"].label, value=tonnes)]
