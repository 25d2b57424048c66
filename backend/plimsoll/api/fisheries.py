"""The fisheries on offer."""

from typing import Annotated

from fastapi import APIRouter, Path

from plimsoll.api.problems import refusals
from plimsoll.errors import InputError, NotFoundError
from plimsoll.services import descriptions
from plimsoll.services.descriptions import FisheryDescription

router = APIRouter(tags=["Fisheries and rules"])


@router.get("/fisheries")
def list_fisheries() -> list[FisheryDescription]:
    """The built-in fisheries, with their series, presets, assumptions and statistics."""
    return descriptions.list_fisheries()


@router.get("/fisheries/{id}", responses=refusals(404, 422))
def get_fishery(id: Annotated[str, Path(examples=["torres-lobster"])]) -> FisheryDescription:
    """One fishery."""
    try:
        return descriptions.describe_fishery(id)
    except InputError as error:
        raise NotFoundError(str(error)) from None
