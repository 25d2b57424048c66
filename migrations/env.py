"""Alembic's entry point: the server hands over its connection; the `alembic` command has none."""

from contextlib import closing

from alembic import context
from sqlalchemy import Connection

from plimsoll.settings import Settings
from plimsoll.store.database import Database
from plimsoll.store.tables import metadata


def run_migrations(connection: Connection) -> None:
    # Batch mode writes scripts that also work on SQLite, whose ALTER TABLE does little.
    context.configure(connection=connection, target_metadata=metadata, render_as_batch=True)
    context.run_migrations()


if "connection" in context.config.attributes:
    run_migrations(context.config.attributes["connection"])
else:
    with closing(Database(Settings().database_url)) as database, database.transaction() as opened:
        run_migrations(opened)
