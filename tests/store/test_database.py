import traceback
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import exc, func, make_url, select, text

from plimsoll.store.database import Database, StoreUnavailable
from plimsoll.store.documents import DocumentStore
from plimsoll.store.tables import documents
from tests.support import postgres
from tests.support.server import free_port

PASSWORD = "tr0pical-lobster"


def refusal(url):
    """The message for a database that cannot start, having checked it and its traceback."""
    with pytest.raises(StoreUnavailable) as caught, closing(Database(url)) as database:
        database.migrate()
    assert PASSWORD not in "".join(traceback.format_exception(caught.value))
    assert "\n" not in str(caught.value)
    return str(caught.value)


def test_a_failed_transaction_changes_nothing(database, store):
    saved = store.add("A", "{}")

    with pytest.raises(ZeroDivisionError), database.transaction() as connection:
        connection.execute(documents.delete()).rowcount / 0

    assert store.get(saved).title == "A"


def test_foreign_keys_hold_and_a_breach_is_not_an_outage(database):
    with database.transaction() as connection:
        connection.execute(text("CREATE TABLE notes (id VARCHAR(64) REFERENCES documents (id))"))

    with pytest.raises(exc.IntegrityError), database.transaction() as connection:
        connection.execute(text("INSERT INTO notes VALUES ('no such scenario')"))


def test_writers_that_read_first_wait_their_turn(database, store):
    saved = store.add("A", "{}")

    def read_then_write(_):
        with database.transaction() as connection:
            connection.scalar(select(func.count()).select_from(documents))
            connection.execute(documents.update().values(title=documents.c.title + "+"))

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(read_then_write, range(24)))
    assert store.get(saved).title == "A" + "+" * 24


def test_a_reader_does_not_wait_for_a_writer(database, store):
    saved = store.add("A", "{}")
    with database.transaction() as connection:
        connection.execute(documents.update().values(title="B"))
        assert store.get(saved).title == "A"
        database.ping()


def test_sqlite_makes_its_folder_and_syncs_every_commit(tmp_path):
    file = tmp_path / "Application Support" / "Plagányi" / "plimsoll.sqlite3"
    with closing(Database(f"sqlite:///{file}")) as database:
        database.migrate()
        with database.transaction() as connection:
            assert connection.scalar(text("PRAGMA journal_mode")) == "wal"
            assert connection.scalar(text("PRAGMA synchronous")) == 2  # FULL
    assert file.is_file()


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg"])
def test_the_usual_postgres_schemes_work(postgres_url, scheme):
    url = postgres.with_parts(postgres_url, drivername=scheme)
    with closing(Database(url)) as database, database.transaction() as connection:
        assert connection.scalar(select(func.current_database())) == make_url(url).database


@pytest.mark.parametrize(
    "url",
    [
        "",
        "plimsoll.sqlite3",
        "sqlite://folder/plimsoll.sqlite3",
        f"host=127.0.0.1 password={PASSWORD}",
        f"mysql://me:{PASSWORD}@127.0.0.1/db",
        f"postgresql://me:{PASSWORD}/db",
        f"postgresql://me:{PASSWORD}@127.0.0.1:port/db",
        f"postgresql://me:a@{PASSWORD}@127.0.0.1/db",
        f"postgresql://me:a@b/{PASSWORD}@127.0.0.1/db",
        f"postgresql://me:a@{PASSWORD}?b@127.0.0.1/db",
    ],
)
def test_a_malformed_url_is_explained_before_any_connection(url):
    with pytest.raises(StoreUnavailable, match="URL is not understood") as caught:
        Database(url)
    assert PASSWORD not in "".join(traceback.format_exception(caught.value))


@pytest.mark.parametrize("url", ["sqlite://", "sqlite:///:memory:"])
def test_a_database_that_would_forget_is_refused(url):
    assert "names no file" in refusal(url)


def test_an_unreachable_server_is_named():
    address = f"127.0.0.1:{free_port()}"
    assert address in refusal(f"postgresql://me:{PASSWORD}@{address}/db")
    assert address in refusal(f"postgresql://me@{address}/db?password={PASSWORD}")


def test_a_missing_postgres_database_is_named(postgres_url):
    assert "does not exist" in refusal(postgres.with_parts(postgres_url, database="misspelt"))


def test_a_read_only_postgres_is_refused_at_start_even_when_up_to_date(postgres_url):
    with closing(Database(postgres_url)) as database:
        database.migrate()
    name = make_url(postgres_url).database
    postgres.execute(postgres_url, f"ALTER DATABASE {name} SET default_transaction_read_only = on")
    assert "read-only" in refusal(postgres_url)


def test_an_unusable_file_is_explained_and_left_alone(tmp_path):
    notes = tmp_path / "notes.txt"
    notes.write_text("Minutes of the meeting. " * 20)
    (tmp_path / "folder").mkdir()

    assert "not a database" in refusal(f"sqlite:///{notes}")
    assert "cannot be written" in refusal(f"sqlite:///{notes}/plimsoll.sqlite3")
    assert "unable to open" in refusal(f"sqlite:///{tmp_path}/folder")
    assert notes.read_text() == "Minutes of the meeting. " * 20


def test_a_full_disk_fails_the_save_and_keeps_the_rest(sqlite_url):
    with closing(Database(sqlite_url)) as database:
        database.migrate()
        store = DocumentStore(database, "scenario")
        saved = store.add("A", "{}")
        with database.transaction() as connection:
            connection.execute(text("PRAGMA max_page_count = 20"))

        with pytest.raises(StoreUnavailable, match="full"):
            store.add("B", "0" * 1_000_000)
        assert store.get(saved).title == "A"


def test_postgres_going_away_and_coming_back(postgres_server_url, postgres_url):
    with closing(Database(postgres_url)) as database:
        database.migrate()
        store = DocumentStore(database, "scenario")
        saved = store.add("A", "{}")

        with postgres.outage(postgres_server_url, postgres_url):
            for use in (database.ping, lambda: store.get(saved), lambda: store.add("B", "{}")):
                with pytest.raises(StoreUnavailable, match="not currently accepting connections"):
                    use()
        assert store.get(saved).title == "A"

        # An outage between two requests goes unnoticed: the dead connection is replaced.
        with postgres.outage(postgres_server_url, postgres_url):
            pass
        assert store.get(saved).title == "A"
