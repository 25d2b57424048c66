"""Which columns `plimsoll fit` uses: those that are named, and else those that are plain."""

import shlex
from typing import Any, get_args

import typer

from plimsoll.errors import InputError
from plimsoll.fitting.columns import Question, error_type_question, suggest_columns
from plimsoll.fitting.error_columns import ErrorType, error_type_of
from plimsoll.formats.grid import some
from plimsoll.formats.tables import Table


def settled_columns(
    table: Table, fields: dict[str, Any], catch: list[str], index: list[str], error_types: list[str]
) -> dict[str, Any]:
    """The request's catch and indices. `fields` may hold either already, from --set."""

    def named(text: str) -> str:
        """SPiCT's series also answer to their fleet's number."""
        name = text.strip().lower()
        numbered = [each for each in (f"catch {name}", f"index {name}") if each in table.series]
        return name if name in table.series or not numbered else numbered[0]

    catches = fields.get("catch", [named(name) for name in catch])
    pairs = [text.partition("=") for text in index]
    indices = [{"series": named(i), "errors": named(e) or None} for i, _, e in pairs]
    rest = [name for name in table.series if not (isinstance(catches, list) and name in catches)]
    guess = suggest_columns(table.series, table.files(), table.series)
    if catches and not guess.indices:
        # What is left beside a catch that was named may be a lone other column.
        guess = suggest_columns(["catch", *rest], table.files(), table.series)

    settled = {"catch"} if catches else set()
    if indices or "indices" in fields:
        settled |= {"indices", "errors", "error_type"}
    elif error_types:
        settled.add("error_type")
    if doubts := [each for each in guess.questions if each.about not in settled]:
        raise InputError("\n".join(map(_with_flags, doubts)))

    if not indices and "indices" not in fields:
        asked = {q.columns[0]: q.columns[1] for q in guess.questions if q.about == "error_type"}
        indices = [
            {"series": each.series, "errors": asked.get(each.series, each.errors)}
            for each in guess.indices
            if each.series in rest
        ]
        typer.echo("".join(f"Note: {note}\n" for note in guess.notes), err=True, nl=False)
    for each in indices:
        each["error_type"] = _error_type(table, each, error_types)
    for text in error_types:
        name = text.rpartition("=")[0].lower()
        if not any(each["errors"] and name in ("", *each.values()) for each in indices):
            raise InputError(f"--error-type {text} names no index that has errors.")
    chosen = {"catch": catches or guess.catch, "indices": fields.get("indices", indices)}
    if "indices" not in fields and "catch" not in fields:
        _say(table, chosen)
    return chosen


def _error_type(table: Table, index: dict[str, Any], given: list[str]) -> str:
    series, errors = index["series"], index["errors"]
    for text in reversed(given):
        name, _, kind = text.lower().rpartition("=")
        if kind not in get_args(ErrorType):
            raise InputError(f"--error-type takes se, cv or absolute, not '{kind}'.")
        if name in ("", series, errors):
            return kind
    if not errors:
        return "se"
    values = table.series.get(errors, {}), table.series.get(series, {})
    found = error_type_of(errors, *values, table.files().get(errors, ""))
    if found is None:
        raise InputError(_with_flags(error_type_question(series, errors)))
    return found


def _with_flags(question: Question) -> str:
    names = [shlex.quote(name) for name in question.columns]
    if question.about == "error_type":
        advice = (
            "Add --error-type se, cv or absolute. Divide a percentage by 100 first. If it is no "
            "error, name each index with --index."
        )
    elif question.about == "errors":
        advice = f"Give --index INDEX=ERRORS for each index, from: {some(names, 20)}."
    elif not names:
        advice = "These files have no column that could be one."
    else:
        flag = "--catch" if question.about == "catch" else "--index"
        advice = f"Add one or more of: {some([f'{flag} {name}' for name in names], 20)}"
    return f"{question.text} {advice}"


def _say(table: Table, chosen: dict[str, Any]) -> None:
    indices = chosen["indices"]
    described = (i["series"] + f" (errors: {i['errors']})" * bool(i["errors"]) for i in indices)
    used = {*chosen["catch"], *(name for each in indices for name in each.values())}
    unused = some([name for name in table.series if name not in used], 20)
    line = f"Catch: {' + '.join(chosen['catch'])}. Indices: {', '.join(described)}."
    typer.echo(line + f" Not used: {unused}." * bool(unused), err=True)
