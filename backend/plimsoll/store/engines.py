"""Turns a database URL into an engine that is set up for SQLite or for PostgreSQL."""

import sqlite3
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError

from plimsoll.store.errors import StoreUnavailable

BUSY_TIMEOUT_SECONDS = 15
READ_ONLY_OPTION = "plimsoll_read_only"

_SQLITE_SCHEMES = {"sqlite", "sqlite+pysqlite"}
_POSTGRES_SCHEMES = {"postgres", "postgresql", "postgresql+psycopg", "postgresql+psycopg2"}
_MALFORMED = (
    "The database URL is not understood. Write sqlite:///FILE or "
    "postgresql://USER:PASSWORD@HOST:PORT/NAME, with any @ in the password as %40."
)
# Without these, a server that drops off the network holds a request for many minutes.
_POSTGRES_DEFAULTS = {
    "connect_timeout": "5",
    "tcp_user_timeout": "15000",
    "keepalives_idle": "10",
    "client_encoding": "utf8",
}


def open_engine(text: str) -> Engine:
    """An engine for the URL. Nothing is connected or created until it is first used."""
    try:
        url = make_url(text.strip())
        if url.drivername in _SQLITE_SCHEMES and not url.host:
            return _sqlite_engine(url)
        if url.drivername in _POSTGRES_SCHEMES and not _has_stray_at_sign(text):
            return _postgres_engine(url)
    except (ArgumentError, ValueError, RuntimeError):
        raise StoreUnavailable(_MALFORMED) from None  # The parser's message may quote the URL.
    raise StoreUnavailable(_MALFORMED)


def _has_stray_at_sign(text: str) -> bool:
    """An @ in the password would pass the rest of it off as the host, which errors quote."""
    password_onwards = text.partition("://")[2].partition(":")[2]
    return password_onwards.count("@") > 1


def _postgres_engine(url: URL) -> Engine:
    url = url.set(drivername="postgresql+psycopg", query={**_POSTGRES_DEFAULTS, **url.query})
    return create_engine(url, pool_pre_ping=True, hide_parameters=True)


def _sqlite_engine(url: URL) -> Engine:
    if not url.database or url.database == ":memory:":
        raise StoreUnavailable(
            "The database URL names no file, so shared links would be lost when the server "
            "stops. Write sqlite:///FILE."
        )
    file = Path(url.database).expanduser().resolve()
    engine = create_engine(
        url.set(database=str(file)),
        connect_args={"timeout": BUSY_TIMEOUT_SECONDS},
        hide_parameters=True,
    )
    event.listen(engine, "connect", _prepare_sqlite)
    event.listen(engine, "begin", _begin_sqlite)
    return engine


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # The driver would leave reads and schema changes outside transactions, so we begin them.
    connection.isolation_level = None
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    # On macOS a plain fsync leaves the data in the drive's cache.
    connection.execute("PRAGMA fullfsync = ON")
    connection.execute("PRAGMA checkpoint_fullfsync = ON")
    connection.execute("PRAGMA secure_delete = ON")
    connection.execute("PRAGMA foreign_keys = ON")


def _begin_sqlite(connection: Connection) -> None:
    # A writer queues for the lock at once: one that read first would fail instead of waiting.
    read_only = connection.get_execution_options().get(READ_ONLY_OPTION)
    connection.exec_driver_sql("BEGIN" if read_only else "BEGIN IMMEDIATE")
