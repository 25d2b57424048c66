"""Which columns are the catch, the indices and their errors. What is not plain is asked."""

import re
from collections.abc import Iterable, Mapping
from pathlib import PurePath
from typing import Literal

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.fitting.catch_columns import choose_catch, ratio_of
from plimsoll.fitting.data import Yearly
from plimsoll.fitting.headings import CATCH, ERROR, RATE, Role, heading_of, role_of, stem_of

ErrorType = Literal["se", "cv", "absolute"]
# Of an index's relative error.
_PLAUSIBLE = 0.005, 1.0


class SuggestedIndex(BaseModel):
    series: str
    errors: str | None
    error_type: ErrorType = "se"


class Question(BaseModel):
    """Its columns stay unused until it is answered."""

    about: Literal["catch", "indices", "errors", "error_type"]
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
    names, data = list(names), data or {}
    origins = {name: (files or {}).get(name) or name.rpartition(":")[0] for name in names}
    roles = _roles(origins, data)
    found = Suggestion(catch=[], indices=[], ignored=[])

    def having(role: Role | None) -> list[str]:
        return [name for name in names if roles[name] == role]

    found.catch, remark = choose_catch(having("catch"), data)
    if found.catch:
        found.notes += [remark] * bool(remark)
    else:
        text = f"Which of these make up the catch? {remark}" if remark else "Which is the catch?"
        _ask(found, "catch", having("catch") or having(None) or names, text)

    indices, unknown = having("index"), having(None)
    if not indices and len(unknown) == 1 and having("catch"):
        copy = any(ratio_of(data.get(unknown[0], {}), data.get(n, {})) for n in having("catch"))
        indices = [] if copy else unknown
    if not indices:
        spare = unknown or [name for name in names if name not in having("catch")]
        _ask(found, "indices", spare, "Which is an index of abundance? No heading says so.")
    pairs = _paired(indices, having("error"), origins, data, found)
    for index in indices:
        errors = pairs.get(index)
        kind = error_type_of(errors, data.get(errors, {}), data.get(index, {})) if errors else "se"
        if kind is None:
            text = f"“{errors}” is too large for a relative error of “{index}”. What is it?"
            _ask(found, "error_type", [index, str(errors)], text)
        elif kind == "absolute":
            found.notes.append(f"“{errors}” is on the scale of “{index}”, so it is in its unit.")
        found.indices.append(
            SuggestedIndex(series=index, errors=kind and errors, error_type=kind or "se")
        )
    used = {*found.catch, *indices, *(each.errors for each in found.indices)}
    found.ignored = [name for name in names if name not in used]
    return found


def _ask(
    found: Suggestion,
    about: Literal["catch", "indices", "errors", "error_type"],
    columns: list[str],
    text: str,
) -> None:
    found.questions.append(Question(about=about, columns=columns, text=text))


def _roles(origins: Mapping[str, str], data: Mapping[str, Yearly]) -> dict[str, Role | None]:
    roles = {name: role_of(heading_of(name)) for name in origins}
    for name, values in data.items():
        # A fleet's code, or a setting that was repeated down the rows.
        if name in roles and roles[name] != "error" and _is_a_code(values):
            roles[name] = "other"
    has_catch = "catch" in roles.values()
    stems = {file: PurePath(file).stem.lower() for file in origins.values()}
    for file, stem in stems.items():
        own = [name for name in origins if origins[name] == file]
        seen = {roles[name] for name in own}
        if not seen & {"catch", "error"} and _is_errors_file(stem, set(stems.values()) - {stem}):
            roles |= dict.fromkeys(own, "error")
            continue
        role: Role | None = None
        if RATE.search(stem) and not {"catch", "index"} <= seen:
            role = "index" if has_catch or not CATCH.search(stem) else None
        elif CATCH.search(stem) and not has_catch:
            role = "catch"
        roles |= {name: role for name in own if roles[name] is None}
    return roles


def _is_a_code(values: Yearly) -> bool:
    return (
        len(values) > 4 and len(set(values.values())) == 1 and max(values.values()) in range(1, 10)
    )


def _is_errors_file(stem: str, others: set[str]) -> bool:
    """Such as bet_se, or seSWO beside cpueSWO."""
    run_on = stem[:2] in ("se", "cv", "sd") and any(
        other.endswith(stem[2:]) and RATE.search(other.removesuffix(stem[2:])) for other in others
    )
    return bool(others) and bool(ERROR.search(stem) or run_on)


def _paired(
    indices: list[str],
    errors: list[str],
    origins: Mapping[str, str],
    data: Mapping[str, Yearly],
    found: Suggestion,
) -> dict[str, str]:
    pairs = {i: e for i in indices for e in reversed(errors) if stem_of(e) == stem_of(i)}
    left = [
        name for name in errors if name not in pairs.values() and not CATCH.search(heading_of(name))
    ]
    lacking = [name for name in indices if name not in pairs]
    if len(indices) == 1 == len(lacking) and (bare := [n for n in left if not stem_of(n)]):
        return {indices[0]: bare[0]}
    apart = [name for name in left if not ERROR.search(heading_of(name))]
    if not apart or not lacking:
        return pairs
    by_position = dict(zip(lacking, apart, strict=False))
    same_years = all(
        data.get(i, {}).keys() <= data.get(e, {}).keys() for i, e in by_position.items()
    )
    if len(apart) == len(lacking) and same_years:
        found.notes.append(f"The columns of {origins[apart[0]]} were matched by their position.")
        return pairs | by_position
    text = f"{origins[apart[0]]} looks like errors. Which index does each belong to?"
    _ask(found, "errors", [*lacking, *apart], text)
    return pairs


def error_type_of(name: str, errors: Yearly, index: Yearly) -> ErrorType | None:
    """None if it is plausible neither as a relative error nor in the index's own unit."""
    relative: ErrorType = "cv" if re.search(r"(?<![a-z])cv(?![a-z])", heading_of(name)) else "se"
    years = [year for year in errors if errors[year] > 0 < index.get(year, 0)]
    if not years:
        return relative
    given = np.log([errors[year] for year in years])
    shares = given - np.log([index[year] for year in years])
    low, high = np.log(_PLAUSIBLE)
    as_given, as_shares = (low <= np.median(each) <= high for each in (given, shares))
    if relative == "cv":
        return relative if np.median(given) <= np.log(3) else None
    follows_index = len(years) > 4 and shares.std() < 0.5 * given.std()
    if as_shares and (follows_index or not as_given):
        return "absolute"
    return relative if np.median(given) <= high else None
