import json
from contextlib import closing

import pytest
from typer.testing import CliRunner

from plimsoll.cli import app, studies
from plimsoll.services.jobs.runners import Runner
from plimsoll.store.database import Database
from plimsoll.store.jobs import JobStore
from tests.support.specs import constant, spec_of


@pytest.fixture(autouse=True)
def _no_pool(monkeypatch):
    monkeypatch.setattr(studies, "runner_for", lambda _: Runner())


def run(command, spec, *options):
    return CliRunner().invoke(app, [command, "-", *options], input=json.dumps(spec))


def test_tune_takes_a_named_level():
    result = run("tune", spec_of(), "--level", "Catch of 650 t", "--json")
    assert json.loads(result.stdout)["candidates"][0]["achieved"] == pytest.approx(650, rel=0.002)


@pytest.mark.parametrize(
    ("command", "fields", "shown"),
    [
        ("tune", {"statistic": "mean_catch", "target": 650}, "650 t"),
        ("frontier", {"rules": 16}, "16 rules tried"),
        ("trials", {"trials": ["late_data"]}, "Data a year late"),
    ],
)
def test_each_study_prints_a_table(command, fields, shown):
    assert shown in run(command, spec_of(**fields)).stdout


def test_ctrl_c_cancels(monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Runner, "run", interrupted)
    result = run("trials", spec_of())
    assert (result.exit_code, result.stderr) == (130, "Cancelled.\n")


def test_a_stored_job_is_cancelled_by_id(sqlite_url):
    with closing(Database(sqlite_url)) as database:
        database.migrate()
        job_id = JobStore(database).add("tuning", "{}", 1)
    runner = CliRunner(env={"PLIMSOLL_DATABASE_URL": sqlite_url})
    assert (
        json.loads(runner.invoke(app, ["job", job_id, "--cancel"]).stdout)["status"] == "cancelled"
    )
    assert "No job has this id" in runner.invoke(app, ["job", "other"]).stderr


def test_the_studies_mark_failed_standards_and_default_to_the_leading_risk(tmp_path):
    file = tmp_path / "hake.json"
    standards = [{"measure": "ever_below_limit_para", "at_most": 0.05}]
    file.write_text(json.dumps(spec_of(constant(170_000), fishery="sa-hake", standards=standards)))

    def said(*arguments):
        return " ".join(CliRunner().invoke(app, [*arguments, str(file)]).output.split())

    assert "Deep-water hake ever below its limit" in said("trials")
    assert "* Fails a standard" in said("trials")
    assert "FAILS a standard" in said("simulate")
    assert "A: Fails a standard" in said("tune", "--statistic", "mean_catch", "--target", "160000")
