import json

import pytest
from typer.testing import CliRunner

from plimsoll.cli import app

TABLE = "Year,Survey 1+,CPUE TVH,Catch\n2014,1,2,600\n2015,1,2,700\n"
RULE = ["--rule", "index-trend", "--year", "2016", "--set", "weights.cpue_tvh=1"]


def run(tmp_path, *options, table=TABLE):
    (tmp_path / "data.csv").write_text(table)
    return CliRunner().invoke(app, ["advise", str(tmp_path / "data.csv"), *options])


def test_columns_and_settings_reach_the_rule(tmp_path):
    options = ["--set", "weights.pre1=1", "--column", "pre1=Survey 1+", "--set", "multiplier=0.9"]
    advice = json.loads(run(tmp_path, *RULE, *options, "--set", "log=False", "--json").stdout)
    assert advice["tac"] == pytest.approx(0.9 * 650)
    assert (advice["rule"]["weights"], advice["rule"]["log"]) == ({"cpue_tvh": 1, "pre1": 1}, False)


def test_the_working_is_printed_with_its_assumptions(tmp_path):
    printed = run(tmp_path, *RULE, "--set", "max_tac=500").stdout
    for words in ("is 500.0 t", "Recent catch", "were missing", "Chosen:"):
        assert words in printed


@pytest.mark.parametrize(
    ("options", "table", "causes"),
    [
        ([], TABLE.replace("2014,1,2", "2014,1,0"), ["row 2", "column C", "above zero"]),
        (["--set", "weights.pre1=1"], TABLE, ["needs values before 2016 of: pre1"]),
        (["--set", "windw=3"], TABLE, ["windw is not a known field"]),
        (["--set", "window"], TABLE, ["NAME=VALUE"]),
        (["--column", "catch=Landings"], TABLE, ["No column is headed 'Landings'"]),
    ],
)
def test_bad_input_names_its_place_and_cause(tmp_path, options, table, causes):
    result = run(tmp_path, *RULE, *options, table=table)
    assert result.exit_code == 2
    for cause in causes:
        assert cause in result.stderr
