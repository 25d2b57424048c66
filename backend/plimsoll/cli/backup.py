"""`plimsoll backup`."""

from pathlib import Path
from typing import Annotated

import typer

from plimsoll.cli.terminal import fail, plain_errors, read_settings


def backup(file: Annotated[Path, typer.Argument(metavar="FILE", help="A new file.")]) -> None:
    """Copy the SQLite database of PLIMSOLL_DATABASE_URL. It is safe while the server runs."""
    from plimsoll.store.backup import back_up
    from plimsoll.store.errors import StoreUnavailable

    try:
        with plain_errors():
            source = back_up(read_settings().database_url, file)
    except StoreUnavailable as error:
        fail(str(error))
    typer.echo(f"Backed up {source} to {file}.")
