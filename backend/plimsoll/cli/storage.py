"""`plimsoll storage` and `plimsoll delete`: the operator's view of what a server holds."""

from typing import Annotated

import typer
from rich.table import Table

from plimsoll.cli.terminal import fail, open_database, read_settings, show
from plimsoll.errors import NotFoundError


def storage(
    each: Annotated[bool, typer.Option("--list", help="List everything, largest first.")] = False,
) -> None:
    """Show what the database of PLIMSOLL_DATABASE_URL holds."""
    from plimsoll.store.holdings import Holdings

    with open_database() as database:
        held = Holdings(database).everything()
        with database.transaction(read_only=True) as connection:
            used = database.bytes_in_use(connection)
    for thing in sorted(held, key=lambda thing: -thing.characters) if each else ():
        size = f"{thing.characters / 2**20:8.2f} MB"
        typer.echo(f"{thing.id}  {thing.kind:11} {thing.created_at:%Y-%m-%d} {size}  {thing.title}")
    table = Table("Kind", "Number", "MB")
    for kind in sorted({thing.kind for thing in held}):
        sizes = [thing.characters for thing in held if thing.kind == kind]
        table.add_row(kind, f"{len(sizes):,}", f"{sum(sizes) / 2**20:,.1f}")
    cap = read_settings().storage_megabytes
    limit = f"of {cap:,g} MB allowed" if cap else "with no cap (PLIMSOLL_STORAGE_MEGABYTES)"
    show(table, f"{used / 2**20:,.1f} MB in use, {limit}.")


def delete(
    thing_id: Annotated[str, typer.Argument(metavar="ID", help="The end of its link.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Only say what depends on it.")
    ] = False,
) -> None:
    """Delete a scenario, calculation, finding, fishery, job or room, whoever saved it."""
    from plimsoll.services.deletion import dependents_in_words
    from plimsoll.store.holdings import Holdings

    with open_database() as database:
        holdings = Holdings(database)
        try:
            thing = holdings.find(thing_id, None, None)
        except NotFoundError as error:
            fail(str(error))
        dependents = holdings.dependents(thing)
        if not dry_run:
            holdings.delete(thing, None)
            typer.echo(f"Deleted the {thing.kind} {thing.id}.")
    typer.echo(dependents_in_words(thing, dependents))
    for each in dependents:
        typer.echo(f"  {each.id}  {each.kind}  {each.title}")
