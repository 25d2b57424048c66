import sqlite3
from contextlib import closing

import pytest

from plimsoll.services.jobs.kinds import KINDS
from plimsoll.services.jobs.runners import PoolRunner
from plimsoll.services.jobs.work import Work
from tests.support.indices import prepare, upload
from tests.support.simulated_records import tags
from tests.support.waiting import wait_for_job

LOGBOOK = "season,month,catch,effort\n2001,1,1,1\n2001,1,1,1\n2002,1,3,1\n"


def run(client, kind, body):
    response = client.post(f"/api/indices/{kind}", json=body)
    assert response.status_code == 202, response.text
    return wait_for_job(client, response.json()["id"])


def test_each_sample_is_labelled_and_runs_as_a_job(client):
    methods = client.get("/api/indices").json()
    assert [method["kind"] for method in methods] == ["survey", "cpue", "growth"]
    for method in methods:
        assert method["sample"].startswith("# Simulated records")
        job = run(client, method["kind"], upload(method["sample"]))
        assert (job["status"], job["progress"]) == ("done", 1)
        index = {int(year): value for year, value in job["result"]["index"].items()}
        assert index == pytest.approx(prepare(method["kind"], method["sample"]).index)
        assert "file" not in job["request"]


def test_progress_follows_the_reading_and_the_fit():
    shares = []
    with closing(PoolRunner(1)) as runner:
        KINDS["growth"].perform(upload(tags(1, 6000)), Work(runner, shares.append))
    assert shares == sorted(shares)
    assert len(set(shares) - {0, 1}) >= 2
    assert shares[-1] == 1


def test_the_records_leave_the_database_however_the_job_ends(client, tmp_path_factory):
    long = client.post("/api/indices/growth", json=upload(tags(1, 3000))).json()
    cancelled = client.post(f"/api/jobs/{long['id']}/cancel").json()
    jobs = [cancelled, *(run(client, "cpue", upload(LOGBOOK + end)) for end in ("", "1,2,3,4"))]
    assert [job["status"] for job in jobs] == ["cancelled", "done", "failed"]

    dump = ""
    for file in tmp_path_factory.getbasetemp().glob("api*/plimsoll.sqlite3"):
        with closing(sqlite3.connect(file)) as database:
            dump += "".join(database.iterdump())
    assert all(job["id"] in dump for job in jobs)
    for text in (LOGBOOK, tags(1, 0)):
        assert upload(text)["file"]["content"][:40] not in dump


def test_a_preview_shows_which_headings_matched(client):
    body = upload("Year;Maand;Catch (kg)\n2001;1;2,5\n", kind="cpue")
    preview = client.post("/api/indices/preview", json=body).json()
    assert preview["matched"] == {"season": "Year", "catch": "Catch (kg)"}
    assert preview["rows"] == [["2001", "1", "2,5"]]


def test_a_bad_record_fails_the_job_and_is_named(client):
    job = run(client, "cpue", upload(LOGBOOK + "2002,1,lots,1\n"))
    assert job["status"] == "failed"
    assert "row 5, column C (catch): 'lots' is not a number" in job["error"]


@pytest.mark.parametrize("options", [{"form": "gam"}, {"core_months": [13]}, {"colour": 1}])
def test_bad_options_are_refused_before_a_job_starts(client, options):
    response = client.post("/api/indices/cpue", json=upload(LOGBOOK, options=options))
    assert response.status_code == 422
    assert next(iter(options)) in response.text


def test_a_body_over_the_limit_is_refused(client):
    assert client.post("/api/indices/cpue", content=bytes(49 * 2**20 + 1)).status_code == 413


def test_a_model_with_too_many_effects_is_refused(client):
    rows = "".join(f"2001,1,1,1,A{area}\n" for area in range(2600))
    job = run(client, "cpue", upload("season,month,catch,effort,area\n" + rows))
    assert "over the limit of 2,500" in job["error"]
