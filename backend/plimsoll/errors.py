"""Errors that a user can act on, and the plain words for them."""

from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import ValidationError

Location = tuple[str | int, ...]

NOT_UNICODE = "Some text is not valid Unicode: it holds half a surrogate pair."

_LONGEST_ECHO = 80
_MOST_LISTED = 10_000
_OUTER_LEVELS = ("body", "query", "candidates", "rule")

_PLAIN_WORDS = {
    "missing": "is required",
    "extra_forbidden": "is not a known field",
    "finite_number": "must be a finite number, not NaN or infinity",
    "greater_than": "must be more than {gt:g}",
    "greater_than_equal": "must be at least {ge:g}",
    "less_than": "must be less than {lt:g}",
    "less_than_equal": "must be at most {le:,.12g}",
    "float_type": "must be a number",
    "int_type": "must be a whole number",
    "bool_type": "must be true or false",
    "string_type": "must be text",
    "string_too_short": "must not be empty",
    "string_too_long": "must have at most {max_length} characters",
    "too_short": "must have at least {min_length}",
    "too_long": "must have at most {max_length}",
    "model_type": "must be a JSON object",
    "model_attributes_type": "must be a JSON object",
    "union_tag_not_found": "needs a 'kind'",
    "union_tag_invalid": "has the unknown kind '{tag:.80}'; the kinds are {expected_tags}",
    "json_invalid": "is not valid JSON ({error})",
}


class InputError(ValueError):
    """Input that cannot be used. The message names the cause, and `location` the field."""

    def __init__(self, message: str, location: Location = ()) -> None:
        super().__init__(message)
        self.location = location


class NotFoundError(LookupError):
    """Nothing is stored under the id that was asked for."""


class DeletedError(NotFoundError):
    """Something was stored under this id, and was deleted."""


class UnknownCallerError(PermissionError):
    """A token is missing, or is not one that is known here."""


class ForbiddenError(PermissionError):
    """The caller is known, and may not do this."""


class ConflictError(RuntimeError):
    """The request is sound, but the present state does not allow it."""


class BusyError(RuntimeError):
    """A stated limit on rate or waiting work was met. The same request may succeed later."""


def unknown_name(what: str, name: str, known: Iterable[str]) -> str:
    """The message for a name that is not among those on offer."""
    return f"Unknown {what} '{name[:_LONGEST_ECHO]}'. Choose from: {', '.join(known)}."


def explain(problem: Mapping[str, Any]) -> tuple[Location, str]:
    """One of Pydantic's validation errors as its location and a sentence naming the field."""
    location = _without_rule_kind(problem["loc"])
    context = problem.get("ctx", {})
    if problem["type"] == "value_error":
        cause = context["error"]
        return location + getattr(cause, "location", ()), str(cause)
    names = [str(part) for part in location if not isinstance(part, int)]
    while len(names) > 1 and names[0] in _OUTER_LEVELS:
        del names[0]
    field = "The request" if names in ([], ["body"]) else ".".join(names)
    if isinstance(problem.get("input"), bytes):
        return location, "Send the body as JSON, with the header Content-Type: application/json."
    if template := _PLAIN_WORDS.get(problem["type"]):
        return location, f"{field} {template.format(**context)}."
    return location, f"{field}: {problem['msg']}."


def first_problem(error: ValidationError) -> tuple[Location, str]:
    """Explained. Very many problems would take gigabytes to list, so then they are only counted."""
    if error.error_count() > _MOST_LISTED:
        return (), f"It has {error.error_count():,} faults, so it is not in the expected format."
    return explain(error.errors()[0])


def printable(text: str) -> str:
    """Without what a database would refuse: a NUL, or half a surrogate pair."""
    return text.replace("\0", "\ufffd").encode(errors="replace").decode()


def _without_rule_kind(location: Location) -> Location:
    # Pydantic puts the matched kind after "rule", where the user's JSON has no such level.
    return tuple(
        part[:_LONGEST_ECHO] if isinstance(part, str) else part
        for before, part in zip((None, *location), location, strict=False)
        if before != "rule"
    )
