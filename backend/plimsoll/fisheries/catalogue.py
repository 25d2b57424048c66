"""The built-in fisheries: each a TOML file, with its recorded history in a CSV beside it."""

import csv
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from plimsoll.errors import InputError, unknown_name
from plimsoll.fisheries.fishery import Fishery

FOLDER = Path(__file__).with_name("builtin")

FISHERY_IDS = ("torres-lobster", "west-coast-lobster", "sa-hake")


@cache
def load_fishery(fishery_id: str) -> Fishery:
    if fishery_id not in FISHERY_IDS:
        raise InputError(unknown_name("fishery", fishery_id, FISHERY_IDS), ("fishery",))
    # What a calibration script estimated stands apart, in a file that the script writes.
    written, fitted = (read_toml(f"{fishery_id}{part}.toml") for part in ("", ".fitted"))
    return assemble(fishery_id, merged(written, fitted))


def assemble(fishery_id: str, fields: Mapping[str, Any]) -> Fishery:
    recorded = FOLDER / f"{fishery_id}.csv"
    history = read_series(recorded) if recorded.exists() else {}
    return Fishery.model_validate({**fields, "id": fishery_id, "history": history})


def merged(base: Mapping[str, Any], more: Mapping[str, Any]) -> dict[str, Any]:
    """Nested tables joined, with `more` winning."""
    both = dict(base)
    for name, value in more.items():
        both[name] = merged(base.get(name, {}), value) if isinstance(value, dict) else value
    return both


def read_toml(name: str) -> dict[str, Any]:
    file = FOLDER / name
    return tomllib.loads(file.read_text(encoding="utf-8")) if file.exists() else {}


def read_series(path: Path) -> dict[str, dict[int, float]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    history: dict[str, dict[int, float]] = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        year = int(row.pop("year"))
        for name, cell in row.items():
            if cell:
                history.setdefault(name, {})[year] = float(cell)
    return history
