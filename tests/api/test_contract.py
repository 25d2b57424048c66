"""Schemathesis, against a running server and its own OpenAPI document."""

import subprocess
import sys

from tests.support.server import Server

CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
    "negative_data_rejection",
]


def test_generated_requests_meet_the_documented_contract(sqlite_url, tmp_path):
    with Server({"PLIMSOLL_DATABASE_URL": sqlite_url}) as server:
        run = subprocess.run(
            [
                *(sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/openapi.json"),
                *("--checks", ",".join(CHECKS), "--phases", "examples,fuzzing"),
                # A stream of events never ends.
                *("--exclude-path", "/api/rooms/{id}/events"),
                *("--max-examples", "12", "--seed", "1", "--generation-database", "none"),
            ],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    assert run.returncode == 0, run.stdout + run.stderr
    assert " passed" in run.stdout
