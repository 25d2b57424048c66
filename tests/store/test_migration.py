import shutil
import subprocess
import sys
from contextlib import ExitStack, closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import inspect, text

from plimsoll.bundled import bundled_folder
from plimsoll.store.database import Database, StoreUnavailable
from plimsoll.store.documents import DocumentStore
from plimsoll.store.tables import metadata

# Waits for a line after its slow imports, then lingers over its first table, so that the
# processes overlap however they are scheduled.
WORKER = """
import sys, time
from sqlalchemy import Engine, event
from plimsoll.store.database import Database
from plimsoll.store.documents import DocumentStore

@event.listens_for(Engine, "before_cursor_execute")
def linger(connection, cursor, statement, *_):
    if "CREATE TABLE alembic_version" in statement:
        time.sleep(0.5)

database = Database(sys.argv[1])
print("ready", flush=True)
input()
database.migrate()
print(DocumentStore(database, "scenario").add(sys.argv[2], "{}"))
"""


def test_the_migrations_build_the_declared_tables(database):
    with database.transaction() as connection:
        context = MigrationContext.configure(connection, opts={"compare_server_default": True})
        assert compare_metadata(context, metadata) == []


def test_migrating_again_keeps_what_was_saved(database, store):
    saved = store.add("A", "{}")
    database.migrate()
    assert store.get(saved).title == "A"


def test_a_newer_database_is_refused_and_left_alone(database):
    with database.transaction() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))

    with pytest.raises(StoreUnavailable, match="newer than Plimsoll"):
        database.migrate()

    with database.transaction() as connection:
        assert connection.scalar(text("SELECT version_num FROM alembic_version")) == "9999"


def test_a_migration_that_fails_midway_leaves_nothing_behind(database_url, tmp_path, monkeypatch):
    scripts = shutil.copytree(bundled_folder("migrations"), tmp_path / "100% broken")
    with max((scripts / "versions").glob("*.py")).open("a") as last_script:
        last_script.write('    raise RuntimeError("power cut")\n')
    monkeypatch.setattr("plimsoll.store.migration.bundled_folder", lambda _: scripts)

    with closing(Database(database_url)) as database:
        with pytest.raises(RuntimeError, match="power cut"):
            database.migrate()
        with database.transaction() as connection:
            assert inspect(connection).get_table_names() == []


def test_processes_that_start_together_all_succeed(database_url):
    titles = ["A", "B", "C", "D"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with ExitStack() as stack:
        workers = [
            stack.enter_context(
                subprocess.Popen([sys.executable, "-c", WORKER, database_url, title], **pipes)
            )
            for title in titles
        ]
        assert [worker.stdout.readline() for worker in workers] == ["ready\n"] * len(titles)
        for worker in workers:
            print(file=worker.stdin, flush=True)
        ids = [worker.communicate(timeout=60)[0].strip() for worker in workers]

    assert [worker.returncode for worker in workers] == [0] * len(titles)
    with closing(Database(database_url)) as database:
        assert [DocumentStore(database, "scenario").get(saved).title for saved in ids] == titles
