"""Stores one of each kind of thing, and keeps the database's rows and the API's answers.

Run it once, from the repository's root, with a checkout of the release on the path:
PYTHONPATH=CHECKOUT/backend python -m tests.releases.make_fixture tests/releases/VERSION.json.xz
"""

import json
import lzma
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from fastapi.testclient import TestClient

from plimsoll.api.app import create_app
from plimsoll.settings import Settings
from tests.support.indices import upload
from tests.support.simulated_stocks import lobster_stock, production_request, production_stock
from tests.support.specs import constant, spec_of, trend
from tests.support.waiting import wait_for_job

PRIORITIES = {"mean_catch": 3, "ever_below_limit": 10}


def store_everything(client):
    answers = {}

    def send(path, body=None, method="POST", token=""):
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        response = client.request(method, f"/api/{path}", json=body, headers=headers)
        assert response.is_success, (path, response.text)
        return response.json()

    def keep(path):
        answers[path] = send(path, method="GET")
        return answers[path]

    def job(path, body):
        done = wait_for_job(client, send(path, body)["id"])
        assert done["status"] == "done", done["error"]
        return keep(f"jobs/{done['id']}")

    def scenario(spec):
        saved = send("scenarios", spec | {"priorities": PRIORITIES})["id"]
        keep(f"scenarios/{saved}")
        keep(f"scenarios/{saved}/export")
        return saved

    fit = production_request(production_stock(1)[0]) | {"peels": 0}
    assessment = {"data": lobster_stock(1)[0], "peels": 0}
    job("fits", fit)
    job("assessments", assessment)
    sets = {
        "reference-sets": {"fit": fit},
        "assessed-sets": {"assessment": assessment, "lower_steepness": None},
    }
    files = [job(path, body | {"name": path})["result"]["file"] for path, body in sets.items()]
    built_in = [each["id"] for each in send("fisheries", method="GET")]
    for fishery in built_in:
        files.append(send(f"fisheries/{fishery}/export", method="GET"))
        files[-1]["definition"]["name"] += ", edited"
    own = [send("fisheries", file)["id"] for file in files]
    for fishery in own:
        keep(f"fisheries/{fishery}/export")
    for fishery in built_in + own[:1]:
        candidates = send(f"fisheries/{fishery}", method="GET")["starting_candidates"][:2]
        spec = {"fishery": fishery, "replicates": 4, "years": 10, "candidates": candidates}
        studies = {"trials": {}, "frontiers": {"rules": 50}}
        studies["tunings"] = {"statistic": "ever_below_limit", "target": 0.2}
        scenario(spec | {"jobs": [job(path, spec | more)["id"] for path, more in studies.items()]})
    for method in send("indices", method="GET"):
        job(f"indices/{method['kind']}", upload(method["sample"]))

    shortlist = scenario(spec_of(trend(), constant(850), replicates=200))
    data = {"pre1": {"2014": 2.0, "2015": 2.2}, "catch": {"2015": 700}}
    season = {"title": "2016", "rule": trend(weights={"pre1": 1}), "year": 2016, "data": data}
    keep(f"calculations/{send('calculations', season)['id']}")
    finding = {"scenario": shortlist, "candidate": "B", "data": data, "finding": "none"}
    keep(f"reviews/{send('reviews', finding | {'reason': 'All is usual.'})['id']}")
    for closed in (False, True):
        opened = send("rooms", {"scenario": shortlist})
        room, chair = f"rooms/{opened['id']}", opened["facilitator_token"]
        for vote in "ABB":
            token = send(f"{room}/participants", {"name": "Someone", "sector": "TIB"})["token"]
            send(f"{room}/vote", {"candidate": vote}, "PUT", token)
            send(f"{room}/priorities", {"priorities": PRIORITIES}, "PUT", token)
        if closed:
            send(f"{room}/decision", {"candidate": "B", "reasons": "More catch."}, "PUT", chair)
            send(f"{room}/close", token=chair)
        keep(room)
    return answers


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        file = Path(folder) / "plimsoll.sqlite3"
        with TestClient(create_app(Settings(database_url=f"sqlite:///{file}"))) as client:
            answers = store_everything(client)
        with closing(sqlite3.connect(file)) as connection:
            kept = {"sql": "\n".join(connection.iterdump()), "answers": answers}
    Path(sys.argv[1]).write_bytes(lzma.compress(json.dumps(kept).encode()))
