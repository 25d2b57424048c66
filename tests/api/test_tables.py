import base64

import pytest

from plimsoll.services.rate_limit import RateLimit

PASTED = {"text": "Year\tCPUE\n2005\t1,5\n"}


def upload(content):
    return {"name": "catch.csv", "content": base64.b64encode(content).decode()}


def test_a_file_and_pasted_cells_are_joined(client):
    files = [upload("year,caña\n2005,7".encode("cp850")), PASTED]
    answer = client.post("/api/tables", json={"files": files, "encoding": "cp850"}).json()
    assert answer["series"] == {"caña": {"2005": 7}, "cpue": {"2005": 1.5}}
    assert answer["places"]["cpue"] == {"2005": "Pasted cells, row 2, column B (cpue)"}


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"files": [upload(b"year,a\n2005,1/267")]}, "catch.csv, row 2, column B (a): '1/267'"),
        ({"files": [{"content": "é!"}]}, "not base64"),
        ({"files": [{"name": "a"}]}, "either content"),
        ({"files": []}, "at least 1"),
        ({"files": [PASTED], "decimal": "dot"}, "'point' or 'comma'"),
    ],
)
def test_refusals_name_the_cause(client, body, cause):
    response = client.post("/api/tables", json=body)
    assert response.status_code == 422
    assert cause in response.json()["detail"][0]["msg"]


def test_only_this_route_takes_a_large_body(client):
    body = {"files": [upload(b"year,a\n2005,1\n" + (b" " * 1000 + b"\n") * 400)]}
    assert client.post("/api/tables", json=body).status_code == 200
    assert client.post("/api/simulations", json=body).status_code == 413
    assert client.post("/api/tables", content=bytes(7 * 2**20 + 1)).status_code == 413


def test_the_rate_is_limited(client, monkeypatch):
    monkeypatch.setattr(client.app.state.application, "read_limit", RateLimit(1, "tables"))
    statuses = [client.post("/api/tables", json={"files": [PASTED]}).status_code for _ in range(2)]
    assert statuses == [200, 429]
