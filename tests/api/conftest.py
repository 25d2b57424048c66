import pytest
from fastapi.testclient import TestClient

from plimsoll.api.app import create_app
from plimsoll.settings import Settings


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    """For routes that do not depend on the kind of database."""
    url = f"sqlite:///{tmp_path_factory.mktemp('api') / 'plimsoll.sqlite3'}"
    with TestClient(create_app(Settings(database_url=url))) as client:
        yield client


@pytest.fixture
def stored_client(database_url):
    """Runs the test on SQLite and on PostgreSQL."""
    with TestClient(create_app(Settings(database_url=database_url))) as client:
        yield client
