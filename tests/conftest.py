"""Fixtures for every test: both databases and a running server."""

import os

import pytest
from hypothesis import settings

from plimsoll.services.jobs.runners import Runner
from tests.support import postgres
from tests.support.server import Server

pytest_plugins = ["pytester", "tests.support.skips"]

settings.register_profile("quick", max_examples=30, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def _spare_the_users_database(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        file = tmp_path_factory.mktemp("default") / "plimsoll.sqlite3"
        patch.setenv("PLIMSOLL_DATABASE_URL", f"sqlite:///{file}")
        yield


@pytest.fixture(scope="session")
def postgres_server_url():
    """A superuser's URL on a PostgreSQL server."""
    if url := os.environ.get("PLIMSOLL_TEST_POSTGRES_URL"):
        yield url
    elif binaries := postgres.find_binaries():
        with postgres.temporary_cluster(binaries) as url:
            yield url
    else:
        pytest.skip("PostgreSQL is not installed and PLIMSOLL_TEST_POSTGRES_URL is not set")


@pytest.fixture
def postgres_url(postgres_server_url):
    with postgres.temporary_database(postgres_server_url) as url:
        yield url


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'plimsoll.sqlite3'}"


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    """An empty database: the test runs once on SQLite and once on PostgreSQL."""
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture(scope="session")
def live_server(tmp_path_factory):
    """One server for the whole run. A test that stops it should make its own `Server`."""
    file = tmp_path_factory.mktemp("live") / "plimsoll.sqlite3"
    with Server({"PLIMSOLL_DATABASE_URL": f"sqlite:///{file}"}) as server:
        yield server


@pytest.fixture
def without_a_pool(monkeypatch):
    """Commands work in this process, since starting workers takes longer than a fit."""
    monkeypatch.setattr("plimsoll.cli.studies.runner_for", lambda _: Runner())
