"""The database that all stores share: its transactions, its schema and its failures."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock
from sqlalchemy import Connection, exc, func, select

from plimsoll.store.engines import READ_ONLY_OPTION, open_engine
from plimsoll.store.errors import StoreUnavailable
from plimsoll.store.migration import upgrade

__all__ = ["Database", "StoreUnavailable"]

# Releases must agree on this number, or two of them could migrate at once.
_POSTGRES_MIGRATION_LOCK = int.from_bytes(b"plimsoll")
# Alembic keeps the running migration in module globals.
_ONE_MIGRATION_PER_PROCESS = threading.Lock()


class Database:
    """A pool of connections to SQLite or PostgreSQL, safe to share between threads."""

    def __init__(self, url: str) -> None:
        self._engine = open_engine(url)
        address = self._engine.url
        is_sqlite = self._engine.dialect.name == "sqlite"
        self._file = Path(str(address.database)) if is_sqlite else None
        self._passwords = [address.password, *address.normalized_query.get("password", ())]
        self._name = str(self._file or address.set(query={}, drivername="postgresql"))

    def migrate(self) -> None:
        """Create or upgrade the tables, all or nothing. Processes that start together queue."""
        with _ONE_MIGRATION_PER_PROCESS, self._migration_transaction() as connection:
            upgrade(connection)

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
            with FileLock(f"{self._file}.lock"), self.transaction() as connection:
                yield connection
        except OSError as error:
            raise self._unavailable(f"its folder cannot be written ({error.strerror})") from None

    def _unavailable(self, cause: str) -> StoreUnavailable:
        cause = " ".join(cause.partition("\n")[0].split()).rstrip(".")
        message = f"The database {self._name} cannot be used: {cause}."
        for password in filter(None, self._passwords):
            message = re.sub(rf"(?<!\w){re.escape(password)}(?!\w)", "***", message)
        return StoreUnavailable(message)
