"""From raw records to an index. Each method runs as a job."""

from functools import partial

from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, limit_reads
from plimsoll.api.file_route import FileRoute
from plimsoll.api.problems import refusals
from plimsoll.formats.record_files import RecordPreview
from plimsoll.services.jobs import indices, kinds
from plimsoll.services.jobs.indices import (
    CpueRequest,
    GrowthRequest,
    Method,
    PreviewRequest,
    SurveyRequest,
)
from plimsoll.services.jobs.queue import Ticket

router = APIRouter(tags=["Preparing an index"])
_uploads = APIRouter(
    prefix="/indices",
    route_class=FileRoute,
    dependencies=[Depends(limit_reads)],
    responses=refusals(400, 413, 422, 429, 503),
)


@router.get("/indices")
def list_methods() -> list[Method]:
    """The three methods, each with its columns and a simulated sample."""
    return indices.list_methods()


@_uploads.post("/preview")
async def preview(request: PreviewRequest, services: Services) -> RecordPreview:
    """A file's headings and first rows. Of a large text file, its first lines are enough."""
    return await services.lanes.tables.run(partial(indices.preview, request))


@_uploads.post("/survey", status_code=202)
def start_survey(request: SurveyRequest, services: Services) -> Ticket:
    """The stratified survey index."""
    return services.jobs.submit(kinds.SURVEY, request)


@_uploads.post("/cpue", status_code=202)
def start_cpue(request: CpueRequest, services: Services) -> Ticket:
    """A standardised catch rate from logbooks."""
    return services.jobs.submit(kinds.CPUE, request)


@_uploads.post("/growth", status_code=202)
def start_growth(request: GrowthRequest, services: Services) -> Ticket:
    """Growth from tag and recapture records."""
    return services.jobs.submit(kinds.GROWTH, request)


router.include_router(_uploads)
