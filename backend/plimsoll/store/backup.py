"""A whole and consistent copy of a SQLite database, taken while it is in use."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

from plimsoll.errors import InputError
from plimsoll.store.engines import BUSY_TIMEOUT_SECONDS, open_engine

_DROP_UPLOADS = """
    UPDATE jobs SET transient = NULL, status = 'failed',
        error = 'A backup does not keep uploaded records. Send the file again.'
    WHERE transient IS NOT NULL
"""


def back_up(url: str, target: Path) -> Path:
    """Gives the file that was copied. It neither creates nor migrates the database."""
    engine = open_engine(url)
    if engine.dialect.name != "sqlite":
        raise InputError("This database is PostgreSQL. Back it up with pg_dump.")
    source = Path(str(engine.url.database))
    if not source.is_file():
        raise InputError(f"There is no database at {source}. Check PLIMSOLL_DATABASE_URL.")
    if target.resolve() in [
        Path(f"{source}{end}") for end in ("-wal", "-shm", "-journal", ".lock")
    ]:
        raise InputError(f"{target} is a name that the database itself uses. Choose another.")
    try:
        # It holds every link, so only its owner may read it.
        target.touch(mode=0o600, exist_ok=False)
    except FileExistsError:
        raise InputError(f"{target} exists already. A backup never overwrites.") from None
    except OSError as error:
        raise InputError(f"Cannot write {target}: {error.strerror}.") from None
    try:
        _copy(source, target)
    except BaseException as error:
        target.unlink()
        if isinstance(error, sqlite3.Error | OSError):
            raise InputError(f"{source} could not be backed up: {error}.") from None
        raise
    return source


def _copy(source: Path, target: Path) -> None:
    with (
        closing(sqlite3.connect(source, timeout=BUSY_TIMEOUT_SECONDS)) as original,
        closing(sqlite3.connect(target.resolve())) as copy,
    ):
        original.backup(copy)
        # One file, with no -wal beside it to forget.
        copy.execute("PRAGMA journal_mode = DELETE")
        copy.execute("PRAGMA secure_delete = ON")
        if any(column[1] == "transient" for column in copy.execute("PRAGMA table_info(jobs)")):
            copy.execute(_DROP_UPLOADS)
        if copy.execute("PRAGMA table_info(job_files)").fetchall():
            copy.execute("DELETE FROM job_files")
        copy.commit()
        # Free pages may hold what an earlier release deleted.
        copy.execute("VACUUM")
        (verdict,) = copy.execute("PRAGMA integrity_check(1)").fetchone()
    if verdict != "ok":
        raise sqlite3.DatabaseError(verdict)
    with target.open("rb+") as file:
        os.fsync(file.fileno())
