"""What the commands share: reading a JSON file, and failing in plain words."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer
from pydantic import ValidationError

from plimsoll.errors import InputError, Location, explain

_MOST_FILE_BYTES = 2**20

AsJson = Annotated[bool, typer.Option("--json", help="Print the whole result as JSON.")]


def fail(*causes: str) -> NoReturn:
    for cause in causes:
        typer.echo(f"Error: {cause}", err=True)
    raise typer.Exit(2)


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        fail(*(_placed(*explain(problem)) for problem in error.errors()))
    except InputError as error:
        fail(_placed(error.location, str(error)))


def _placed(location: Location, message: str) -> str:
    if len(location) > 1 and location[0] == "candidates" and isinstance(location[1], int):
        return f"Candidate {location[1] + 1}: {message}"
    return message


def read_json(path: Path) -> Any:
    """The file's JSON, in UTF-8, -16 or -32, with or without a byte-order mark. "-" is stdin."""
    try:
        with sys.stdin.buffer if str(path) == "-" else path.open("rb") as file:
            content = file.read(_MOST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if len(content) > _MOST_FILE_BYTES:
        raise InputError(f"{path} is too large: the limit is 1 MiB.")
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except UnicodeDecodeError:
        raise InputError(f"{path} is not Unicode text. Save it as UTF-8.") from None
    except RecursionError:
        raise InputError(f"{path} is nested too deeply.") from None
    except ValueError as error:
        raise InputError(f"{path} is not valid JSON: {error}.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise ValueError(f"'{name}' is given twice")
        fields[name] = value
    return fields
