"""Every refusal has one shape: where the problem is, and its cause in plain words."""

import json
import logging
from collections.abc import Iterable, Mapping
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from pydantic_core import PydanticSerializationError
from starlette.exceptions import HTTPException

from plimsoll.errors import (
    NOT_UNICODE,
    BusyError,
    ConflictError,
    DeletedError,
    ForbiddenError,
    InputError,
    Location,
    NotFoundError,
    UnknownCallerError,
    explain,
)
from plimsoll.store.database import StoreUnavailable
from plimsoll.store.errors import StoreFull

_MOST_PROBLEMS = 20

_MEANINGS = {
    400: "The body cannot be read.",
    401: "A token is missing or not known.",
    403: "This token may not do this.",
    409: "The room is closed or full, or has changed.",
    404: "Nothing has this id.",
    410: "It was deleted.",
    413: "The body is too large.",
    422: "The request is not valid.",
    429: "A limit on rate or waiting work was met.",
    503: "The database cannot be reached.",
    507: "The disk is full, or the server holds all that its operator allows.",
}


class Problem(BaseModel):
    loc: list[str | int]
    msg: str
    type: str


class Refusal(BaseModel):
    detail: list[Problem]


def refusals(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """The OpenAPI entries for the refusals that a route can give."""
    # What can be missing can have been deleted, and a database that can be away can be full.
    statuses += tuple({404: 410, 503: 507}[status] for status in {404, 503} & set(statuses))
    return {status: {"model": Refusal, "description": _MEANINGS[status]} for status in statuses}


def refuse(
    status: int,
    problems: Iterable[tuple[Location, str, str]],
    headers: Mapping[str, str] | None = None,
) -> Response:
    detail = [
        {"loc": location, "msg": message, "type": kind} for location, message, kind in problems
    ]
    # ASCII escapes, because a message may quote a name that is not valid Unicode.
    return Response(json.dumps({"detail": detail}), status, headers, "application/json")


def handle_problems(app: FastAPI) -> None:
    @app.exception_handler(RequestValidationError)
    async def invalid(_: Request, error: RequestValidationError) -> Response:
        return refuse(422, [(*explain(p), p["type"]) for p in error.errors()[:_MOST_PROBLEMS]])

    @app.exception_handler(InputError)
    async def unusable(_: Request, error: InputError) -> Response:
        return refuse(422, [(("body", *error.location), str(error), "value_error")])

    @app.exception_handler(NotFoundError)
    async def not_found(_: Request, error: NotFoundError) -> Response:
        return refuse(404, [(("path", "id"), str(error), "not_found")])

    @app.exception_handler(DeletedError)
    async def deleted(_: Request, error: DeletedError) -> Response:
        return refuse(410, [(("path", "id"), str(error), "deleted")])

    @app.exception_handler(PydanticSerializationError)
    @app.exception_handler(UnicodeEncodeError)
    async def not_unicode(_: Request, error: ValueError) -> Response:
        if "surrogates not allowed" not in str(error):
            raise error
        return refuse(422, [(("body",), NOT_UNICODE, "string_unicode")])

    @app.exception_handler(MemoryError)
    async def out_of_memory(_: Request, error: MemoryError) -> Response:
        logging.getLogger("plimsoll").error("Out of memory. Lower PLIMSOLL_RUN_MEGABYTES.")
        message = "The server ran out of memory. Use fewer replicates, years or candidates."
        return refuse(422, [(("body",), message, "out_of_memory")])

    @app.exception_handler(StoreFull)
    async def full(request: Request, error: StoreFull) -> Response:
        logging.getLogger("plimsoll").error("%s", error)
        done = "deleted" if request.method == "DELETE" else "saved"
        return refuse(507, [((), f"Nothing was {done}. {error}", "storage_full")])

    @app.exception_handler(UnknownCallerError)
    async def unknown(_: Request, error: UnknownCallerError) -> Response:
        return refuse(401, [((), str(error), "unknown_token")], {"WWW-Authenticate": "Bearer"})

    @app.exception_handler(ForbiddenError)
    async def forbidden(_: Request, error: ForbiddenError) -> Response:
        return refuse(403, [((), str(error), "forbidden")])

    @app.exception_handler(ConflictError)
    async def conflict(_: Request, error: ConflictError) -> Response:
        return refuse(409, [((), str(error), "conflict")])

    @app.exception_handler(BusyError)
    async def busy(_: Request, error: BusyError) -> Response:
        return refuse(429, [((), str(error), "busy")], {"Retry-After": "10"})

    @app.exception_handler(StoreUnavailable)
    async def unavailable(_: Request, error: StoreUnavailable) -> Response:
        logging.getLogger("uvicorn.error").error("%s", error)
        # The cause names the database's address, which is no business of a visitor's.
        message = "The database cannot be reached, so nothing was saved or read. Try again soon."
        return refuse(503, [((), message, "unavailable")], {"Retry-After": "10"})

    @app.exception_handler(HTTPException)
    async def other(_: Request, error: HTTPException) -> Response:
        return refuse(error.status_code, [((), str(error.detail), "http")], error.headers)
