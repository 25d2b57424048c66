"""Taking data back, on both databases."""

import os
import sqlite3
import stat
from contextlib import closing

import pytest
from fastapi.testclient import TestClient
from typer.testing import CliRunner

import plimsoll
from plimsoll.api.app import create_app
from plimsoll.cli import app
from plimsoll.settings import Settings
from plimsoll.store.backup import back_up
from plimsoll.store.database import Database
from plimsoll.store.holdings import Holdings
from plimsoll.store.jobs import JobStore
from tests.support.indices import upload
from tests.support.rooms import Room
from tests.support.specs import constant, spec_of, trend
from tests.support.waiting import wait_for_job, wait_until

FISHERY = plimsoll.build_fishery("torres-lobster")
FISHERY["definition"]["summary"] = "Confidential catches"
DATA = {"catch": {2015: 700, 2016: 700}, "pre1": {2014: 2, 2015: 2, 2016: 2}}


def bearer(link):
    return {"Authorization": f"Bearer {link['owner_token']}"}


def save(client, route, body):
    response = client.post(f"/api/{route}", json=body)
    assert response.is_success, response.text
    return response.json()


def test_each_kind_is_deleted_only_by_its_owner_and_then_says_so(stored_client):
    client = stored_client
    scenario = save(client, "scenarios", spec_of(trend(weights={"pre1": 1})))
    finding = {"scenario": scenario["id"], "candidate": "A", "data": DATA, "finding": "none"}
    things = {
        "reviews": save(client, "reviews", finding | {"reason": "Usual."}),
        "rooms": save(client, "rooms", {"scenario": scenario["id"]}),
        "calculations": save(
            client, "calculations", {"rule": constant(5), "year": 2017, "data": {}}
        ),
        "fisheries": save(client, "fisheries", FISHERY),
        "jobs": save(client, "tunings", spec_of(statistic="mean_catch", target=650)),
        "scenarios": scenario,
    }
    told = client.get(f"/api/scenarios/{scenario['id']}/dependents", headers=bearer(scenario))
    assert told.json()["dependents"] == {"review": 1, "room": 1}
    assert things["rooms"]["id"] not in told.text

    stranger = bearer(save(client, "scenarios", spec_of()))
    for route, link in things.items():
        address = f"/api/{route}/{link['id']}"
        assert client.delete(address).status_code == 401
        assert client.delete(address, headers=stranger).status_code == 403
        assert link["owner_token"] not in client.get(address).raise_for_status().text
        assert client.delete(address, headers=bearer(link)).json()["deleted"]
        for again in (client.get(address), client.delete(address, headers=bearer(link))):
            assert (again.status_code, "was deleted" in again.text) == (410, True)


def test_two_who_saved_a_fishery_cannot_delete_it_from_under_each_other(stored_client):
    one, other = (save(stored_client, "fisheries", FISHERY) for _ in range(2))
    address, run = f"/api/fisheries/{one['id']}", spec_of(fishery=one["id"])
    assert not stored_client.delete(address, headers=bearer(one)).json()["deleted"]
    assert stored_client.delete(address, headers=bearer(one)).status_code == 403
    assert stored_client.post("/api/simulations", json=run).is_success
    assert stored_client.delete(address, headers=bearer(other)).json()["deleted"]
    assert "was deleted" in stored_client.post("/api/simulations", json=run).text
    save(stored_client, "fisheries", FISHERY)
    assert stored_client.post("/api/simulations", json=run).is_success


def test_what_came_with_a_room_or_an_import_goes_with_it(stored_client):
    client, room = stored_client, Room(stored_client)
    room.join()
    first = room.view()["scenario"]
    shortlist = {"candidates": [{"name": "C", "rule": constant(500)}]}
    later = room.call("PUT", "/shortlist", room.facilitator, shortlist).json()["scenario"]
    room.call("DELETE", "", room.facilitator).raise_for_status()
    assert [client.get(f"/api/scenarios/{s}").status_code for s in (first, later)] == [200, 410]

    fishery = save(client, "fisheries", FISHERY)
    scenario = save(client, "scenarios", spec_of(fishery=fishery["id"]))
    copy = save(
        client, "scenarios/import", client.get(f"/api/scenarios/{scenario['id']}/export").json()
    )
    client.delete(f"/api/fisheries/{fishery['id']}", headers=bearer(fishery))
    client.delete(f"/api/scenarios/{scenario['id']}", headers=bearer(scenario))
    assert client.get(f"/api/fisheries/{fishery['id']}").is_success
    client.delete(f"/api/scenarios/{copy['id']}", headers=bearer(copy))
    assert client.get(f"/api/fisheries/{fishery['id']}").status_code == 410


