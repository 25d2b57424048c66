"""`plimsoll assessment`."""

from pathlib import Path
from typing import Annotated

import typer
from rich.table import Table

from plimsoll.cli.terminal import AsJson, plain_errors, show
from plimsoll.errors import InputError
from plimsoll.fitting.imported.spec import ImportOptions, Reproduction
from plimsoll.formats.assessment.sources import Source
from plimsoll.formats.assessment.template import SAMPLE_NAME, template_workbook
from plimsoll.services.jobs.assessments import import_sources


def assessment(
    files: Annotated[
        list[Path] | None,
        typer.Argument(help="Report.sso files, or the files of one set of results by age."),
    ] = None,
    save_fishery: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the fishery file.")
    ] = None,
    name: Annotated[str | None, typer.Option(help="The fishery's name.")] = None,
    curve: Annotated[
        list[str] | None, typer.Option(help="Keep beverton-holt, ricker or hockey-stick.")
    ] = None,
    alternative: Annotated[
        list[str] | None, typer.Option(help="Add mortality, steepness or recent-recruitment.")
    ] = None,
    weight: Annotated[list[float] | None, typer.Option(help="One for each report.")] = None,
    target: Annotated[float | None, typer.Option(help="By default the stock at MSY.")] = None,
    limit: Annotated[float | None, typer.Option(help="By default assumed from the curve.")] = None,
    points_as: Annotated[str, typer.Option(help="Those two are a share or a biomass.")] = "share",
    stock: Annotated[str | None, typer.Option(help="Of an R file that holds several.")] = None,
    recent_years: Annotated[int, typer.Option(help="Years to average for the future.")] = 3,
    tonnes_per_unit: Annotated[float | None, typer.Option(help="Of numbers × weight.")] = None,
    biomass_unit: Annotated[str | None, typer.Option(help="If it is not tonnes.")] = None,
    sample: Annotated[bool, typer.Option("--sample", help="Read a made-up assessment.")] = False,
    template: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a workbook to fill in, and stop.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Reproduce an accepted assessment, and make a fishery of it."""
    with plain_errors():
        if template:
            return _write(template, template_workbook())
        if sample == bool(files):
            raise InputError("Give either the assessment's files or --sample.")
        given = {"name": name, "curves": curve, "alternatives": alternative, "weights": weight}
        given_too = {"target": target, "limit": limit, "points_as": points_as, "stock": stock}
        units = {"tonnes_per_unit": tonnes_per_unit, "biomass_unit": biomass_unit}
        fields = {**given, **given_too, **units, "recent_years": recent_years}
        options = ImportOptions.model_validate({k: v for k, v in fields.items() if v is not None})
        made_up = [Source.of_bytes(SAMPLE_NAME, template_workbook())] if sample else []
        result = import_sources(made_up or Source.of_paths(files or []), options)
        if save_fishery:
            _write(save_fishery, result.file.model_dump_json(indent=1).encode())
    if as_json:
        return typer.echo(result.model_dump_json(indent=2, exclude={"file"}).encode())
    return _print(result)


def _write(path: Path, content: bytes) -> None:
    try:
        with path.open("xb") as file:
            file.write(content)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def _print(result: Reproduction) -> None:
    matches = Table("", "Assessment", "Plimsoll", "Difference", title=result.name)
    for each in result.matches:
        theirs = "not given" if each.assessment is None else f"{each.assessment:,.7g}"
        gap = "" if each.difference is None else f"{each.difference:+.2%}"
        matches.add_row(f"{each.label} ({each.unit})", theirs, f"{each.plimsoll:,.7g}", gap)
    models = Table("Model", "Weight", "Unfished", "MSY (t)", "Stock at MSY", "F at MSY")
    for model in result.models:
        points = model.reference_points
        sizes = (points.unfished_biomass, points.msy, points.biomass_at_msy)
        figures = (f"{float(f'{size:.4g}'):,.12g}" for size in sizes)
        models.add_row(model.label, f"{model.weight:.0%}", *figures, f"{points.f_msy:.3f}")
    show(
        matches,
        models,
        f"Target {result.target:,.6g} and limit {result.limit:,.6g} {result.biomass_unit}.",
        *(f"Warning: {warning}" for warning in result.warnings),
        "What was simplified or assumed:",
        *(f"- {note}" for note in result.simplified),
    )
