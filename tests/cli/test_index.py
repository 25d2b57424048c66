import json

import pytest
from typer.testing import CliRunner

import plimsoll
from plimsoll.cli import app
from plimsoll.errors import InputError

LOGBOOK = "Jaar;month;catch;effort\n2001;1;1;1\n2001;1;4;1\n2002;1;6;1\n2002;10;99;1\n"


def run(*arguments, text=LOGBOOK):
    return CliRunner().invoke(app, ["index", *map(str, arguments)], input=text)


def test_options_columns_and_an_older_series(tmp_path):
    older = tmp_path / "older.csv"
    older.write_text("year,cpue\n2000,10\n2001,5\n")
    options = ["--column", "season=Jaar", "--set", "exclude_months=9,10", "--older", older]
    result = json.loads(run("cpue", "-", *options, "--json").stdout)
    assert result["index"] == pytest.approx({"2000": 1, "2001": 0.5, "2002": 1.5})
    assert list(result["se"]) == ["2001", "2002"]


def test_the_readable_report_has_intervals_diagnostics_and_exclusions():
    printed = run("cpue", "-", "--column", "season=Jaar").stdout
    for words in ("95% interval", "Nominal", "variance explained", "zero catch or zero effort"):
        assert words in printed


def test_an_ambiguous_date_is_asked_about():
    text = "released,recaptured,release_length,recapture_length\n01/02/2010,01/02/2011,70,74\n"
    refused = run("growth", "-", text=text)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert "dmy or mdy" in refused.stderr
    assert "the model takes 30" in run("growth", "-", "--date-order", "dmy", text=text).stderr


def test_python_gives_what_the_command_gives(tmp_path):
    file = tmp_path / "survey.csv"
    file.write_text("season,zone,catch\n2001,7,2\n2001,7,4\n2001,8,9\n")
    result = plimsoll.prepare_index("survey", file, options={"zone": "7"})
    assert result.index == {2001: 3}
    printed = run("survey", file, "--set", "zone=7", "--json").stdout
    assert json.loads(printed) == result.model_dump(mode="json")
    with pytest.raises(InputError, match="Choose from: survey, cpue, growth"):
        plimsoll.prepare_index("tuning", file)
