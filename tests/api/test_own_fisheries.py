import copy

import pytest
from fastapi.testclient import TestClient

import plimsoll
from plimsoll.api.app import create_app
from plimsoll.settings import Settings
from tests.support.simulated_stocks import lobster_stock, production_request, production_stock
from tests.support.waiting import wait_for_job

SECTORS = [{"name": "Boats <10 m", "share": 1}, {"name": "Trawl", "share": 3}]
BUILDS = {
    "reference-sets": {"fit": production_request(production_stock(1)[0]), "sectors": SECTORS},
    "assessed-sets": {"assessment": {"data": lobster_stock(1)[0]}, "lower_steepness": None},
}


def post(client, path, body):
    """The answer, or for a job its result."""
    response = client.post(f"/api/{path}", json=body)
    assert response.is_success, response.text
    if response.status_code != 202:
        return response.json()
    job = wait_for_job(client, response.json()["id"])
    assert job["status"] == "done", job["error"]
    return job["result"]


@pytest.mark.parametrize("route", BUILDS)
def test_a_fitted_fishery_works_everywhere(client, route):
    file = post(client, route, BUILDS[route] | {"name": "Mine"})["file"]
    own = post(client, "fisheries", file)["id"]
    fishery = client.get(f"/api/fisheries/{own}").json()
    candidate, year = fishery["starting_candidates"][0], fishery["first_year"]
    spec = {"fishery": own, "replicates": 10, "candidates": [candidate]}

    everything = "&".join(f"trajectories={each['id']}" for each in fishery["trajectories"])
    (result,) = post(client, f"simulations?kobe=true&{everything}", spec)["candidates"]
    catch = result["statistics"]["mean_catch"]["median"]
    assert 200 < catch < 1500
    goal = {"statistic": "mean_catch", "target": 0.9 * catch}
    assert post(client, "tunings", spec | goal)["candidates"][0]["reached"]
    assert post(client, "frontiers", spec | {"rules": 16})["searched"] == 16
    assert post(client, "trials", spec)["candidates"][0]["error"] is None
    assert post(client, "explanations", spec | {"year": year + 3, "future": 1})

    procedure = client.get(f"/api/fisheries/{own}/procedures").json()[0]
    season = {"fishery": own, "rule": procedure["rule"], "year": year}
    data = procedure["example"]["data"] | {"tac": {year - 1: 700}}
    assert post(client, "advice", season | {"data": data})["tac"] > 0

    scenario = {"scenario": post(client, "scenarios", spec)["id"]}
    seen = {"candidate": candidate["name"], "data": {fishery["series"][0]["id"]: {year: 1.0}}}
    assert post(client, "evidence", scenario | seen)["checked"] == 1
    room = post(client, "rooms", scenario)["id"]
    token = post(client, f"rooms/{room}/participants", {"name": "A", "sector": "Trawl"})["token"]
    proposal = {"name": "Mine", "rule": candidate["rule"] | {"max_tac": 500}}
    headers = {"Authorization": f"Bearer {token}"}
    assert client.post(f"/api/rooms/{room}/proposals", json=proposal, headers=headers).is_success


def test_a_fishery_is_saved_once_unlisted_and_for_good(database_url):
    file = plimsoll.build_fishery("sa-hake")
    with TestClient(create_app(Settings(database_url=database_url))) as client:
        own = post(client, "fisheries", file)["id"]
        assert own not in client.get("/api/fisheries").text
    with TestClient(create_app(Settings(database_url=database_url))) as client:
        exported = client.get(f"/api/fisheries/{own}/export").json()
        assert exported == file
        assert post(client, "fisheries", exported)["id"] == own
        assert client.get(f"/api/fisheries/{own[::-1]}").status_code == 404


@pytest.mark.parametrize("fishery", ["torres-lobster", "west-coast-lobster"])
def test_a_copy_gives_the_originals_results(client, fishery):
    own = post(client, "fisheries", client.get(f"/api/fisheries/{fishery}/export").json())["id"]
    candidates = client.get(f"/api/fisheries/{own}").json()["starting_candidates"][:1]
    copied, original = (
        post(client, "simulations", {"fishery": each, "replicates": 5, "candidates": candidates})
        for each in (own, fishery)
    )
    assert copied["candidates"] == original["candidates"]


def test_a_trial_is_tried_on_an_index_that_no_preset_reads(client):
    file = plimsoll.build_fishery("torres-lobster")
    fishery = file["definition"]
    indices, trials = fishery["world"]["indices"], fishery["trials"]
    indices["extra"] = indices["cpue_tib"]
    trials["odd"] = next(iter(trials.values())) | {"changes": {"indices.extra.observes": "biomas"}}
    response = client.post("/api/fisheries", json=file)
    assert response.status_code == 422
    assert "The trial odd needs 'biomas'" in response.text


TORRES, DELETE = plimsoll.build_fishery("torres-lobster"), object()
DRAWN = "indices.cpue_tvh.catchability"


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        ("history/catch/2010", DELETE, "no catch for 2010"),
        ("history/catch/2010", "700", "history.catch.2010 must be a number"),
        ("history/catch/2010", -1, "catch is -1 in 2010"),
        ("history/pre_1", {"2010": 2}, "Unknown series 'pre_1'"),
        ("first_year", 2030, "no catch for 201"),
        ("world/stock/steepness", 70, "steepness must be at most 1"),
        ("world/stock/steepnes", 0.7, "steepnes is not a known field"),
        ("world/stock/unfished_biomass", 50, "could not have sustained"),
        ("world/indices/pre1/observes", "age_one", "age_one"),
        ("world/indices/cpue_tib/observes", "age_one", "The world needs 'age_one'"),
        ("world/fleet/sectors/tib/share", 0.5, "add up to 1.12"),
        ("world/fleet/sectors/tib/cpue", "tib", "Unknown series 'tib'"),
        ("operating_models/om2/changes/stock.steep", 0.5, "steep is not a known field"),
        ("operating_models/om2/changes/stock.steepness.low", 0.5, "stock.steepness.low"),
        ("operating_models/om3/draws", {DRAWN: [1e-4]}, "the draws of om3 set it"),
        ("reference_points/limit", DELETE, "needs a limit"),
        ("reference_points/limit/value", 0.9, "below the target"),
        ("assumptions/price/step", 0, "step must be more than 0"),
        ("assumptions/price/path", "fleet.prices", "'prices'"),
        ("preliminary/without", ["pre2"], "Unknown series 'pre2'"),
        ("review/every_years", 0, "every_years must be at least 1"),
        ("leading", ["mean_catch", "aav", "profit"], "profit"),
        ("summary", "x" * 5000, "summary must have at most 4000"),
        ("notes", [{"status": "assumed", "text": "x"}] * 300, "notes must have at most 200"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_an_editing_mistake_is_named(client, path, value, cause):
    file = copy.deepcopy(TORRES)
    *parents, last = path.split("/")
    holder = file["definition"]
    for parent in parents:
        holder = holder[parent]
    holder[last] = value
    if value is DELETE:
        del holder[last]
    response = client.post("/api/fisheries", json=file)
    assert response.status_code == 422
    assert cause in response.json()["detail"][0]["msg"]
