"""`plimsoll simulate`."""

from pathlib import Path
from typing import Annotated

import typer
from rich.table import Table

from plimsoll.cli.terminal import AsJson, plain_errors, print_json, read_json, show
from plimsoll.evaluation.results import CandidateResult, Result
from plimsoll.evaluation.spec import Spec
from plimsoll.services.descriptions import FisheryDescription, describe_fishery
from plimsoll.services.simulation import Simulator

SpecFile = Annotated[
    Path,
    typer.Argument(metavar="SPEC.json", help="A body of POST /api/simulations, or - for stdin."),
]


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
        spec = Spec.model_validate(read_json(spec_file))
        result = Simulator().simulate(spec, trajectory or (), by_model, differences)
    if as_json:
        print_json(result)
    else:
        _print_summary(describe_fishery(spec.fishery), result)


def _print_summary(fishery: FisheryDescription, result: Result) -> None:
    show(f"{fishery.name}, {result.first_year} to {result.last_year}, {result.futures:,} futures")
    for candidate in result.candidates:
        show(_candidate_table(fishery, candidate), *candidate.warnings)
    show(fishery.caveat)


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
