"""`plimsoll table`, and how every command reads data files."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer
from rich.table import Table as Printed

from plimsoll.cli.terminal import AsJson, plain_errors, show
from plimsoll.errors import InputError
from plimsoll.formats.tables import LIMITS, ReadOptions, Table, check_file_count, read_tables

_SERIES_AT_A_TIME = 4

DataFiles = Annotated[
    list[Path],
    typer.Argument(metavar="FILE...", help="Text, CSV, xlsx, xls or ods files, or - for stdin."),
]
SheetOption = Annotated[
    str | None, typer.Option("--sheet", help="A workbook's sheet, by name or number from 1.")
]
DecimalOption = Annotated[
    str | None, typer.Option("--decimal", help="The decimal mark: point or comma.")
]
EncodingOption = Annotated[
    str | None, typer.Option("--encoding", help="A text file's encoding, such as cp1252.")
]
SeparatorOption = Annotated[
    str | None, typer.Option("--separator", help="comma, semicolon, tab, pipe or whitespace.")
]
LayoutOption = Annotated[
    str | None, typer.Option("--layout", help="How the years run: down, across or long.")
]
StockOption = Annotated[
    str | None, typer.Option("--stock", help="Of a file that holds many, the one to read.")
]


def table(
    files: DataFiles,
    as_json: AsJson = False,
    sheet: SheetOption = None,
    decimal: DecimalOption = None,
    encoding: EncodingOption = None,
    separator: SeparatorOption = None,
    layout: LayoutOption = None,
    stock: StockOption = None,
) -> None:
    """Show the yearly series in data files, as every other command reads them."""
    with plain_errors():
        read = read_files(files, read_options(sheet, decimal, encoding, separator, layout, stock))
    for note in read.notes:
        typer.echo(f"Note: {note}", err=True)
    if as_json:
        typer.echo(json.dumps(read.series, indent=2, ensure_ascii=False).encode())
        return
    names = list(read.series)
    for start in range(0, len(names), _SERIES_AT_A_TIME):
        show(_printed({n: read.series[n] for n in names[start : start + _SERIES_AT_A_TIME]}))


def read_options(
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    layout: str | None = None,
    stock: str | None = None,
) -> ReadOptions:
    """The command line's options, checked."""
    given = {"sheet": sheet, "decimal": decimal, "encoding": encoding, "stock": stock}
    return ReadOptions.model_validate(given | {"separator": separator, "layout": layout})


def read_files(paths: Sequence[Path], options: ReadOptions | None = None) -> Table:
    """The files' series, joined on year. It is for the caller to show the table's notes."""
    check_file_count(len(paths))
    files = [
        ("Standard input" if str(p) == "-" else p.name, file_content(p, LIMITS.file_bytes))
        for p in paths
    ]
    return read_tables(files, options or ReadOptions())


def file_content(path: Path, most_bytes: int) -> bytes:
    enough_to_refuse = most_bytes + 1
    try:
        if str(path) == "-":
            return sys.stdin.buffer.read(enough_to_refuse)
        with path.open("rb") as file:
            return file.read(enough_to_refuse)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def _printed(series: dict[str, dict[int, float]]) -> Printed:
    printed = Printed("year")
    for name in series:
        printed.add_column(name, justify="right", overflow="fold")
    for year in sorted({year for values in series.values() for year in values}):
        printed.add_row(
            str(year), *(f"{v[year]:.12g}" if year in v else "" for v in series.values())
        )
    return printed
