import json

from typer.testing import CliRunner

from plimsoll.cli import app


def run(*arguments, text=None):
    return CliRunner().invoke(app, ["table", *map(str, arguments)], input=text)


def test_json_is_alone_on_standard_output(tmp_path):
    path = tmp_path / "catch.csv"
    path.write_text("Landings\nYear;Catch\n2006;1,5\n2005;2\n")
    result = run(path, "--json")
    assert json.loads(result.stdout) == {"catch": {"2005": 2, "2006": 1.5}}
    assert "Note: catch.csv: skipped row 1 ('Landings')" in result.stderr


def test_the_readable_table_keeps_names_as_text():
    result = run("-", text="year,[bold]catch\n2005,1234.5\n")
    assert "[bold]catch" in result.stdout
    assert "1234.5" in result.stdout


def test_an_option_settles_what_an_error_asks():
    text = "year\ta\n2005\t1,234\n"
    refused = run("-", text=text)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert "decimal option" in refused.stderr
    settled = run("-", "--json", "--decimal", "comma", text=text)
    assert json.loads(settled.stdout) == {"a": {"2005": 1.234}}


def test_a_missing_file_is_named(tmp_path):
    result = run(tmp_path / "absent.csv")
    assert result.exit_code == 2
    assert "Cannot read" in result.stderr
