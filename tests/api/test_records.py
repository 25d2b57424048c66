import csv
import io
import re
import zipfile

import numpy as np
import pytest
from fastapi.testclient import TestClient
from python_calamine import CalamineWorkbook

from plimsoll.api.app import create_app
from plimsoll.services.records.agreement import disagreements
from plimsoll.settings import Settings
from tests.support.records import MARKUP, first_export, from_elsewhere, imported, saved
from tests.support.rooms import Room
from tests.support.specs import constant, spec_of, trend


def words(response):
    """What a reader without JavaScript sees."""
    assert response.status_code == 200, response.text
    body = response.text.partition("<main>")[2].partition("</main>")[0]
    return " ".join(re.sub("<[^>]+>", " ", body).split())


@pytest.fixture(scope="module")
def awkward(client):
    candidates = [{"name": "=1+1", "rule": trend()}, {"name": MARKUP, "rule": constant(300)}]
    model = client.get("/api/fisheries/torres-lobster").json()["operating_models"][0]["id"]
    settings = {"model_weights": {model: 3}, "assumptions": {"pre1_sigma": 0.31}, "seed": 77}
    return saved(client, spec_of(candidates=candidates, title='=Été "龍蝦"; [a]/b', **settings))


def test_a_report_gives_rules_and_assumptions_in_words(client, awkward):
    text = words(client.get(f"{awkward}/report"))
    for expected in ("=1+1 lands about", "seed 77", "Changed assumptions.", "changed from"):
        assert expected in text
    assert re.search(r"Survey[^;]* \(70%\);", text)
    assert "300 t" in text


def test_names_stay_text_and_only_the_reports_own_scripts_may_run(client, awkward):
    response = client.get(f"{awkward}/report")
    assert MARKUP not in response.text
    assert "&lt;/script&gt;&lt;img" in response.text
    policy = response.headers["content-security-policy"]
    assert re.match(r"default-src 'none'; script-src( 'sha256-[^']+'){2};", policy)


@pytest.mark.parametrize("fishery_id", ["torres-lobster", "west-coast-lobster", "sa-hake"])
def test_every_fishery_has_every_file_and_moves_between_servers(client, fishery_id):
    fishery = client.get(f"/api/fisheries/{fishery_id}").json()
    candidates = fishery["starting_candidates"][-2:]
    address = saved(client, spec_of(fishery=fishery_id, candidates=candidates, replicates=2))
    text = words(client.get(f"{address}/report"))
    assert all(breakdown["title"] in text for breakdown in fishery["breakdowns"])
    copy = imported(client, client.get(f"{address}/export").json())
    assert client.get(copy).json()["imported"]["checked"]
    for file in ("workbook", "futures.csv"):
        assert client.get(f"{copy}/{file}").status_code == 200


def test_a_rule_that_the_fishery_does_not_offer_is_still_defined(client):
    rule = trend(weights={"wc_cpue_para": 1}, trigger_series="wc_cpue_para")
    address = saved(client, spec_of(rule, fishery="sa-hake", replicates=2))
    title = next(r["title"] for r in client.get("/api/rules").json() if r["kind"] == rule["kind"])
    assert title in words(client.get(f"{address}/report"))


def test_a_rooms_report_keeps_a_hidden_tally_hidden(stored_client):
    room = Room(stored_client)
    for name, choice in zip(("Ana", "Ben", "Cai"), "ABB", strict=True):
        token = room.join(name=name)
        room.vote(token, choice)
        room.call("PUT", "/priorities", token, {"priorities": {"mean_catch": 3, "aav": 1}})
    room.propose(token, name="Cai's idea")
    room.call("PATCH", "", room.facilitator, {"tally_visible": False})
    text = words(stored_client.get(f"{room.address}/report"))
    assert "3 of 3 participants voted. The facilitator has hidden the tally." in text
    assert "Votes" not in text
    assert "Support by sector" not in text

    room.call("PUT", "/decision", room.facilitator, {"candidate": "B", "reasons": "It is steady."})
    room.call("POST", "/close", room.facilitator)
    response = stored_client.get(f"{room.address}/report")
    for expected in (
        "The meeting chose B: B. It is steady.",
        "Candidate Votes A: A 1 B: B 2",
        "TIB (3 people) 1 2",
        "Average catch 75%",
        "idea, by Cai (TIB) pending Safer",
    ):
        assert expected in words(response)
    assert token not in response.text


