from contextlib import closing

import pytest

from plimsoll.store.database import Database
from plimsoll.store.documents import DocumentStore


@pytest.fixture
def database(database_url):
    with closing(Database(database_url)) as database:
        database.migrate()
        yield database


@pytest.fixture
def store(database):
    return DocumentStore(database, "scenario")
