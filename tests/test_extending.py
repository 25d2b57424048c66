"""Runs the examples of docs/running/extending.md from the page's own code blocks."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.support import REPOSITORY

PAGE = (REPOSITORY / "docs" / "running" / "extending.md").read_text(encoding="utf-8")
BLOCKS = dict(re.findall(r"```\w+\n# (\S+)\n(.*?)```", PAGE, flags=re.DOTALL))


def test_the_edited_fishery_is_a_smaller_stock(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(BLOCKS["edit_fishery.py"], names)
    assert names["depletion"][names["own"]] < names["depletion"]["torres-lobster"]
    assert "My lobster" in Path("my-lobster.json").read_text(encoding="utf-8")


def test_an_installed_rule_runs_and_a_broken_one_is_left_out(tmp_path):
    for name in ("survey_share.py", "try_rule.py"):
        (tmp_path / name).write_text(BLOCKS[name], encoding="utf-8")
    # What pip would leave beside the module, without needing a network to build it.
    ((group, entries),) = tomllib.loads(BLOCKS["pyproject.toml"])["project"]["entry-points"].items()
    lines = [f"[{group}]", "broken = absent:Rule", *(f"{n} = {to}" for n, to in entries.items())]
    installed = tmp_path / "survey_share-1.0.dist-info"
    installed.mkdir()
    (installed / "METADATA").write_text("Name: survey-share\nVersion: 1.0\n")
    (installed / "entry_points.txt").write_text("\n".join(lines))

    script = [sys.executable, os.fspath(tmp_path / "try_rule.py")]
    result = subprocess.run(script, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr
    tac, reached, offered = result.stdout.split()
    assert (float(tac), reached, offered) == (pytest.approx(150 * 4), "True", "True")
    assert "The rule absent:Rule is left out" in result.stderr
