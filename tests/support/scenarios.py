"""Saves and reopens a small scenario over HTTP, as a check that a server really works."""

import httpx

SCENARIO = {
    "fishery": "torres-lobster",
    "replicates": 20,
    "candidates": [{"name": "A", "rule": {"kind": "index-trend"}}],
}


def client_for(server):
    return httpx.Client(base_url=server.url, trust_env=False, timeout=30)


def save(client, title):
    response = client.post("/api/scenarios", json=SCENARIO | {"title": title})
    assert response.status_code == 201, response.text
    return response.json()["id"]


def reopen(client, scenario_id):
    return client.get(f"/api/scenarios/{scenario_id}").raise_for_status().json()
