"""From the files of an accepted assessment to a fishery. The reading is a job."""

from fastapi import APIRouter, Depends, Response

from plimsoll.api.dependencies import Services, limit_reads
from plimsoll.api.file_route import FileRoute
from plimsoll.api.problems import refusals
from plimsoll.api.records import MEDIA_TYPES
from plimsoll.formats.assessment.template import SAMPLE_NAME, template_workbook
from plimsoll.services.jobs import kinds
from plimsoll.services.jobs.assessments import ImportInputs, ImportRequest, import_inputs
from plimsoll.services.jobs.queue import Ticket

router = APIRouter(tags=["Your own fishery"], prefix="/assessment-imports", route_class=FileRoute)


@router.get("/inputs")
def import_form() -> ImportInputs:
    """The options as a form's fields, and a made-up sample."""
    return import_inputs()


@router.get(
    "/template", response_class=Response, responses={200: {"content": {MEDIA_TYPES["xlsx"]: {}}}}
)
def template() -> Response:
    """A workbook for numbers and F at age, filled with the made-up sample."""
    headers = {"Content-Disposition": f'attachment; filename="{SAMPLE_NAME}"'}
    return Response(template_workbook(), 200, headers, MEDIA_TYPES["xlsx"])


@router.post(
    "",
    status_code=202,
    dependencies=[Depends(limit_reads)],
    responses=refusals(400, 413, 422, 429, 503),
)
def start_import(request: ImportRequest, services: Services) -> Ticket:
    """Reproduce a Stock Synthesis report or ICES-style results, and make a fishery file."""
    return services.jobs.submit(kinds.ASSESSMENT_IMPORT, request)
