import json

import pytest

from plimsoll.api.body_limits import json_depth
from tests.support.specs import constant, spec_of, trend

JSON = {"content-type": "application/json"}
TWINS = [{"name": "A", "rule": trend()}] * 2


def post(client, body, path="/api/simulations"):
    content = json.dumps(body) if isinstance(body, dict) else body
    return client.post(path, content=content, headers=JSON)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (spec_of(colour="red"), "colour is not a known field"),
        (spec_of(trend(windw=3)), "windw is not a known field"),
        (spec_of(trend(weights={"pre9": 1})), "Unknown index series 'pre9'"),
        (spec_of(trend(weights={"pre1": 1, "pre9": 0})), "'pre9'"),
        (spec_of(trend(weights={"catch": 1})), "cannot feed"),
        (spec_of(trend(weights={"\ud800": 1})), "weights"),
        (spec_of(trend(limit=1, trigger_series="fims")), "'fims'"),
        (spec_of(trend(multiplier=float("nan"))), "multiplier must be a finite number"),
        (spec_of(trend(weights={"pre1": float("inf")})), "pre1 must be a finite number"),
        (spec_of(trend(weights={"pre1": -0.1})), "weights.pre1 must be at least 0"),
        (spec_of(trend(weights={"pre1": 0})), "all zero"),
        (spec_of(trend(weights={})), "all zero"),
        (spec_of(trend(min_tac=900, max_tac=800)), "min_tac, 900 t) is above the maximum"),
        (spec_of(trend(trigger=0.5, limit=0.8)), "must be above the limit"),
        (spec_of(trend(window=True)), "window must be a whole number"),
        (spec_of(constant("700")), "tac must be a number"),
        (spec_of(constant(10**400)), "tac must be"),
        (spec_of({"kind": "constant-catch"}), "tac is required"),
        (spec_of({"kind": "guess"}), "unknown kind 'guess'"),
        (spec_of({"kind": 3}), "kind"),
        (spec_of({}), "needs a 'kind'"),
        (spec_of(fishery="../cod"), "Unknown fishery"),
        (spec_of(candidates=[]), "at least 1"),
        (spec_of(*[trend()] * 13), "at most 12"),
        (spec_of(candidates=TWINS), "Two candidates have the name 'A'"),
        (spec_of(candidates=[{"name": "A\x00", "rule": trend()}]), "control characters"),
        (spec_of(seed=-1), "seed must be at least 0"),
        (spec_of(replicates=10**9), "replicates must be at most 5,000"),
        (spec_of(replicates=5000, years=100), "Too much work"),
        (spec_of(assumptions={"luck": 1}), "Unknown assumption 'luck'"),
        (spec_of(assumptions={"price": -1}), "a number from 0 to 200"),
        (spec_of(assumptions={"price": None}), "price"),
        (spec_of(assumptions={"enforce_closure": 1}), "true or false"),
        ('{"fishery": ', "not valid JSON"),
        ("[]", "must be a JSON object"),
        ("[" * 5000 + "]" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
@pytest.mark.parametrize("path", ["/api/simulations", "/api/scenarios"])
def test_a_bad_body_is_refused_with_its_cause(client, path, body, cause):
    response = post(client, body, path)
    assert response.status_code == 422
    assert cause in response.json()["detail"][0]["msg"]


def test_a_refusal_points_to_the_field_as_the_user_wrote_it(client):
    problem = post(client, spec_of(trend(), trend(min_tac=2, max_tac=1))).json()["detail"][0]
    assert problem["loc"] == ["body", "candidates", 1, "rule", "min_tac"]


@pytest.mark.parametrize("query", ["trajectories=luck", "luck=1"])
def test_a_bad_query_is_refused(client, query):
    response = post(client, spec_of(), f"/api/simulations?{query}")
    assert response.status_code == 422
    assert "luck" in response.json()["detail"][0]["msg"]


@pytest.mark.parametrize("chunked", [False, True])
def test_an_oversized_body_is_refused(client, chunked):
    body = b" " * 300_000
    response = post(client, iter([body]) if chunked else body)
    assert response.status_code == 413
    assert "256 KiB" in response.json()["detail"][0]["msg"]


@pytest.mark.parametrize(
    ("value", "depth"),
    [(1, 0), ({"a": [[1], [2]]}, 3), (['[[[["{{', "\\", [1]], 2)],
)
def test_brackets_inside_text_are_not_nesting(value, depth):
    assert json_depth(json.dumps(value).encode()) == depth


def test_a_missing_content_type_is_named(client):
    form = {"content-type": "application/x-www-form-urlencoded"}
    response = client.post("/api/simulations", content=json.dumps(spec_of()), headers=form)
    assert "Content-Type: application/json" in response.json()["detail"][0]["msg"]