def test_the_operator_sees_and_deletes_anything(stored_client, database_url):
    def command(*words):
        return CliRunner().invoke(app, words, env={"PLIMSOLL_DATABASE_URL": database_url})

    fishery = save(stored_client, "fisheries", FISHERY)["id"]
    scenario = save(stored_client, "scenarios", spec_of(fishery=fishery))["id"]
    assert fishery in command("storage", "--list").output
    assert scenario in command("delete", fishery, "--dry-run").output
    assert stored_client.get(f"/api/fisheries/{fishery}").is_success
    assert command("delete", fishery).exit_code == 0
    assert stored_client.get(f"/api/fisheries/{fishery}").status_code == 410
    assert stored_client.get(f"/api/scenarios/{scenario}/report").is_success
    assert command("delete", "nothing").exit_code == 2


def test_a_cap_refuses_saves_until_something_is_deleted(database_url):
    with TestClient(
        create_app(Settings(database_url=database_url, storage_megabytes=0.6))
    ) as client:
        answers = [client.post("/api/scenarios", json=spec_of()) for _ in range(6)]
        assert (answers[0].status_code, answers[-1].status_code) == (201, 507)
        assert "0.6 MB" in answers[-1].text
        link = answers[0].json()
        client.delete(f"/api/scenarios/{link['id']}", headers=bearer(link))
        assert client.post("/api/scenarios", json=spec_of()).status_code == 201


def test_jobs_expire_only_if_the_operator_asks(database_url):
    with TestClient(create_app(Settings(database_url=database_url))) as client:
        job = save(client, "indices/cpue", upload("not records"))["id"]
        wait_for_job(client, job)
    with TestClient(create_app(Settings(database_url=database_url, job_days=1e-9))) as client:
        wait_until(lambda: client.get(f"/api/jobs/{job}").status_code == 410)


@pytest.mark.skipif(os.name == "nt", reason="Windows has no file modes")
def test_sqlites_files_are_private_and_keep_no_trace(sqlite_url, tmp_path, monkeypatch):
    connect = sqlite3.connect

    def as_most_builds_do(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute("PRAGMA secure_delete = OFF")
        return connection

    monkeypatch.setattr(sqlite3.dbapi2, "connect", as_most_builds_do)
    logbook = "season,month,catch,effort,skipper\n" + "2001,1,1,1,Secret Name\n" * 5000

    def holds(text):
        return any(text.encode() in file.read_bytes() for file in tmp_path.glob("*.sqlite3*"))

    with TestClient(create_app(Settings(database_url=sqlite_url))) as client:
        fishery = save(client, "fisheries", FISHERY)
        assert holds("Confidential catches")
        client.delete(f"/api/fisheries/{fishery['id']}", headers=bearer(fishery))
        assert not holds("Confidential catches")
        wait_for_job(client, save(client, "indices/cpue", {"file": {"text": logbook}})["id"])
        wait_until(lambda: not holds("Secret Name"), seconds=20)
        for end in ("", "-wal"):
            assert stat.S_IMODE((tmp_path / f"plimsoll.sqlite3{end}").stat().st_mode) == 0o600


def test_a_backup_leaves_out_a_waiting_upload(sqlite_url, tmp_path):
    with closing(Database(sqlite_url)) as database:
        database.migrate()
        JobStore(database).add("cpue", "{}", 5, "Secret Name" * 2000)
        back_up(sqlite_url, tmp_path / "copy")
    assert b"Secret Name" not in (tmp_path / "copy").read_bytes()


def test_a_refused_import_leaves_no_claim_on_its_fishery(stored_client):
    client, fishery = stored_client, save(stored_client, "fisheries", FISHERY)
    scenario = save(client, "scenarios", spec_of(fishery=fishery["id"]))
    file = client.get(f"/api/scenarios/{scenario['id']}/export").json()
    file["spec"]["replicates"] += 1
    address = f"/api/fisheries/{fishery['id']}"

    assert client.post("/api/scenarios/import", json=file).status_code == 422
    assert client.delete(address, headers=bearer(fishery)).json()["deleted"]
    assert client.post("/api/scenarios/import", json=file).status_code == 422
    assert client.get(address).status_code == 410


def test_the_operator_deletes_a_rooms_later_shortlists_and_its_short_link_says_so(stored_client):
    client, room = stored_client, Room(stored_client)
    body = {"candidates": [{"name": "A", "rule": constant(5)}]}
    later = room.call("PUT", "/shortlist", room.facilitator, body).json()["scenario"]
    short_link = client.get(f"{room.address}/invitation").json()["url"]
    holdings = Holdings(client.app.state.application.database)

    holdings.delete(holdings.find(room.id, None, None), None)

    assert client.get(f"/api/scenarios/{later}").status_code == 410
    page = client.get(short_link, follow_redirects=False).headers["location"]
    assert "room was deleted" in client.get(page.replace("/r/", "/api/rooms/")).text
