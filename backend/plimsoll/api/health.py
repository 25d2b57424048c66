"""Whether the server, its database and its dispatcher are up."""

from typing import Literal

from fastapi import APIRouter, HTTPException
from pydantic import BaseModel

from plimsoll.api.dependencies import Services
from plimsoll.api.problems import refusals
from plimsoll.version import __version__

router = APIRouter(tags=["Service"])


class Health(BaseModel):
    status: Literal["ok"] = "ok"
    version: str = __version__


@router.get("/health", responses=refusals(503))
def health(services: Services) -> Health:
    """Answers once the server can simulate, save and run jobs."""
    services.database.ping()
    if not services.dispatcher.is_alive():
        raise HTTPException(503, "The job dispatcher has stopped. Restart the server.")
    return Health()
