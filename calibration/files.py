"""Reading the data folder, and writing what was estimated."""

import argparse
import csv
import json
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from plimsoll.fisheries.catalogue import FOLDER

Tree = dict[str, Any]


def read_columns(path: Path) -> dict[str, dict[int, float]]:
    columns: dict[str, dict[int, float]] = {}
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            year = int(row.pop("year"))
            for name, cell in row.items():
                if cell:
                    columns.setdefault(name, {})[year] = float(cell)
    return columns


def figures(value: float, count: int = 4) -> float:
    return float(f"{value:.{count}g}")


def run(fishery_id: str, calibrate: Callable[[Path], Tree], needs: str) -> None:
    parser = argparse.ArgumentParser(description=f"Calibrate {fishery_id}.")
    parser.add_argument("data", type=Path, help=f"A folder with {needs}.")
    parser.add_argument("--write", action="store_true", help="Replace the built-in estimates.")
    arguments = parser.parse_args()
    try:
        estimates = calibrate(arguments.data)
    except FileNotFoundError as error:
        parser.error(f"{error.filename} is missing. The folder needs {needs}.")
    script = fishery_id.replace("-", "_")
    text = f"# Written by calibration/{script}.py.\n" + "".join(_tables(estimates, ()))
    if arguments.write:
        (FOLDER / f"{fishery_id}.fitted.toml").write_text(text, encoding="utf-8")
    print(text)


def _tables(tree: Mapping[str, Any], path: tuple[str, ...]) -> Iterator[str]:
    def key(name: str) -> str:
        return name if name.isidentifier() or name.isdecimal() else json.dumps(name)

    leaves = {name: value for name, value in tree.items() if not isinstance(value, dict)}
    if leaves:
        yield f"\n[{'.'.join(map(key, path))}]\n" if path else ""
        yield from (f"{key(name)} = {json.dumps(value)}\n" for name, value in leaves.items())
    for name, value in tree.items():
        if isinstance(value, dict):
            yield from _tables(value, (*path, name))
