"""One use of each part that leans on a dependency. `.ci/oldest` runs it, with no pytest."""

import io
import subprocess
import sys
from xml.etree import ElementTree
from zipfile import ZipFile

import httpx

import plimsoll
from benchmarks.harness import scratch_server
from tests.support.simulated_stocks import production_stock
from tests.support.waiting import wait_for_job

CANDIDATES = [
    {"name": "<r>R&D</r>", "rule": {"kind": "index-trend"}},
    {"name": "Typed", "rule": {"kind": "formula", "formula": "tac = MEAN(catch, 5)"}},
]
SPEC = {"fishery": "torres-lobster", "replicates": 10, "candidates": CANDIDATES}


def use_the_server(client):
    def post(path, body):
        return client.post(f"/api/{path}", json=body).raise_for_status().json()

    for path in ("/", "/api/fisheries", "/openapi.json"):
        client.get(path).raise_for_status()
    scenario = post("scenarios", SPEC)["id"]
    client.get(f"/api/scenarios/{scenario}/report").raise_for_status()
    with ZipFile(io.BytesIO(client.get(f"/api/scenarios/{scenario}/workbook").content)) as book:
        sheets = [
            ElementTree.fromstring(book.read(n)) for n in book.namelist() if n.endswith("xml")
        ]
    assert any("<r>R&D</r>" in "".join(sheet.itertext()) for sheet in sheets)

    room = post("rooms", {"scenario": scenario})["id"]
    with client.stream("GET", f"/api/rooms/{room}/events") as events:
        assert next(line for line in events.iter_lines() if line.startswith("data:"))

    sample = client.get("/api/assessment-imports/inputs").json()["sample"]
    logbook = next(m["sample"] for m in client.get("/api/indices").json() if m["kind"] == "cpue")
    for path, body in (
        ("frontiers", SPEC | {"rules": 20}),
        ("assessment-imports", {"files": [sample]}),
        ("indices/cpue", {"file": {"text": logbook}}),
    ):
        job = wait_for_job(client, post(path, body)["id"])
        assert job["status"] == "done", (path, job["error"])


def main():
    for command in (["--help"], ["fit", "--help"]):
        subprocess.run(
            [sys.executable, "-m", "plimsoll", *command], check=True, capture_output=True
        )
    fit = {"data": production_stock(1)[0], "catch": ["catch"], "indices": [{"series": "cpue"}]}
    for method in ("observation-error", "state-space"):
        assert 800 < plimsoll.fit(fit | {"method": method, "peels": 0}).estimates["msy"] < 1300
    with scratch_server() as (port, _):
        address = f"http://127.0.0.1:{port}"
        with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:
            use_the_server(client)
    print("The oldest versions work.")


if __name__ == "__main__":
    main()
