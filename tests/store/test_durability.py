"""What a user of a real server sees when the server or its database fails."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Event

import httpx

from tests.support import postgres
from tests.support.scenarios import SCENARIO, client_for, reopen, save
from tests.support.server import Server


def test_every_acknowledged_save_survives_kill_9(database_url):
    acknowledged, enough = {}, Event()

    def save_until_killed(writer):
        try:
            with suppress(httpx.TransportError):
                for number in range(100):
                    title = f"{writer} {number}"
                    acknowledged[save(client, title)] = title
                    if len(acknowledged) >= 12:
                        enough.set()
        finally:
            enough.set()

    with Server({"PLIMSOLL_DATABASE_URL": database_url}) as server, client_for(server) as client:
        first = save(client, "Before the rush")
        as_first_seen = reopen(client, first)
        with ThreadPoolExecutor(3) as pool:
            writers = pool.map(save_until_killed, "ABC")
            enough.wait(60)
            server.kill()
            list(writers)

        server.start()

        assert len(acknowledged) >= 12
        assert {saved: reopen(client, saved)["title"] for saved in acknowledged} == acknowledged
        assert reopen(client, first) == as_first_seen


def test_the_server_reports_an_outage_and_recovers(postgres_server_url, postgres_url):
    environment = {"PLIMSOLL_DATABASE_URL": postgres_url}
    with Server(environment) as server, client_for(server) as client:
        saved = save(client, "A")

        with postgres.outage(postgres_server_url, postgres_url):
            assert client.get("/api/health").status_code == 503
            assert client.get(f"/api/scenarios/{saved}").status_code == 503
            assert client.post("/api/scenarios", json=SCENARIO | {"title": "B"}).status_code == 503
            assert client.post("/api/simulations", json=SCENARIO).status_code == 200

        assert client.get("/api/health").status_code == 200
        assert reopen(client, saved)["title"] == "A"


def test_several_workers_start_on_an_empty_database_and_share_it(database_url):
    with Server({"PLIMSOLL_DATABASE_URL": database_url}, workers=2) as server:
        with client_for(server) as client:
            saved = save(client, "A")
        for _ in range(6):  # Each new connection may reach either worker.
            with client_for(server) as client:
                assert reopen(client, saved)["title"] == "A"
        assert "Traceback" not in server.output()
