"""What routes are handed."""

from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from plimsoll.errors import UnknownCallerError
from plimsoll.services.application import Application


async def _application(request: Request) -> Application:
    application: Application = request.app.state.application
    return application


Services = Annotated[Application, Depends(_application)]


async def _token(
    given: Annotated[HTTPAuthorizationCredentials | None, Depends(HTTPBearer(auto_error=False))],
) -> str:
    if given is None:
        raise UnknownCallerError("This needs a token, sent as Authorization: Bearer TOKEN.")
    return given.credentials


Token = Annotated[str, Depends(_token)]


def _client(request: Request) -> str:
    return request.client.host if request.client else ""


async def limit_saves(request: Request, services: Services) -> None:
    services.save_limit.spend(_client(request))


async def limit_room_writes(request: Request, services: Services) -> None:
    services.room_limit.spend(_client(request))


async def limit_reads(request: Request, services: Services) -> None:
    services.read_limit.spend(_client(request))