def test_a_decision_is_not_reported_against_a_later_shortlist(client):
    room = Room(client)
    room.call("PUT", "/decision", room.facilitator, {"candidate": "B", "reasons": "Steady."})
    later = spec_of(trend(), constant(900))["candidates"]
    room.call("PUT", "/shortlist", room.facilitator, {"candidates": later}).raise_for_status()
    decision = words(client.get(f"{room.address}/report")).partition("In plain words")[0]
    assert "No decision has been recorded" in decision


def test_the_workbook_holds_the_stored_numbers_and_no_formula(client, awkward):
    response = client.get(f"{awkward}/workbook")
    assert response.headers["content-disposition"] == 'attachment; filename="plimsoll-ete-a-b.xlsx"'
    with zipfile.ZipFile(io.BytesIO(response.content)) as parts:
        assert not any(b"<f>" in parts.read(name) for name in parts.namelist())
    book = CalamineWorkbook.from_filelike(io.BytesIO(response.content))
    heading, *rows = book.get_sheet_by_name("Statistics").to_python()
    row = next(row for row in rows if row[:3] == ["=1+1", "All, weighted", "mean_catch"])
    stored = client.get(awkward).json()["result"]["candidates"][0]["statistics"]["mean_catch"]
    assert {name: row[heading.index(name)] for name in stored} == pytest.approx(stored, rel=1e-14)


def test_the_weighted_futures_add_up_to_the_stored_summary(client, awkward):
    text = client.get(f"{awkward}/futures.csv").content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [row["candidate"] for row in rows] == ["'=1+1"] * 40 + [MARKUP] * 40
    scenario = client.get(awkward).json()
    models, stored = scenario["spec"]["model_weights"], scenario["result"]["candidates"][0]
    weights = [float(row["weight"]) for row in rows[:40]]
    assert weights == pytest.approx(
        [models[r["model"]] / sum(models.values()) / 10 for r in rows[:40]]
    )
    for name, box in stored["statistics"].items():
        assert np.dot(weights, [float(r[name]) for r in rows[:40]]) == pytest.approx(box["mean"])


def test_futures_are_refused_when_the_engine_no_longer_gives_the_stored_results(client, awkward):
    file = from_elsewhere(client.get(f"{awkward}/export").json())
    file["result"]["candidates"][0]["statistics"]["mean_catch"]["median"] += 5
    response = client.get(f"{imported(client, file)}/futures.csv")
    assert response.status_code == 409
    assert "saved with engine 0.0.1" in response.text


def test_an_export_comes_back_whole_and_checked(client, awkward, stored_client):
    copy = stored_client.get(imported(stored_client, client.get(f"{awkward}/export").json())).json()
    original = client.get(awkward).json()
    assert copy.pop("id") != original.pop("id")
    assert (original.pop("imported"), copy.pop("imported")["checked"]) == (None, True)
    assert copy == original


def test_a_neighbouring_versions_export_is_checked_and_never_refused_for_its_numbers(
    client, monkeypatch
):
    """Also a regression baseline: today's engine gives every figure that release 0.1.0 gave."""
    first = first_export()
    file = client.get(f"{saved(client, first['spec'])}/export").json()
    for then, now in zip(first["result"]["candidates"], file["result"]["candidates"], strict=True):
        for part in ("statistics", "risks", "trajectories", "by_model"):
            assert not list(disagreements(then[part], now[part]))
    neighbour = file["engine_version"].rpartition(".")[0] + ".99"
    monkeypatch.setattr("plimsoll.services.records.transfer.__version__", neighbour)
    assert client.get(imported(client, file)).json()["imported"]["checked"]
    file["result"]["candidates"][0]["statistics"]["mean_catch"]["median"] += 5
    mark = client.get(imported(client, file)).json()["imported"]
    assert not mark["checked"]
    assert "Imported and unchecked" in mark["note"]


