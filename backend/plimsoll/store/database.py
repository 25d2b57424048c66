"""The database that all stores share: its transactions, its schema and its failures."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock
from sqlalchemy import Connection, exc, func, select

from plimsoll.store import sqlite_file
from plimsoll.store.engines import READ_ONLY_OPTION, open_engine
from plimsoll.store.errors import StoreFull, StoreUnavailable
from plimsoll.store.migration import upgrade
from plimsoll.store.tables import documents, job_files, jobs, rooms

__all__ = ["Database", "StoreUnavailable"]

# Releases must agree on this number, or two of them could migrate at once.
_POSTGRES_MIGRATION_LOCK = int.from_bytes(b"plimsoll")
# Alembic keeps the running migration in module globals.
_ONE_MIGRATION_PER_PROCESS = threading.Lock()
_DISK_FULL = "The server's disk is full, or cannot be written. Its operator must free some space."


def _is_out_of_space(error: BaseException | None) -> bool:
    """SQLite reports a quota, and a log that cannot grow, as failed writes."""
    code = getattr(error, "sqlite_errorname", None) or getattr(error, "sqlstate", None)
    return code in ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE", "53100")


class Database:
    """A pool of connections to SQLite or PostgreSQL, safe to share between threads."""

    def __init__(self, url: str, most_megabytes: float | None = None) -> None:
        self._most_megabytes = most_megabytes
        self._needs_scrubbing = False
        self._engine = open_engine(url)
        address = self._engine.url
        is_sqlite = self._engine.dialect.name == "sqlite"
        self._file = Path(str(address.database)) if is_sqlite else None
        self._passwords = [address.password, *address.normalized_query.get("password", ())]
        self._name = str(self._file or address.set(query={}, drivername="postgresql"))

    def migrate(self) -> None:
        """Create or upgrade the tables, all or nothing. Processes that start together queue."""
        with _ONE_MIGRATION_PER_PROCESS, self._migration_transaction() as connection:
            before = upgrade(connection)
        if self._file:
            # Until then, SQLite could leave a deleted logbook in the file's free pages.
            sqlite_file.scrub(self._file, rewrite=before is not None and before < "0005")

    def scrub(self) -> None:
        """Clears what was deleted out of SQLite's log. If a reader is in the way, see `tidy`."""
        self._needs_scrubbing = self._file is not None and not sqlite_file.scrub(self._file)

    def tidy(self) -> None:
        """Finishes a scrub that had to wait. Call it now and then."""
        if self._needs_scrubbing:
            self.scrub()

    def check_room_for(self, characters: int, connection: Connection) -> None:
        """Raises StoreFull if they would pass the operator's cap."""
        most = self._most_megabytes
        if most and self.bytes_in_use(connection) + characters > most * 2**20:
            raise StoreFull(
                f"This server's storage is full: its limit is {most:,g} MB. Delete something that "
                "you saved, or ask its operator to raise PLIMSOLL_STORAGE_MEGABYTES."
            )

    def bytes_in_use(self, connection: Connection) -> int:
        if self._file:
            pages, free, size = (
                connection.exec_driver_sql(f"PRAGMA {name}").scalar_one()
                for name in ("page_count", "freelist_count", "page_size")
            )
            return int((pages - free) * size)
        texts = documents.c.document, jobs.c.request, jobs.c.result, job_files.c.text, rooms.c.state
        sums = (select(func.sum(func.octet_length(text))) for text in texts)
        return sum(connection.execute(each).scalar() or 0 for each in sums)

    def ping(self) -> None:
        """Raise StoreUnavailable unless the database answers."""
        with self.transaction(read_only=True) as connection:
            connection.execute(select(1))

    def close(self) -> None:
        """Close the idle connections."""
        self._engine.dispose()

    @contextmanager
    def transaction(self, *, read_only: bool = False) -> Iterator[Connection]:
        """Commit durably when the block ends, or roll back if it raises.

        On SQLite writers take turns; `read_only` promises no writes and so waits for nobody.
        """
        try:
            with self._engine.connect() as connection:
                connection.execution_options(**{READ_ONLY_OPTION: read_only})
                with connection.begin():
                    yield connection
        except (exc.IntegrityError, exc.DataError):
            raise  # The database is well: it refused these values, which the store must handle.
        except exc.DBAPIError as error:
            if _is_out_of_space(error.orig):
                raise StoreFull(_DISK_FULL) from None
            raise self._unavailable(str(error.orig)) from None
        except exc.TimeoutError:
            raise self._unavailable("all its connections are busy") from None

    @contextmanager
    def _migration_transaction(self) -> Iterator[Connection]:
        if self._file is None:
            with self.transaction() as connection:
                connection.execute(select(func.pg_advisory_xact_lock(_POSTGRES_MIGRATION_LOCK)))
                yield connection
            return
        try:
            self._file.parent.mkdir(parents=True, exist_ok=True)
            # SQLite's own lock is not enough: a new file's switch to WAL does not wait its turn.
            with FileLock(f"{self._file}.lock"):
                sqlite_file.keep_private(self._file)
                with self.transaction() as connection:
                    yield connection
        except OSError as error:
            raise self._unavailable(f"its folder cannot be written ({error.strerror})") from None

    def _unavailable(self, cause: str) -> StoreUnavailable:
        cause = " ".join(cause.partition("\n")[0].split()).rstrip(".")
        message = f"The database {self._name} cannot be used: {cause}."
        for password in filter(None, self._passwords):
            message = re.sub(rf"(?<!\w){re.escape(password)}(?!\w)", "***", message)
        return StoreUnavailable(message)
