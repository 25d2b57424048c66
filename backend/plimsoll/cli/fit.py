"""`plimsoll fit`."""

import shlex
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.table import Table as Printed

from plimsoll.cli.fit_columns import settled_columns
from plimsoll.cli.studies import working
from plimsoll.cli.table import (
    DataFiles,
    DecimalOption,
    EncodingOption,
    LayoutOption,
    SeparatorOption,
    SheetOption,
    StockOption,
    read_files,
    read_options,
)
from plimsoll.cli.terminal import AsJson, name_value_pairs, parsed, print_json, show
from plimsoll.errors import InputError
from plimsoll.fitting.results import FitResult, Quantity
from plimsoll.formats.grid import some
from plimsoll.formats.tables import Table
from plimsoll.services.jobs import kinds
from plimsoll.services.jobs.work import Work

Repeated = list[str] | None


def fit(
    files: DataFiles,
    model: Annotated[
        str | None,
        typer.Option(help="schaefer (the default), fox, pella-tomlinson or age-structured."),
    ] = None,
    method: Annotated[
        str | None, typer.Option(help="observation-error (the default) or state-space.")
    ] = None,
    initial_depletion: Annotated[
        str | None, typer.Option(help="The first year's B/K (1), or free.")
    ] = None,
    catch: Annotated[
        Repeated, typer.Option(metavar="COLUMN", help="The catch. Several are added up.")
    ] = None,
    index: Annotated[
        Repeated, typer.Option(metavar="COLUMN[=ERRORS]", help="An index, and its errors.")
    ] = None,
    error_type: Annotated[
        Repeated,
        typer.Option(metavar="[INDEX=]TYPE", help="se (of the logarithm), cv or absolute."),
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
    stock: StockOption = None,
    as_json: AsJson = False,
) -> None:
    """Fit a stock model to a catch history and indices of abundance."""
    with working("Fitting") as work:
        if save_fishery and save_fishery.exists():
            raise InputError(f"{save_fishery} exists already, and is not overwritten.")
        options = read_options(sheet, decimal, encoding, separator, layout, stock)
        table = read_files(files, options)
        typer.echo("".join(f"Note: {note}\n" for note in table.notes), err=True, nl=False)
        if stock is not None and not table.stocks:
            typer.echo("Note: the files hold one stock, so --stock is not used.", err=True)
        if table.stocks and stock is None and not (catch and index and table.series):
            flags = some([f"--stock {shlex.quote(name)}" for name in table.stocks], 20)
            raise InputError(
                f"The file holds {len(table.stocks)} stocks. Choose one: {flags}. To fit several "
                "as one, name the columns with --catch and --index."
            )
        fields = {name: parsed(text) for name, text in name_value_pairs(settings or [], "--set")}
        flagged = {
            "data": table.series,
            "model": model,
            "method": method,
            "initial_depletion": initial_depletion and parsed(initial_depletion),
            "priors": prior and _priors(prior),
        }
        for name, given in (flagged | {"catch": catch, "indices": index or error_type}).items():
            if given and name in fields:
                raise InputError(f"{name} is given by --set and in another way. Keep one of them.")
        fields |= {name: value for name, value in flagged.items() if value is not None}
        model = fields.setdefault("model", "schaefer")
        if model != "age-structured":
            fields |= settled_columns(table, fields, catch or [], index or [], error_type or [])
        elif catch or index or error_type:
            raise InputError("The age-structured fit finds its series by their headings alone.")
        else:
            del fields["model"]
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
    words = {True: "Pass", False: "FAIL", None: "Not tested"}
    checks = (f"{words[each.passed]}: {each.label}. {each.detail}" for each in result.checks)
    show(
        table, rho, *checks, *(f"Warning: {warning}" for warning in result.warnings), *result.notes
    )
