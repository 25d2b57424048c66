"""`plimsoll index`."""

import base64
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.table import Table

from plimsoll.cli.table import (
    DecimalOption,
    EncodingOption,
    SeparatorOption,
    SheetOption,
    file_content,
    read_files,
)
from plimsoll.cli.terminal import (
    AsJson,
    name_value_pairs,
    parsed,
    plain_errors,
    print_json,
    progress_bar,
    show,
)
from plimsoll.errors import InputError
from plimsoll.formats.record_files import LIMITS
from plimsoll.indices.results import PreparedIndex
from plimsoll.services.jobs.kinds import KINDS
from plimsoll.services.jobs.runners import Runner
from plimsoll.services.jobs.work import Work

_LISTS = (
    *("merge_strata", "merge_in", "areas", "standard_areas"),
    *("exclude_vessels", "exclude_areas", "exclude_subareas"),
)
_NUMBER_LISTS = ("exclude_months", "exclude_seasons", "core_months", "splice_years")
_TEXTS = ("zone", "model")


class Kind(StrEnum):
    SURVEY = "survey"
    CPUE = "cpue"
    GROWTH = "growth"


def index(
    kind: Annotated[Kind, typer.Argument(help="What the records are.")],
    file: Annotated[Path, typer.Argument(help="A row a record, or - for stdin.")],
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="NAME=VALUE", help="Such as form=glmm or core_months=12,1,2."
        ),
    ] = None,
    columns: Annotated[
        list[str] | None,
        typer.Option("--column", metavar="ID=HEADING", help="Read a column under this heading."),
    ] = None,
    older: Annotated[
        Path | None, typer.Option(metavar="FILE", help="An older yearly series to splice on.")
    ] = None,
    date_order: Annotated[str | None, typer.Option(help="dmy or mdy.")] = None,
    sheet: SheetOption = None,
    decimal: DecimalOption = None,
    encoding: EncodingOption = None,
    separator: SeparatorOption = None,
    as_json: AsJson = False,
) -> None:
    """Prepare an index from survey stations, logbooks or tags."""
    with plain_errors(), progress_bar("Preparing the index") as report:
        content = file_content(file, LIMITS.file_bytes)
        LIMITS.check_bytes(file.name, len(content))
        options = {
            name: _value(name, text) for name, text in name_value_pairs(settings or [], "--set")
        }
        if older and "older" in options:
            raise InputError("Give the older series with --older or with --set, not both.")
        request = {
            "file": {"name": file.name[:200], "content": base64.b64encode(content).decode()},
            "columns": dict(name_value_pairs(columns or [], "--column")),
            "options": options | ({"older": _one_series(older)} if older else {}),
            "date_order": date_order,
            "sheet": sheet,
            "decimal": decimal,
            "encoding": encoding,
            "separator": separator,
        }
        # Its steps run one after another, so workers would only add their start-up.
        result = KINDS[kind].perform(request, Work(Runner(), report))
    if as_json:
        print_json(result)
    else:
        _print_index(result)


def _value(name: str, text: str) -> Any:
    if name in (*_LISTS, *_NUMBER_LISTS) and not text.startswith("["):
        parts = [part.strip() for part in text.split(",")]
        return [parsed(part) for part in parts] if name in _NUMBER_LISTS else parts
    return text if name in _TEXTS else parsed(text)


def _one_series(file: Path) -> dict[int, float]:
    series = read_files([file]).series
    if len(series) != 1:
        raise InputError(f"{file.name} must have one series, and has: {', '.join(series)}.")
    return next(iter(series.values()))


def _print_index(result: PreparedIndex) -> None:
    show(f"{result.method} ({result.unit})")
    for series in result.series:
        table = Table("Season", "Index", "Standard error", "95% interval", title=series.name)
        if series.nominal:
            table.add_column("Nominal")
        for year, value in series.index.items():
            spread = ("not estimated", "")
            if year in series.se:
                spread = (
                    f"{series.se[year]:.3g}",
                    f"{series.low[year]:.4g} to {series.high[year]:.4g}",
                )
            nominal = [f"{series.nominal[year]:.4g}"] if year in series.nominal else []
            table.add_row(str(year), f"{value:.4g}", *spread, *nominal)
        show(table)
    for diagnostic in result.diagnostics:
        table = Table(*diagnostic.headings, title=diagnostic.title)
        for row in diagnostic.rows:
            table.add_row(*(cell if isinstance(cell, str) else f"{cell:.5g}" for cell in row))
        show(table)
    counts = Table("Records", "Number")
    counts.add_row("Read", f"{result.records_read:,}")
    for exclusion in result.exclusions:
        counts.add_row(f"Left out: {exclusion.reason.lower()}", f"{exclusion.records:,}")
    counts.add_row("Used", f"{result.records_used:,}")
    show(counts, *(f"Warning: {warning}" for warning in result.warnings), *result.notes)
