"""The built-in fisheries: each a TOML file, with its recorded history in a CSV beside it."""

import csv
import tomllib
from functools import cache
from pathlib import Path

from plimsoll.errors import InputError, unknown_name
from plimsoll.fisheries.fishery import Fishery

FOLDER = Path(__file__).with_name("builtin")

FISHERY_IDS = ("torres-lobster",)


@cache
def load_fishery(fishery_id: str) -> Fishery:
    if fishery_id not in FISHERY_IDS:
        raise InputError(unknown_name("fishery", fishery_id, FISHERY_IDS), ("fishery",))
    fields = tomllib.loads((FOLDER / f"{fishery_id}.toml").read_text(encoding="utf-8"))
    history = read_series(FOLDER / f"{fishery_id}.csv")
    return Fishery.model_validate(fields | {"id": fishery_id, "history": history})


def read_series(path: Path) -> dict[str, dict[int, float]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    history: dict[str, dict[int, float]] = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        year = int(row.pop("year"))
        for name, cell in row.items():
            if cell:
                history.setdefault(name, {})[year] = float(cell)
    return history
