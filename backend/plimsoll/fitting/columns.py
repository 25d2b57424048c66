"""Which columns are the catch, the indices and their errors. What is not plain is asked."""

from collections.abc import Iterable, Mapping
from typing import Literal

from pydantic import BaseModel, Field

from plimsoll.fitting.catch_columns import choose_catch
from plimsoll.fitting.column_numbers import ratio_of
from plimsoll.fitting.column_roles import Column, columns_with_roles
from plimsoll.fitting.data import Yearly
from plimsoll.fitting.error_columns import ErrorType, error_type_of, pair_errors
from plimsoll.fitting.headings import Role

_ASSESSED = {"f", "fbar", "recruitment", "recruits"}
Subject = Literal["catch", "indices", "errors", "error_type"]


class SuggestedIndex(BaseModel):
    series: str
    errors: str | None
    error_type: ErrorType = "se"


class Question(BaseModel):
    """Its columns stay unused until it is answered."""

    about: Subject
    columns: list[str]
    text: str


class Suggestion(BaseModel):
    catch: list[str]
    indices: list[SuggestedIndex]
    ignored: list[str]
    questions: list[Question] = []
    notes: list[str] = Field(default=[], description="What the numbers showed.")


def suggest_columns(
    names: Iterable[str],
    files: Mapping[str, str] | None = None,
    data: Mapping[str, Yearly] | None = None,
) -> Suggestion:
    """From each column's heading, the name of its file, and its values if they are given."""
    origins = {name: (files or {}).get(name) or name.rpartition(":")[0] for name in names}
    columns = columns_with_roles(origins, data or {})
    found = Suggestion(catch=[], indices=[], ignored=[])
    _find_catch(columns, found)
    indices = _find_indices(columns, found)
    _add_with_errors(indices, columns, found)
    used = {*found.catch, *(name for each in found.indices for name in (each.series, each.errors))}
    found.ignored = [name for name in origins if name not in used]
    return found


def error_type_question(index: str, errors: str) -> Question:
    text = f"“{errors}” is not plainly a relative error of “{index}”. What is it?"
    return Question(about="error_type", columns=[index, errors], text=text)


def _having(role: Role | None, columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.role == role]


def _ask(found: Suggestion, about: Subject, columns: list[Column], text: str) -> None:
    found.questions.append(Question(about=about, columns=[c.name for c in columns], text=text))


def _find_catch(columns: list[Column], found: Suggestion) -> None:
    catches = _having("catch", columns)
    if not (remark := " ".join(filter(None, (each.doubt for each in catches)))):
        found.catch, remark = choose_catch({each.name: each.values for each in catches})
    if found.catch:
        found.notes += [remark] * bool(remark)
    else:
        text = f"Which of these make up the catch? {remark}" if remark else "Which is the catch?"
        _ask(found, "catch", catches or _having(None, columns) or columns, text)


def _find_indices(columns: list[Column], found: Suggestion) -> list[Column]:
    indices, unknown, catches = (_having(role, columns) for role in ("index", None, "catch"))
    if doubts := [each.doubt for each in indices if each.doubt]:
        _ask(found, "indices", indices, f"Which of these are indices? {' '.join(doubts[:2])}")
        return []
    if not indices and len(unknown) == 1 and catches:
        copy = any(ratio_of(unknown[0].values, each.values) for each in catches)
        # Beside F and recruitment, SSB is an assessment's estimate and not an observation.
        estimate = "ssb" in unknown[0].words and any(c.words & _ASSESSED for c in columns)
        indices = [] if copy or estimate else unknown
    if not indices:
        spare = unknown or [column for column in columns if column not in catches]
        _ask(found, "indices", spare, "Which is an index of abundance? No heading says so.")
    return indices


def _add_with_errors(indices: list[Column], columns: list[Column], found: Suggestion) -> None:
    pairs, notes, in_doubt = pair_errors(indices, columns)
    found.notes += notes
    named = {column.name: column for column in columns}
    if in_doubt:
        text = f"“{in_doubt[-1]}” looks like errors. Which index does each belong to?"
        found.questions.append(Question(about="errors", columns=in_doubt, text=text))
    for index, values in ((each.name, each.values) for each in indices):
        own = named[errors] if (errors := pairs.get(index)) else None
        kind = error_type_of(own.name, own.values, values, own.file) if own else "se"
        if kind is None:
            found.questions.append(error_type_question(index, str(errors)))
        elif kind == "absolute":
            found.notes.append(f"“{errors}” is on the scale of “{index}”, so it is in its unit.")
        found.indices.append(
            SuggestedIndex(series=index, errors=kind and errors, error_type=kind or "se")
        )
