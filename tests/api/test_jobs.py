import httpx
import psutil
import pytest

import plimsoll
from tests.support.server import Server
from tests.support.specs import constant, spec_of, trend
from tests.support.waiting import wait_for_job, wait_until

TUNING = spec_of(statistic="mean_catch", target=650)
LONG_SEARCH = spec_of(replicates=400, rules=10_000)


def start(client, path, body):
    response = client.post(f"/api/{path}", json=body)
    assert response.status_code == 202, response.text
    return response.json()["id"]


def test_a_tuning_runs_as_a_job_and_is_shared_with_a_scenario(stored_client):
    job = wait_for_job(stored_client, start(stored_client, "tunings", TUNING))
    assert (job["status"], job["progress"], job["error"]) == ("done", 1, None)
    assert job["result"] == plimsoll.tune(TUNING).model_dump(mode="json")

    link = stored_client.post("/api/scenarios", json=spec_of(jobs=[job["id"]])).json()
    (kept,) = stored_client.get(f"/api/scenarios/{link['id']}").json()["jobs"]
    assert (kept["kind"], kept["result"], kept["request"]["seed"]) == ("tuning", job["result"], 1)


def test_the_pool_gives_what_one_process_gives(client):
    for path, run, body in [
        ("frontiers", plimsoll.search_frontier, spec_of(rules=40)),
        ("trials", plimsoll.run_trials, spec_of(trials=["late_data"])),
    ]:
        job = wait_for_job(client, start(client, path, body))
        assert job["result"] == run(body).model_dump(mode="json")


def test_a_tuning_overtakes_a_search_which_can_be_cancelled(client):
    search = start(client, "frontiers", LONG_SEARCH)
    wait_until(lambda: client.get(f"/api/jobs/{search}").json()["progress"] > 0)
    tuning = wait_for_job(client, start(client, "tunings", TUNING))["id"]
    assert client.post(f"/api/jobs/{search}/cancel").json()["status"] == "cancelled"
    assert client.post(f"/api/jobs/{tuning}/cancel").json()["status"] == "done"
    assert client.post("/api/scenarios", json=spec_of(jobs=[search])).status_code == 422


def test_a_job_that_fails_says_why(client):
    body = spec_of(trend(max_tac=100), rules=16, vary=[{"parameter": "min_tac", "low": 200}])
    job = wait_for_job(client, start(client, "frontiers", body))
    assert (job["status"], job["result"]) == ("failed", None)
    assert "No rule in these ranges is valid" in job["error"]


def test_a_job_resumes_after_the_server_is_killed_and_no_worker_is_left(sqlite_url):
    body = spec_of(replicates=200, rules=600)
    with (
        Server({"PLIMSOLL_DATABASE_URL": sqlite_url}) as server,
        httpx.Client(base_url=server.url, trust_env=False) as client,
    ):
        job_id = start(client, "frontiers", body)
        wait_until(lambda: client.get(f"/api/jobs/{job_id}").json()["progress"] > 0)
        workers = server.process.children(recursive=True)
        server.process.kill()
        wait_until(lambda: not any(map(is_alive, workers)))
        server.kill()
        server.start()
        assert wait_for_job(client, job_id)["result"]["searched"] == 600


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize(
    ("path", "body", "cause"),
    [
        ("tunings", TUNING | {"statistic": "luck"}, "Unknown statistic or risk 'luck'"),
        ("tunings", TUNING | {"statistic": "closure"}, "from 0 to 1"),
        ("tunings", TUNING | {"parameter": "alpha"}, "parameter 'alpha'"),
        ("tunings", TUNING | {"parameter": "window"}, "cannot be tuned"),
        ("tunings", spec_of(statistic="aav"), "target is required"),
        ("frontiers", spec_of(base="Z"), "Unknown candidate 'Z'"),
        ("frontiers", spec_of(vary=[{"parameter": "multiplier", "low": 2}]), "low end"),
        ("frontiers", spec_of(vary=[{"parameter": "weights", "series": ["x", "pre1"]}]), "'x'"),
        ("frontiers", spec_of(conditions=[{"measure": "aav"}]), "at_most or at_least"),
        ("frontiers", spec_of(objectives=["aav", "tac_minus_catch"]), "no better direction"),
        ("frontiers", spec_of(replicates=5000), "Too much work"),
        ("trials", spec_of(trials=["flood"]), "Unknown trial 'flood'"),
        ("simulations", spec_of(model_weights={"om9": 1}), "Unknown operating model"),
        ("simulations", spec_of(model_weights={f"om{n}": 0 for n in "1234"}), "all zero"),
        ("simulations", spec_of(priorities={"luck": 1}), "'luck'"),
        ("explanations", spec_of(constant(1), year=2015), "from 2016 to 2034"),
        ("explanations", spec_of(year=2020, future=41), "only 40 futures"),
        ("scenarios", spec_of(jobs=["nothing"]), "No job has this id"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_request_is_refused_before_it_is_queued(client, path, body, cause):
    response = client.post(f"/api/{path}", json=body)
    assert response.status_code == 422
    assert cause in response.json()["detail"][0]["msg"]
