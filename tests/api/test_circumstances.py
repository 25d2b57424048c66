import pytest
from pytest import approx  # noqa: PT013

import plimsoll
from tests.support.south_africa import HAKE, LOBSTER, preset_spec
from tests.support.specs import spec_of, trend

# A level survey and a steady 700 t, so the rule's own TAC is 700 t.
DATA = {
    "pre1": dict.fromkeys(range(2005, 2018), 4.0),
    "catch": dict.fromkeys(range(2010, 2018), 700),
}
CUT = {"finding": "risk-to-stock", "reason": "Seagrass <died> back.", "tac_change": -0.2}


def asking_about(client, spec):
    saved = client.post("/api/scenarios", json=spec | {"title": "Adopted"})
    assert saved.status_code == 201, saved.text
    return {"scenario": saved.json()["id"], "candidate": "A"}


def torres(client):
    return asking_about(client, spec_of(trend(weights={"pre1": 1}))) | {"data": DATA}


@pytest.fixture(scope="module")
def question(client):
    return torres(client)


def recorded(client, body):
    link = client.post("/api/reviews", json=body)
    assert link.status_code == 201, link.text
    return client.get(f"/api/reviews/{link.json()['id']}").json()


def test_a_finding_is_stored_with_its_evidence_and_the_rules_own_tac(stored_client):
    question = torres(stored_client)
    evidence = stored_client.post("/api/evidence", json=question).json()
    review = recorded(stored_client, question | CUT | {"checklist": ["environment"]})
    assert review["findings"] == evidence
    assert (evidence["year"], evidence["checked"], evidence["review_is_due"]) == (2018, 6, True)
    assert review["request"]["reason"] == CUT["reason"]
    assert review["decision"] == {
        "rule_tac": approx(700),
        "rule_tac_source": "computed",
        "tac": approx(560),
        "next_review": 2018,
    }


def test_the_next_review_counts_from_adoption_unless_it_is_brought_forward(client, question):
    body = question | {"finding": "none", "reason": "All is usual.", "adopted": 2017}
    review = recorded(client, body)
    assert not review["findings"]["review_is_due"]
    assert (review["decision"]["next_review"], review["decision"]["tac"]) == (2020, approx(700))
    assert recorded(client, body | {"review_now": True})["decision"]["next_review"] == 2018


def test_without_the_rules_data_a_change_needs_its_tac_entered(client, question):
    body = question | CUT | {"data": {"catch": DATA["catch"]}}
    assert "Survey, age 1" in client.post("/api/reviews", json=body).text
    decision = recorded(client, body | {"rule_tac": 500})["decision"]
    assert (decision["rule_tac_source"], decision["tac"]) == ("entered", 400)


@pytest.mark.parametrize(
    ("fishery", "name", "item"),
    [
        (LOBSTER, "OMP2", "walk_out"),
        (LOBSTER, "OMP-2011", "walk_out"),
        (HAKE, "OMP-2010", "missing_surveys"),
    ],
)
def test_a_saved_south_african_scenario_gives_a_futures_own_tac(client, fishery, name, item):
    spec = preset_spec(fishery, name, replicates=5)
    question = asking_about(client, spec)
    saved = client.get(f"/api/scenarios/{question['scenario']}").json()
    direct = plimsoll.simulate(spec).candidates[0].statistics["biomass_ratio"]
    assert saved["result"]["candidates"][0]["statistics"]["biomass_ratio"] == direct.model_dump()

    season = plimsoll.explain(spec | {"year": 2014})
    findings = client.post("/api/evidence", json=question | {"data": season.data}).json()
    assert (findings["year"], findings["rule_tac"]) == (2014, approx(season.tac))
    assert item in findings["process"]["checklist"]
    assert "stand-in" in findings["caveat"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"scenario": "nothing"}, "scenario"),
        ({"candidate": "Z"}, "candidate"),
        ({"data": {"pre1": {2016: -1}}}, "above zero"),
        ({"data": {"catch": {2016: -1}}}, "must be from 0"),
        ({"data": {"pre1": {2016: 4}}}, "earlier years"),
        ({"data": {"catch": {2001: 700}}}, "no observation from 2015"),
        ({"data": {}}, "no observation"),
        ({"coverage": 1}, "coverage"),
        ({"reason": ""}, "reason"),
        ({"checklist": ["walk_out"]}, "checklist item"),
        ({"tac_change": 0.1}, "cannot rise"),
        ({"finding": "risk-to-livelihoods"}, "cannot be cut"),
        ({"finding": "none"}, "TAC stands"),
    ],
)
def test_bad_input_is_refused_with_its_cause(client, question, change, cause):
    response = client.post("/api/reviews", json=question | CUT | change)
    assert response.status_code == 422
    assert cause in response.text


def test_a_scenarios_id_opens_no_review(client, question):
    assert client.get(f"/api/reviews/{question['scenario']}").status_code == 404
