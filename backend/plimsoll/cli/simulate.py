"""`plimsoll simulate`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from rich.table import Table

from plimsoll.cli.terminal import AsJson, plain_errors, print_json, read_json, show
from plimsoll.evaluation.results import CandidateResult, Result
from plimsoll.evaluation.spec import Spec
from plimsoll.services.descriptions import FisheryDescription, describe
from plimsoll.services.library import FisheryFile, Library, checked_fishery, file_of
from plimsoll.services.simulation import Simulator

SpecFile = Annotated[
    Path,
    typer.Argument(metavar="SPEC.json", help="A body of POST /api/simulations, or - for stdin."),
]


def read_spec(file: Path) -> tuple[Any, Library]:
    """The file's fields. Its "fishery" may be a fishery file's name, relative to it."""
    fields = read_json(file)
    named = fields.get("fishery") if isinstance(fields, dict) else None
    if not isinstance(named, str) or not named.lower().endswith(".json"):
        return fields, Library()
    fishery = checked_fishery(FisheryFile.model_validate(read_json(file.parent / named)).definition)
    return fields | {"fishery": fishery.id}, Library({fishery.id: file_of(fishery).definition}.get)


def simulate(
    spec_file: SpecFile,
    as_json: AsJson = False,
    trajectory: Annotated[
        list[str] | None, typer.Option(help="Add this trajectory to the JSON. May be repeated.")
    ] = None,
    by_model: Annotated[
        bool, typer.Option("--by-model", help="Add each model to the JSON.")
    ] = False,
    differences: Annotated[
        bool, typer.Option("--differences", help="Add paired differences to the JSON.")
    ] = False,
) -> None:
    """Run candidate rules in closed-loop simulation."""
    with plain_errors():
        fields, library = read_spec(spec_file)
        spec = library.resolve(Spec.model_validate(fields))
        result = Simulator().simulate(spec, trajectory or (), by_model, differences)
    if as_json:
        print_json(result)
    else:
        _print_summary(describe(spec.ground), spec, result)


def _print_summary(fishery: FisheryDescription, spec: Spec, result: Result) -> None:
    show(f"{fishery.name}, {result.first_year} to {result.last_year}, {result.futures:,} futures")
    if result.verdict:
        show(" ".join(result.verdict.sentences))
    for candidate in result.candidates:
        checks = (
            f"{'Meets' if c.met else 'FAILS'} a standard. {c.text}" for c in candidate.standards
        )
        show(_candidate_table(fishery, candidate), *checks, *candidate.warnings)
    if result.ranking:
        show(_ranking_table(result))
    named = {*spec.priorities, *(standard.measure for standard in spec.standards)}
    for measure in (*fishery.statistics, *fishery.risks):
        if spec.priorities.get(measure.id):
            swing = result.swings[measure.id]
            weighed = f"Weight {spec.priorities[measure.id]:g} on {measure.label}: {swing.span}."
            show(f"{weighed} {swing.note}" if swing.note else weighed)
    for measure in fishery.risks:
        if measure.id in result.yardsticks and (measure.headline or measure.id in named):
            show(f"{measure.label}: {result.yardsticks[measure.id].text}.")
    show(fishery.caveat)


def _ranking_table(result: Result) -> Table:
    table = Table("Candidate", "Score", "Standing", title="Ranking", title_justify="left")
    for each in result.ranking:
        standing = "Fails a standard" if each.unmet_standards else "First" if each.leads else ""
        table.add_row(each.name, f"{each.score:.2f}", standing)
    return table


def _candidate_table(fishery: FisheryDescription, candidate: CandidateResult) -> Table:
    table = Table(title=candidate.name, title_justify="left", title_style="bold")
    table.add_column("Statistic")
    table.add_column("Median", justify="right")
    table.add_column("5th to 95th percentile", justify="right")
    for measure in filter(lambda m: m.headline, fishery.statistics):
        box = candidate.statistics[measure.id]
        median, low, high = map(measure.show, (box.median, box.p5, box.p95))
        table.add_row(measure.label, median, f"{low} to {high}")
    table.add_section()
    table.add_row("Risk", "Futures", "95% Monte Carlo interval", style="bold")
    for measure in filter(lambda m: m.headline, fishery.risks):
        risk = candidate.risks[measure.id]
        table.add_row(measure.label, f"{risk.p:.1%}", f"{risk.low:.1%} to {risk.high:.1%}")
    return table
