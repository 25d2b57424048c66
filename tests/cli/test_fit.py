import json

import pytest
from typer.testing import CliRunner

from plimsoll.cli import app
from plimsoll.fisheries.catalogue import FOLDER

SAMPLE = FOLDER / "samples" / "simulated-stock.csv"
pytestmark = pytest.mark.usefixtures("without_a_pool")


def run(*arguments, text=None):
    return CliRunner().invoke(app, list(map(str, arguments)), input=text)


def test_a_fit_becomes_a_file_that_simulates_and_is_never_overwritten(tmp_path):
    command = ("fit", SAMPLE, "--set", "peels=0", "--save-fishery", tmp_path / "mine.json")
    fitted = run(*command, "--prior", "r=0.3,0.5")
    assert "Maximum sustainable yield" in fitted.stdout
    assert "survey (errors: survey_se)" in fitted.stderr
    candidate = {"name": "A", "rule": {"kind": "constant-catch", "tac": 500}}
    spec = tmp_path / "spec.json"
    spec.write_text(json.dumps({"fishery": "mine.json", "candidates": [candidate]}))
    assert "mine, 2025 to 2044" in run("simulate", spec).stdout
    assert "exists already" in run(*command).stderr


def test_the_assessment_reads_its_sample():
    sample = SAMPLE.with_name("simulated-lobster.csv")
    result = run("fit", sample, "--model", "age-structured", "--set", "peels=1", "--json")
    assert [peel["last_year"] for peel in json.loads(result.stdout)["retrospective"]] == [2014]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--catch", "landed"], "Unknown series 'landed'"),
        (["--model", "ricker"], "schaefer"),
        (["--prior", "r=0.3"], "cv is required"),
        (["--model", "age-structured", "--index", "cpue"], "by their headings"),
    ],
)
def test_a_bad_option_is_named(options, cause):
    result = run("fit", SAMPLE, *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_a_bad_cell_is_placed():
    result = run("fit", "-", text="year,catch,cpue\n2000,5,1\n2001,-5,1\n")
    assert "row 3" in result.stderr
    assert "catch is -5 in 2001" in result.stderr
