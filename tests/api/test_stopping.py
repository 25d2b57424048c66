"""A server that is told to stop does not finish a long save that nobody will hear of."""

import signal
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx

from tests.support.server import Server
from tests.support.specs import spec_of
from tests.support.waiting import wait_until


def test_a_long_save_is_refused_and_not_stored(sqlite_url):
    rules = [{"kind": "lobster-omp-2007", "alpha": 3000 + at} for at in range(12)]
    spec = spec_of(*rules, fishery="west-coast-lobster") | {"years": 100, "replicates": 200}
    with Server({"PLIMSOLL_DATABASE_URL": sqlite_url}) as server, ThreadPoolExecutor() as threads:
        idle = server.process.cpu_times().user
        saving = threads.submit(httpx.post, f"{server.url}/api/scenarios", json=spec, timeout=60)
        wait_until(lambda: saving.done() or server.process.cpu_times().user > idle + 0.5)

        server.process.send_signal(signal.SIGTERM)

        assert "The server is stopping, and nothing was saved" in saving.result().text
    with closing(sqlite3.connect(sqlite_url.removeprefix("sqlite:///"))) as database:
        assert database.execute("SELECT id FROM documents").fetchall() == []
