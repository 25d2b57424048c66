"""`plimsoll fit`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from rich.table import Table as Printed

from plimsoll.cli.studies import working
from plimsoll.cli.table import (
    DataFiles,
    DecimalOption,
    EncodingOption,
    LayoutOption,
    SeparatorOption,
    SheetOption,
    read_files,
    read_options,
)
from plimsoll.cli.terminal import AsJson, name_value_pairs, parsed, print_json, show
from plimsoll.errors import InputError
from plimsoll.fitting.columns import suggest_columns
from plimsoll.fitting.results import FitResult, Quantity
from plimsoll.formats.tables import Table
from plimsoll.services.jobs import kinds
from plimsoll.services.jobs.work import Work

Repeated = list[str] | None


def fit(
    files: DataFiles,
    model: Annotated[
        str, typer.Option(help="schaefer, fox, pella-tomlinson or age-structured.")
    ] = "schaefer",
    initial_depletion: Annotated[
        str | None, typer.Option(help="The first year's B/K (1), or free.")
    ] = None,
    catch: Annotated[
        Repeated, typer.Option(metavar="COLUMN", help="The catch. Several are added up.")
    ] = None,
    index: Annotated[
        Repeated, typer.Option(metavar="COLUMN[=ERRORS]", help="An index, and its errors.")
    ] = None,
    prior: Annotated[
        Repeated, typer.Option(metavar="NAME=MEDIAN,CV", help="Such as r=0.3,0.5.")
    ] = None,
    settings: Annotated[
        Repeated,
        typer.Option("--set", metavar="NAME=VALUE", help="Any other field of the request."),
    ] = None,
    save_fishery: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the fit as a fishery file.")
    ] = None,
    tonnes_per_unit: Annotated[float, typer.Option(help="Of the catch, for that file.")] = 1,
    sheet: SheetOption = None,
    decimal: DecimalOption = None,
    encoding: EncodingOption = None,
    separator: SeparatorOption = None,
    layout: LayoutOption = None,
    as_json: AsJson = False,
) -> None:
    """Fit a stock model to a catch history and indices of abundance."""
    with working("Fitting") as work:
        if save_fishery and save_fishery.exists():
            raise InputError(f"{save_fishery} exists already, and is not overwritten.")
        table = read_files(files, read_options(sheet, decimal, encoding, separator, layout))
        typer.echo("".join(f"Note: {note}\n" for note in table.notes), err=True, nl=False)
        fields = {name: parsed(text) for name, text in name_value_pairs(settings or [], "--set")}
        fields |= {"initial_depletion": parsed(initial_depletion)} if initial_depletion else {}
        fields |= {"priors": _priors(prior)} if prior else {}
        fields["data"] = table.series
        if model != "age-structured":
            fields |= {"model": model, **_columns(table, catch, index)}
        elif catch or index:
            raise InputError("The age-structured fit finds its series by their headings alone.")
        try:
            kind = kinds.ASSESSMENT if model == "age-structured" else kinds.FIT
            result = kind.perform(fields, work)
        except InputError as error:
            raise InputError(_placed(error, table)) from None
        if save_fishery:
            _write_fishery(save_fishery, fields, tonnes_per_unit, files, work)
    if as_json:
        print_json(result)
    else:
        _print_fit(result)


def _columns(table: Table, catch: Repeated, index: Repeated) -> dict[str, Any]:
    """What was named, and otherwise a guess, which is printed."""
    files = {
        n: table.place(n, min(values)).partition(",")[0]
        for n, values in table.series.items()
        if values
    }
    catches = [name.lower() for name in catch or []]
    guess = suggest_columns([name for name in files if name not in catches], files)
    catches = catches or guess.catch
    pairs = [text.lower().partition("=") for text in index or []]
    indices = [{"series": name, "errors": errors or None} for name, _, errors in pairs]
    indices = indices or [each.model_dump() for each in guess.indices]
    if not catches or not indices:
        raise InputError(
            f"Name the columns with --catch and --index. There are: {', '.join(files)}."
        )
    described = (
        f"{i['series']} (errors: {i['errors']})" if i["errors"] else str(i["series"])
        for i in indices
    )
    typer.echo(f"Catch: {' + '.join(catches)}. Indices: {', '.join(described)}.", err=True)
    return {"catch": catches, "indices": indices}


def _priors(texts: list[str]) -> dict[str, Any]:
    return {
        name.lower(): dict(zip(("median", "cv"), map(parsed, text.split(",", 1)), strict=False))
        for name, text in name_value_pairs(texts, "--prior")
    }


def _placed(error: InputError, table: Table) -> str:
    match error.location:
        case ("data", str(name), int(year)) if year in table.series.get(name, {}):
            return f"{table.place(name, year)}: {error}"
    return str(error)


def _write_fishery(
    file: Path, fields: dict[str, Any], tonnes_per_unit: float, sources: list[Path], work: Work
) -> None:
    facts = {"name": file.stem[:60], "origins": [source.name[:200] for source in sources]}
    if "model" in fields:
        request = facts | {"fit": fields, "tonnes_per_unit": tonnes_per_unit}
        built = kinds.REFERENCE_SET.perform(request, work)
    else:
        built = kinds.ASSESSED_SET.perform(facts | {"assessment": fields}, work)
    try:
        file.write_text(built.file.model_dump_json(indent=2), encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {file}: {error.strerror}.") from None


def _number(quantity: Quantity, value: float) -> str:
    if quantity.unit == "%":
        return f"{value:.1%}"
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"


def _print_fit(result: FitResult) -> None:
    table = Printed(f"{result.model.title()} fit", "Estimate", "95% interval")
    for each in result.quantities:
        estimate, low, high = (
            _number(each, value) for value in (each.estimate, each.low, each.high)
        )
        table.add_row(each.label, estimate, f"{low} to {high}")
    rho = (
        None
        if result.mohns_rho is None
        else f"Retrospective bias (Mohn's ρ): {result.mohns_rho:.2f}"
    )
    show(table, rho, *(f"Warning: {warning}" for warning in result.warnings), *result.notes)
