"""Requests that once stopped the server, its jobs or its rooms."""

import json
import os
import sys
import threading
from contextlib import ExitStack

import anyio
import httpx
import psutil
import pytest
from fastapi.testclient import TestClient
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import event

import plimsoll
from plimsoll.api.app import create_app
from plimsoll.api.body_limits import Outline
from plimsoll.errors import InputError
from plimsoll.pacing import checkpoint
from plimsoll.services.jobs import indices
from plimsoll.services.jobs.runners import Runner
from plimsoll.services.lanes import Lanes
from plimsoll.settings import Settings
from plimsoll.store.jobs import JobStore
from tests.support.rooms import Room
from tests.support.server import Server
from tests.support.specs import spec_of
from tests.support.waiting import wait_for_job, wait_until

JSON = {"content-type": "application/json"}
TINY = {"file": {"text": "season,month,catch,effort\n2001,1,1,1\n2001,1,1,1\n2002,1,3,1\n"}}


def test_a_run_that_looked_small_gives_way_to_a_slider():
    lanes, spec = Lanes(), plimsoll.Spec.model_validate(spec_of())
    begun, slider_ran = threading.Event(), threading.Event()

    def long_run():
        begun.set()
        wait_until(lambda: checkpoint() or slider_ran.is_set(), seconds=20)

    async def both():
        async with anyio.create_task_group() as group:
            group.start_soon(lanes.run, spec, long_run)
            await anyio.to_thread.run_sync(begun.wait)
            await lanes.run(spec, slider_ran.set)

    anyio.run(both)
    assert slider_ran.is_set()


def test_a_history_that_would_not_fit_is_refused_with_a_size_that_does(client):
    file = plimsoll.build_fishery("torres-lobster")
    definition = file["definition"]
    definition["start_year"] = 1955
    definition["history"]["catch"] |= dict.fromkeys(map(str, range(1955, 2004)), 500)
    definition["operating_models"] = {
        m: {"label": m, "description": ""} for m in "abcdefghijklmnop"
    }
    saved = client.post("/api/fisheries", json=file)
    assert saved.is_success, saved.text
    fishery = saved.json()["id"]
    for route in ("simulations", "scenarios", "trials"):
        refused = client.post(
            f"/api/{route}", json=spec_of(fishery=fishery, replicates=5000, years=2)
        )
        assert (refused.status_code, "too much memory" in refused.text) == (422, True)


@pytest.mark.parametrize("fishery", plimsoll.list_fisheries(), ids=lambda fishery: fishery.id)
def test_every_built_in_fishery_is_still_allowed_at_its_largest(client, fishery):
    rule = fishery.presets[0].rule.model_dump()
    years = 400_000 // (5000 * len(fishery.operating_models))
    starts = [start.year for start in fishery.starts] or [None]
    body = spec_of(*[rule] * 12, fishery=fishery.id, replicates=5000, years=years)
    spec = plimsoll.Spec.model_validate(body | {"first_year": starts[-1]})
    assert client.app.state.application.library.resolve(spec).is_resolved


def test_a_flood_of_unknown_fields_is_refused_unparsed(client):
    body = json.dumps(dict.fromkeys(range(30_000), 0))
    for route, cause in (("indices/cpue", "too many fields"), ("fisheries", "not known")):
        response = client.post(f"/api/{route}", content=body, headers=JSON)
        assert (response.status_code, cause in response.text) == (422, True)


@given(st.lists(st.text('\\",[{a'), max_size=6), st.integers(1, 7))
def test_a_body_is_outlined_alike_however_it_is_cut(texts, size):
    body, outline = json.dumps([texts]).encode(), Outline(watch_from=0)
    for start in range(0, len(body), size):
        outline.add(body[start : start + size])
    assert (outline.deepest, outline.values) == (2, max(len(texts) - 1, 0))


def test_half_a_surrogate_pair_is_never_a_500(stored_client):
    file = plimsoll.build_fishery("torres-lobster")
    file["definition"]["quiet"] = ["\ud800"]
    for route, body, status in (
        ("fisheries", file, 422),
        ("indices/cpue", {"file": {"text": "a\ud800"}}, 202),
        ("indices/cpue", {"file": {"content": "\ud800"}}, 202),
    ):
        response = stored_client.post(f"/api/{route}", content=json.dumps(body), headers=JSON)
        assert response.status_code == status, response.text


def start(client):
    return client.post("/api/indices/cpue", json=TINY).json()["id"]


@pytest.fixture
def in_process(stored_client, monkeypatch):
    monkeypatch.setattr(stored_client.app.state.application.dispatcher, "_runner", Runner())
    return stored_client


@pytest.mark.parametrize("fault", [InputError("a\0b\ud800"), SystemExit(1), MemoryError()])
def test_no_failure_of_a_job_ends_the_dispatcher(in_process, monkeypatch, fault):
    def fail(*_):
        raise fault

    with monkeypatch.context() as patch:
        patch.setattr(indices, "_read", fail)
        assert {wait_for_job(in_process, start(in_process))["status"] for _ in "1234"} == {"failed"}
    assert wait_for_job(in_process, start(in_process))["status"] == "done"


def test_the_dispatcher_outlives_a_fault_of_the_store_and_health_watches_it(client, monkeypatch):
    faults = []
    with monkeypatch.context() as patch:
        patch.setattr(JobStore, "claim", lambda *_: faults.append(1) or 1 / 0)
        wait_until(lambda: len(faults) > 3)
    assert client.get("/api/health").is_success
    monkeypatch.setattr(client.app.state.application.dispatcher, "_threads", [threading.Thread()])
    assert "dispatcher" in client.get("/api/health").text


def test_a_full_disk_is_named(sqlite_url, caplog):
    with TestClient(create_app(Settings(database_url=sqlite_url))) as client:
        application = client.app.state.application
        application.dispatcher._runner = Runner()
        event.listen(
            application.database._engine,
            "begin",
            lambda connection: connection.exec_driver_sql("PRAGMA max_page_count = 1"),
        )
        refused = client.post("/api/scenarios", json=spec_of())
        assert (refused.status_code, "disk is full" in refused.text) == (507, True)
        job = client.post("/api/trials", json=spec_of(trials=["late_data"])).json()["id"]
        assert "disk is full" in wait_for_job(client, job)["error"]
    assert "disk is full" in caplog.text


def is_gone(process):
    return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE


def test_workers_end_with_their_parent(sqlite_url):
    with Server({"PLIMSOLL_DATABASE_URL": sqlite_url}, workers=2) as server:
        family = server.process.children(recursive=True)
        server.process.kill()
        wait_until(lambda: all(map(is_gone, family)))


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such limit")
@pytest.mark.parametrize(("flag", "admitted"), [("-Sn", 60), ("-n", 32)])
def test_a_low_limit_on_open_files_is_raised_or_else_respected(sqlite_url, flag, admitted):
    command = ["sh", "-c", f'ulimit {flag} 256; exec "$@"', "sh", sys.executable, "-m", "plimsoll"]
    with (
        Server({"PLIMSOLL_DATABASE_URL": sqlite_url}, command=[*command, "serve"]) as server,
        httpx.Client(base_url=server.url, trust_env=False) as client,
        ExitStack() as streams,
    ):
        events = f"{Room(client).address}/events"
        found = [streams.enter_context(client.stream("GET", events)) for _ in range(60)]
        statuses = [each.status_code for each in found]
        assert (statuses.count(200), statuses.count(429)) == (admitted, 60 - admitted)
        assert ("enough for 32 phones" in server.output()) == (admitted < 60)
