import json

import pytest
from typer.testing import CliRunner

import plimsoll
from plimsoll.cli import app
from tests.support.specs import spec_of, trend


def run(tmp_path, content, *options):
    file = tmp_path / "spec.json"
    file.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    return CliRunner().invoke(app, ["simulate", str(file), *options])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_output_is_the_apis_result(tmp_path, encoding):
    result = run(tmp_path, json.dumps(spec_of()).encode(encoding), "--json")
    assert json.loads(result.stdout) == plimsoll.simulate(spec_of()).model_dump(mode="json")


def test_the_table_keeps_names_as_text_and_says_what_it_rests_on(tmp_path):
    result = run(tmp_path, spec_of(candidates=[{"name": "[/red] :fish:", "rule": trend()}]))
    assert "[/red] :fish:" in result.stdout
    assert "Average catch" in result.stdout
    assert "model-generated" in result.stdout


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"{", "not valid JSON"),
        (b'{"seed": 1, "seed": 2}', "'seed' is given twice"),
        (b'{"fishery": "\xe9"}', "Save it as UTF-8"),
        (b"[" * 100_000, "nested too deeply"),
        (spec_of(trend(), trend(window=1)), "Candidate 2: window must be at least"),
        (spec_of(fishery="cod"), "Unknown fishery 'cod'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_fails_with_its_cause(tmp_path, content, cause):
    result = run(tmp_path, content)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_a_missing_file_is_named(tmp_path):
    result = CliRunner().invoke(app, ["simulate", str(tmp_path / "absent.json")])
    assert result.exit_code == 2
    assert "absent.json" in result.stderr
