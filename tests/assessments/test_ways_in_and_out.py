import base64
import gzip
import json
import subprocess

import pytest
from fastapi.testclient import TestClient
from typer.testing import CliRunner

from plimsoll.api.app import create_app
from plimsoll.cli import app
from plimsoll.settings import Settings
from tests.support import scalar_cohorts
from tests.support.assessments import report
from tests.support.r import needs_r
from tests.support.waiting import wait_for_job

READ_SLICK = """
x <- readRDS("a.slick"); slot <- function(o, ...) Reduce(attr, c(...), o)
charts <- c("Boxplot", "Kobe", "Quilt", "Spider", "Timeseries", "Tradeoff")
stopifnot(isS4(x), attr(attr(x, "class"), "package") == "Slick")
stopifnot(nrow(slot(x, "OMs", "Design")) == 3)
for (each in charts) {
  stopifnot(attr(slot(x, each), "class") == each, !anyNA(slot(x, each, "Value")))
  cat(each, dim(slot(x, each, "Value")), length(slot(x, each, "Code")), "\\n")
}
cat(median(slot(x, "Boxplot", "Value")[, 1, 2, 1]), slot(x, "Quilt", "Value")[1, 2, 1], "\\n")
cat(slot(x, "MPs", "Label")[2], range(slot(x, "Spider", "Value")), "\\n")
"""


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    url = f"sqlite:///{tmp_path_factory.mktemp('api') / 'plimsoll.sqlite3'}"
    with TestClient(create_app(Settings(database_url=url))) as client:
        yield client


@pytest.fixture(scope="module")
def fishery(client):
    content = base64.b64encode(gzip.compress(report().encode())).decode()
    body = {"files": [{"name": "Report.sso", "content": content}], "alternatives": ["mortality"]}
    job = wait_for_job(client, client.post("/api/assessment-imports", json=body).json()["id"])
    assert job["status"] == "done", job["error"]
    assert "files" not in job["request"]
    saved = client.post("/api/fisheries", json=job["result"]["file"]).json()
    return client.get(f"/api/fisheries/{saved['id']}").json()


def test_an_imported_fishery_has_catch_by_fleet_standards_and_a_seasons_tac(client, fishery):
    spec = {
        "fishery": fishery["id"],
        "candidates": fishery["starting_candidates"],
        "replicates": 20,
    }
    spec["standards"] = [{"measure": "worst_year_below_limit", "at_most": 0.05}]
    result = client.post("/api/simulations", json=spec).json()
    means = {name: each["mean"] for name, each in result["candidates"][0]["statistics"].items()}
    assert means["mean_catch_trawl"] + means["mean_catch_line"] == pytest.approx(
        means["mean_catch"]
    )
    for procedure in client.get(f"/api/fisheries/{fishery['id']}/procedures").json():
        example = procedure["example"]
        body = {"rule": procedure["rule"], "year": example["year"], "data": example["data"]}
        answer = client.post("/api/advice", json=body | {"fishery": fishery["id"]})
        # Estimates and mean lengths are for the group to bring.
        lacks_data = procedure["rule"]["kind"] in ("hockey-stick", "ices-rfb")
        assert answer.status_code == (422 if lacks_data else 200), (procedure["id"], answer.text)


@needs_r
def test_r_reads_a_slick_file_with_all_six_charts(client, fishery, tmp_path):
    rules = [{"kind": "constant-catch", "tac": tac} for tac in (500, 1000)]
    candidates = [{"name": n, "rule": r} for n, r in zip(("A", "<i>"), rules, strict=True)]
    spec = {"fishery": fishery["id"], "candidates": candidates, "replicates": 7, "years": 5}
    link = client.post("/api/scenarios", json=spec | {"title": "Both"}).json()
    (tmp_path / "a.slick").write_bytes(client.get(f"/api/scenarios/{link['id']}/slick").content)

    run = subprocess.run(
        ["Rscript", "-e", READ_SLICK], cwd=tmp_path, capture_output=True, text=True, check=False
    )

    assert run.returncode == 0, run.stderr
    *charts, medians, rest = (line.split() for line in run.stdout.splitlines())
    shapes = {name: list(map(int, sizes)) for name, *sizes in charts}
    statistics, measures = len(fishery["statistics"]), len(fishery["statistics"] + fishery["risks"])
    assert shapes["Boxplot"] == [7, 3, 2, statistics, statistics]
    assert shapes["Kobe"] == [7, 3, 2, 2, 5, 2]
    assert shapes["Timeseries"] == [7, 3, 2, 3, 25, 3]
    assert shapes["Quilt"] == shapes["Tradeoff"] == [3, 2, measures, measures]
    assert float(medians[0]) == float(medians[1]) == pytest.approx(1000, rel=0.05)
    assert rest == ["&lt;i&gt;", "0", "1"]


def test_the_command_prints_plimsolls_figures_and_never_overwrites(tmp_path):
    (tmp_path / "Report.sso").write_text(report())
    command = ["assessment", str(tmp_path), "--save-fishery", str(tmp_path / "f.json"), "--json"]
    found = json.loads(CliRunner().invoke(app, command).stdout)
    assert found["reference_points"]["unfished_biomass"] == pytest.approx(
        scalar_cohorts.S0, rel=1e-5
    )
    assert (len(found["biomass"]), found["warnings"]) == (20, [])
    assert json.loads((tmp_path / "f.json").read_text())["definition"]["first_year"] == 2020
    again = CliRunner().invoke(app, command)
    assert (again.exit_code, "exists" in again.stderr) == (2, True)
    assert "What was simplified" in CliRunner().invoke(app, ["assessment", "--sample"]).stdout


def test_every_offered_rule_and_a_measure_of_ones_own_survive_each_kind_of_record(client, fishery):
    rules = [each["start"] for each in fishery["rules"]]
    rules[-1] |= {"values": {"base": 400}}
    own = {"id": "own_1", "label": "<b>Low</b>", "quantity": "depletion", "below": 0.3}
    spec = {"fishery": fishery["id"], "replicates": 5, "years": 4, "measures": [own]}
    spec["candidates"] = [{"name": rule["kind"], "rule": rule} for rule in rules]
    address = f"/api/scenarios/{client.post('/api/scenarios', json=spec).json()['id']}"

    files = {
        name: client.get(f"{address}/{name}")
        for name in ("report", "workbook", "futures.csv", "slick", "export")
    }

    assert (len(rules), {each.status_code for each in files.values()}) == (12, {200})
    assert "&lt;b&gt;Low&lt;/b&gt;" in files["report"].text
    again = client.post("/api/scenarios/import", json=files["export"].json())
    assert client.get(f"/api/scenarios/{again.json()['id']}").json()["imported"]["checked"]
