"""What routes are handed."""

from typing import Annotated

from fastapi import Depends, Request

from plimsoll.services.application import Application


async def _application(request: Request) -> Application:
    application: Application = request.app.state.application
    return application


Services = Annotated[Application, Depends(_application)]


async def limit_saves(request: Request, services: Services) -> None:
    services.save_limit.spend(request.client.host if request.client else "")