def test_the_first_releases_export_opens_in_a_later_one(stored_client, monkeypatch):
    monkeypatch.setattr("plimsoll.services.records.transfer.__version__", "99.0")
    file = first_export()
    address = imported(stored_client, file)
    copy = stored_client.get(address).json()
    for name in ("title", "created_at", "engine_version"):
        assert copy[name] == file[name]
    assert copy["result"]["candidates"][0]["risks"] == file["result"]["candidates"][0]["risks"]
    assert [job["kind"] for job in copy["jobs"]] == ["tuning", "frontier", "trials"]
    text = words(stored_client.get(f"{address}/report"))
    for expected in (
        "Imported and unchecked: ",
        "Tuning: ",
        "best trade-offs",
        "Robustness trials",
    ):
        assert expected in text
    book = CalamineWorkbook.from_filelike(
        io.BytesIO(stored_client.get(f"{address}/workbook").content)
    )
    assert "Imported and unchecked" in str(book.get_sheet_by_name("About").to_python())
    assert stored_client.post("/api/rooms", json={"scenario": copy["id"]}).status_code == 201


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        ("result.candidates.0.statistics.mean_catch.median", 1, "mean_catch.median is not what"),
        ("fishery.caveat", "All is well.", "fishery.caveat is not what"),
        ("spec.seed", 2, "edited or damaged"),
        ("result.candidates.0.extra", 1, "result.candidates.0.extra is not a field"),
        ("imported", {"checked": True}, "imported is not a field"),
        ("result.candidates.0.name", "Other", "not the spec's candidates"),
        ("created_at", "0001-01-01T00:00:00Z", "a date from 2000"),
        ("format_version", 2, "Upgrade Plimsoll"),
        ("format", "other", "not a scenario that Plimsoll exported"),
        ("spec.fishery", "atlantis", "cannot run the file's scenario"),
    ],
)
def test_an_edited_file_is_refused_with_the_place(client, awkward, path, value, cause):
    place = file = client.get(f"{awkward}/export").json()
    *steps, last = (int(step) if step.isdecimal() else step for step in path.split("."))
    for step in steps:
        place = place[step]
    place[last] = value
    response = client.post("/api/scenarios/import", json=file)
    assert response.status_code == 422
    assert cause in response.json()["detail"][0]["msg"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"format": "plimsoll-scen', "cut short"),
        (b'{"title": "a", "title": "b"}', "'title' is given twice"),
        (b'{"result": [NaN]}', "result.0 is not a finite number"),
        (b'{"title": "\\u0000"}', "is damaged"),
        (b"PK\x03\x04\xff\xfe", "not Unicode text"),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(client, content, cause):
    headers = {"content-type": "application/json"}
    response = client.post("/api/scenarios/import", content=content, headers=headers)
    assert response.status_code == 422
    assert cause in response.text


def test_a_scenario_takes_its_own_fishery_to_another_server(client, tmp_path):
    file = client.get("/api/fisheries/torres-lobster/export").json()
    file["definition"]["name"] = "Our own lobster"
    fishery = client.post("/api/fisheries", json=file).json()["id"]
    export = client.get(f"{saved(client, spec_of(fishery=fishery))}/export").json()
    settings = Settings(database_url=f"sqlite:///{tmp_path / 'other.sqlite3'}")
    with TestClient(create_app(settings)) as other:
        assert other.get(f"/api/fisheries/{fishery}").status_code == 404
        link = other.post("/api/scenarios/import", json=export).json()
        assert other.get(f"/api/scenarios/{link['id']}").json()["imported"]["checked"]
        assert other.get(f"/api/fisheries/{fishery}").json()["name"] == "Our own lobster"
        export["own_fishery"]["definition"]["name"] = "Edited on the way"
        assert "edited" in other.post("/api/scenarios/import", json=export).text


def test_a_hake_report_gives_the_weaker_species_own_risk(client):
    candidates = [{"name": "A", "rule": constant(150_000)}]
    link = saved(client, spec_of(fishery="sa-hake", candidates=candidates))
    assert "Deep-water hake ever below its limit (in 20 years; " in words(
        client.get(f"{link}/report")
    )
