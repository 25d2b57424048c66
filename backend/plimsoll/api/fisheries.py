"""The built-in fisheries, and users' own."""

from functools import partial
from typing import Annotated

from fastapi import APIRouter, Depends, Path, Response

from plimsoll.api.dependencies import Services, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.errors import InputError, NotFoundError
from plimsoll.fisheries.fishery import Fishery
from plimsoll.services import descriptions, procedures
from plimsoll.services.descriptions import FisheryDescription
from plimsoll.services.library import FisheryFile, file_of
from plimsoll.services.procedures import ProcedureDescription
from plimsoll.services.shelf import Link

router = APIRouter(tags=["Fisheries and rules"])


def _named(id: Annotated[str, Path(examples=["torres-lobster"])], services: Services) -> Fishery:
    try:
        return services.library.fishery(id)
    except InputError as error:
        raise NotFoundError(str(error)) from None


Named = Annotated[Fishery, Depends(_named)]


@router.get("/fisheries")
def list_fisheries() -> list[FisheryDescription]:
    """The built-in fisheries, with their series, presets, assumptions and statistics."""
    return descriptions.list_fisheries()


@router.post(
    "/fisheries",
    status_code=201,
    dependencies=[Depends(limit_saves)],
    responses=refusals(400, 413, 422, 429, 503),
)
async def save_fishery(file: FisheryFile, services: Services) -> Link:
    """Check a fishery file and save it. Its id then works wherever a built-in one does."""
    return await services.lanes.tables.run(partial(services.own_fisheries.save, file))


@router.get("/fisheries/{id}", responses=refusals(404, 422, 503))
def get_fishery(fishery: Named) -> FisheryDescription:
    """One fishery, built in or a user's own."""
    return descriptions.describe(fishery)


@router.get("/fisheries/{id}/export", response_model=FisheryFile, responses=refusals(404, 422, 503))
def export_fishery(fishery: Named) -> Response:
    """The whole fishery as one file, to edit or to take to another server."""
    return Response(
        file_of(fishery).model_dump_json(indent=2),
        media_type="application/json",
        headers={"Content-Disposition": f'attachment; filename="fishery-{fishery.id}.json"'},
    )


@router.get("/fisheries/{id}/procedures", responses=refusals(404, 422, 503))
def fishery_procedures(fishery: Named) -> list[ProcedureDescription]:
    """Its presets as procedures for a season's TAC, with its recorded data as their example."""
    return procedures.procedures_of(fishery)
