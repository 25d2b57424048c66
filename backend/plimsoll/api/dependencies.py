"""What routes are handed."""

from typing import Annotated

from fastapi import Depends, Request

from plimsoll.services.application import Application


async def _application(request: Request) -> Application:
    application: Application = request.app.state.application
    return application


Services = Annotated[Application, Depends(_application)]


def _client(request: Request) -> str:
    return request.client.host if request.client else ""


async def limit_saves(request: Request, services: Services) -> None:
    services.save_limit.spend(_client(request))


async def limit_room_writes(request: Request, services: Services) -> None:
    services.room_limit.spend(_client(request))


async def limit_reads(request: Request, services: Services) -> None:
    services.read_limit.spend(_client(request))
