"""Brings a database's tables up to date with the scripts in migrations/."""

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from plimsoll.bundled import bundled_folder
from plimsoll.store.errors import StoreUnavailable
from plimsoll.version import __version__


def upgrade(connection: Connection) -> str | None:
    """Run the missing migrations inside the caller's transaction and under the caller's lock.

    Gives the revision that it found, or None for a new database.
    """
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(bundled_folder("migrations")).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    found = MigrationContext.configure(connection).get_current_heads()
    if unknown := set(found) - known:
        raise StoreUnavailable(
            f"The database (schema {', '.join(sorted(unknown))}) is newer than Plimsoll "
            f"{__version__}, or belongs to another program. It has not been changed. "
            "Upgrade Plimsoll or use another database."
        )
    command.upgrade(config, "head")
    # Changes nothing, but finds a read-only database now and not at the first save.
    connection.exec_driver_sql("UPDATE alembic_version SET version_num = version_num")
    return max(found, default=None)
