"""PostgreSQL for tests: a throw-away cluster, and a fresh database on any server."""

import os
import secrets
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg
from sqlalchemy import make_url

from tests.support.server import free_port

_USUAL_PLACES = (
    "usr/lib/postgresql/*/bin/initdb",
    "usr/pgsql-*/bin/initdb",
    "opt/homebrew/opt/postgresql*/bin/initdb",
    "Program Files/PostgreSQL/*/bin/initdb.exe",
)


def find_binaries():
    """The folder with initdb and pg_ctl, or None."""
    if on_path := shutil.which("initdb"):
        return Path(on_path).resolve().parent
    found = [file.parent for place in _USUAL_PLACES for file in Path("/").glob(place)]
    return max(found, default=None)


@contextmanager
def temporary_cluster(binaries):
    """Run a server on a loopback port and yield its superuser's URL."""
    password, port = secrets.token_hex(12), free_port()
    with tempfile.TemporaryDirectory(prefix="plimsoll-postgres-") as name:
        folder = Path(name)
        (folder / "password").write_text(password)
        # PostgreSQL must run as an unprivileged user.
        user = "nobody" if os.name == "posix" and os.geteuid() == 0 else None
        if user:
            shutil.chown(folder, user)
            shutil.chown(folder / "password", user)

        def run(program, arguments):
            command = [binaries / program, "--pgdata=data", *arguments.split()]
            subprocess.run(command, cwd=folder, user=user, stdout=subprocess.DEVNULL, check=True)

        run("initdb", "-U postgres --pwfile=password -A scram-sha-256 -E UTF8 --no-locale -N")
        with (folder / "data" / "postgresql.conf").open("a") as settings:
            settings.write(
                f"port = {port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\n"
                "fsync = off\n"  # Tests kill Plimsoll, never this server or the machine.
                "timezone = 'Australia/Brisbane'\n"  # Exposes code that assumes UTC.
            )
        run("pg_ctl", "start --wait --log=log")
        try:
            yield f"postgresql://postgres:{password}@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "stop --wait --mode=immediate")


def execute(url, statement):
    """Run one statement outside any transaction."""
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(statement)


def with_parts(url, **parts):
    """The URL with, say, another database or password."""
    return make_url(url).set(**parts).render_as_string(hide_password=False)


@contextmanager
def temporary_database(server_url):
    """Yield the URL of a new, empty database, and drop it afterwards."""
    name = f"plimsoll_test_{secrets.token_hex(6)}"
    execute(server_url, f"CREATE DATABASE {name}")
    try:
        yield with_parts(server_url, database=name)
    finally:
        execute(server_url, f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def outage(server_url, database_url):
    """Drop one database's connections and refuse new ones until the block ends."""
    name = make_url(database_url).database
    execute(server_url, f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
    execute(
        server_url,
        f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{name}'",
    )
    try:
        yield
    finally:
        execute(server_url, f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
