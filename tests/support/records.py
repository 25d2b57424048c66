"""Scenarios to make records of."""

import json
from pathlib import Path

MARKUP = '</script><img src=x onerror="alert(1)">'
# As release 0.1.0 exported it. Never write it again: every later release must open it.
FIRST_EXPORT = Path(__file__).parents[1] / "services" / "records" / "export-0.1.0.json"


def first_export():
    return json.loads(FIRST_EXPORT.read_bytes())


def saved(client, spec):
    """The address of a new scenario's routes."""
    response = client.post("/api/scenarios", json=spec)
    assert response.status_code == 201, response.text
    return f"/api/scenarios/{response.json()['id']}"


def imported(client, file):
    response = client.post("/api/scenarios/import", json=file)
    assert response.status_code == 201, response.text
    return f"/api/scenarios/{response.json()['id']}"


def from_elsewhere(file):
    """The same, as from an engine that no server has."""
    file["engine_version"] = file["result"]["engine_version"] = "0.0.1"
    return file
