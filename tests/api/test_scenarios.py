import pytest
from fastapi.testclient import TestClient

from plimsoll.api.app import create_app
from plimsoll.settings import Settings
from tests.support.specs import constant, spec_of, trend


def save(client, spec, title="June meeting"):
    response = client.post("/api/scenarios", json=spec | {"title": title})
    assert response.status_code == 201, response.text
    return response.json()


def test_a_scenario_opens_with_its_resolved_spec_and_whole_result(stored_client):
    title = "Ŋ <b>'; DROP TABLE scenarios; -- 🦞"
    link = save(stored_client, spec_of(trend(), constant(600)), title)
    assert link["url"] == f"/s/{link['id']}"
    opened = stored_client.get(f"/api/scenarios/{link['id']}").json()
    spec = opened["spec"]
    assert opened["title"] == title
    assert (spec["seed"], spec["years"], spec["assumptions"]["pre1_sigma"]) == (1, 20, 0.2)
    assert spec["candidates"][0]["rule"]["window"] == 5

    everything = {
        "trajectories": [trajectory["id"] for trajectory in opened["fishery"]["trajectories"]],
        "by_model": True,
        "differences": True,
        "kobe": True,
        "replacement": True,
    }
    rerun = stored_client.post("/api/simulations", json=spec, params=everything)
    assert rerun.json() == opened["result"]


def test_opening_a_scenario_needs_no_engine(stored_client, monkeypatch):
    address = f"/api/scenarios/{save(stored_client, spec_of())['id']}"
    before = stored_client.get(address).json()
    monkeypatch.setattr(stored_client.app.state.application.simulator, "simulate", None)
    assert stored_client.get(address).json() == before


def test_scenarios_cannot_be_listed_changed_or_guessed(stored_client):
    first, second = (save(stored_client, spec_of())["id"] for _ in range(2))
    assert first != second
    assert len(first) >= 22
    assert stored_client.get("/api/scenarios").status_code == 405
    for method in ("PUT", "PATCH"):
        assert stored_client.request(method, f"/api/scenarios/{first}").status_code == 405
    assert stored_client.delete(f"/api/scenarios/{first}").status_code == 401
    for guess in (first[:-1], "1", "%25", "%00"):
        assert stored_client.get(f"/api/scenarios/{guess}").status_code == 404


@pytest.mark.parametrize("title", ["", "  ", "x" * 201, "two\nlines"])
def test_a_bad_title_is_refused(client, title):
    response = client.post("/api/scenarios", json=spec_of(title=title))
    assert response.json()["detail"][0]["loc"] == ["body", "title"]


def test_saves_beyond_the_rate_limit_are_refused_but_simulations_go_on(sqlite_url):
    with TestClient(create_app(Settings(database_url=sqlite_url, saves_per_minute=1))) as client:
        save(client, spec_of())
        refused = client.post("/api/scenarios", json=spec_of(title="Again"))
        assert refused.status_code == 429
        assert "1 a minute" in refused.json()["detail"][0]["msg"]
        assert client.post("/api/simulations", json=spec_of()).status_code == 200
