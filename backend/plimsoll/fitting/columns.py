"""A first guess at which columns are the catch, the indices and their errors."""

import re
from collections.abc import Iterable, Mapping

from pydantic import BaseModel

_CATCH = re.compile(r"catch|landing|yield|removal|harvest")
_RATE = re.compile(
    r"[cl]pue|index|survey|(?<![a-z])(catch)?(rates?|per)(?![a-z])"
    r"|/\s*(effort|hour|hr|day|trap|pot|hook|tow|haul|trip)"
)
_ERROR = re.compile(r"(^|[\W_])(se|cv|sd|stderr|errors?|sigma)([\W_]|$)")
_NEITHER = re.compile(r"(harvest|exploitation)[\W_]*rate|(^|[\W_])(tac|quota|price)([\W_]|$)")


class SuggestedIndex(BaseModel):
    series: str
    errors: str | None


class Suggestion(BaseModel):
    catch: list[str]
    indices: list[SuggestedIndex]
    ignored: list[str]


def suggest_columns(names: Iterable[str], files: Mapping[str, str] | None = None) -> Suggestion:
    """From each column's heading, and failing that from the name of its file."""
    catches, errors, indices, ignored = [], [], [], []
    names = list(names)
    named_plainly = any(_ERROR.search(name.rpartition(":")[0].lower()) for name in names)
    for name in names:
        heading = name.rpartition(":")[2].lower()
        file = (name.rpartition(":")[0] or (files or {}).get(name, "")).lower()
        # A heading has its file's name in front only if another file has the same heading.
        from_error_file = ":" in name and not named_plainly and file.startswith(("se", "cv", "sd"))
        if _ERROR.search(heading) or (":" in name and _ERROR.search(file)) or from_error_file:
            errors.append(name)
        elif _NEITHER.search(heading) or ("effort" in heading and not _RATE.search(heading)):
            ignored.append(name)
        elif not _RATE.search(heading) and _CATCH.search(heading):
            catches.append(name)
        else:
            indices.append(name)
    if not catches:
        catches = [n for n in indices if _is_in_catch_file(n, files or {})]
        indices = [name for name in indices if name not in catches]
    if totals := [name for name in catches if "total" in name.lower()]:
        ignored += [name for name in catches if name != totals[0]]
        catches = totals[:1]

    paired = {index: _errors_of(index, errors, alone=len(indices) == 1) for index in indices}
    ignored += [name for name in errors if name not in paired.values()]
    suggested = [SuggestedIndex(series=name, errors=own) for name, own in paired.items()]
    return Suggestion(catch=catches, indices=suggested, ignored=ignored)


def _is_in_catch_file(name: str, files: Mapping[str, str]) -> bool:
    file = files.get(name, "").lower()
    return bool(_CATCH.search(file) and not _RATE.search(f"{file} {name.lower()}"))


def _stem(name: str) -> str:
    return re.sub(r"[\W_]+", "", _ERROR.sub(" ", name.rpartition(":")[2].lower()))


def _errors_of(index: str, errors: list[str], alone: bool) -> str | None:
    for name in errors:
        if _stem(name) == _stem(index) or (alone and not _stem(name)):
            return name
    return None
