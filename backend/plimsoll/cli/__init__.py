"""The `plimsoll` command: a file a subcommand."""

from typing import Annotated

import typer

from plimsoll.cli.advise import advise
from plimsoll.cli.assessment import assessment
from plimsoll.cli.backup import backup
from plimsoll.cli.fit import fit
from plimsoll.cli.index import index
from plimsoll.cli.job import job
from plimsoll.cli.report import report
from plimsoll.cli.serve import serve
from plimsoll.cli.simulate import simulate
from plimsoll.cli.storage import delete, storage
from plimsoll.cli.studies import frontier, trials, tune
from plimsoll.cli.table import table
from plimsoll.version import __version__

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

_STUDIES = (simulate, tune, frontier, trials, job)
_DATA = (advise, table, fit, assessment, index)

for command in (serve, *_STUDIES, *_DATA, report, backup, storage, delete):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"plimsoll {__version__}")
        raise typer.Exit


@app.callback()
def main(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version)
    ] = False,
) -> None:
    """Test harvest control rules together."""
