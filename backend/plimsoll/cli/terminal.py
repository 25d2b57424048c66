"""How the commands read their input, print their output and fail in plain words."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NoReturn

import typer
from pydantic import BaseModel, ValidationError
from rich.console import Console
from rich.progress import Progress
from rich.table import Table

from plimsoll.errors import InputError, Location, explain
from plimsoll.settings import Settings

if TYPE_CHECKING:
    from plimsoll.store.database import Database

_MOST_FILE_BYTES = 4 * 2**20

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


def print_json(result: BaseModel) -> None:
    # Bytes, so that the JSON is UTF-8 whatever the console's code page.
    typer.echo(result.model_dump_json(indent=2).encode())


def show(*parts: Table | str | None) -> None:
    """Prints with Rich's markup off, so that users' names stay text."""
    console = Console(markup=False, emoji=False, highlight=False)
    for part in filter(None, parts):
        console.print(part)


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[float], None]]:
    """A bar on standard error, if that is a terminal, and the function that moves it."""
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        bar = progress.add_task(description, total=1)
        yield lambda share: progress.update(bar, completed=share)


@contextmanager
def open_database() -> Iterator["Database"]:
    """The configured database, migrated. Its failures end the command in one line."""
    from plimsoll.store.database import Database, StoreUnavailable

    try:
        with closing(Database(read_settings().database_url)) as database:
            database.migrate()
            yield database
    except StoreUnavailable as error:
        fail(str(error))


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        fail(*(f"PLIMSOLL_{str(p['loc'][0]).upper()}: {_cause(p)}" for p in error.errors()))


def _cause(problem: Mapping[str, Any]) -> str:
    return str(problem.get("ctx", {}).get("error", problem["msg"]))


def read_json(path: Path) -> Any:
    """The file's JSON, in UTF-8, -16 or -32, with or without a byte-order mark. "-" is stdin."""
    try:
        with sys.stdin.buffer if str(path) == "-" else path.open("rb") as file:
            content = file.read(_MOST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if len(content) > _MOST_FILE_BYTES:
        raise InputError(f"{path} is too large: the limit is 4 MiB.")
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


def name_value_pairs(texts: Iterable[str], option: str) -> list[tuple[str, str]]:
    pairs = [text.partition("=") for text in texts]
    for name, sign, _ in pairs:
        if not sign:
            raise InputError(f"{option} takes NAME=VALUE, and '{name}' has no '='.")
    found = [(name.strip(), value.strip()) for name, _, value in pairs]
    for name, value in dict.fromkeys(found):
        if dict(found)[name] != value:
            typer.echo(f"Note: {option} {name}={value} gives way to a later {option}.", err=True)
    return found


def parsed(text: str) -> Any:
    """A value is JSON if it can be, and otherwise text."""
    try:
        return json.loads({"none": "null"}.get(text.lower(), text.lower()))
    except ValueError:
        return text
