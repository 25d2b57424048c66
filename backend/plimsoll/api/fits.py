"""Fitting models to a user's data. The fits are jobs."""

from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.evaluation.season import without_nulls
from plimsoll.fitting.assessed_set import AssessedSetSpec
from plimsoll.fitting.assessment_spec import AssessmentSpec
from plimsoll.fitting.columns import Suggestion, suggest_columns
from plimsoll.fitting.production_spec import FitSpec
from plimsoll.fitting.reference_set import ReferenceSetSpec
from plimsoll.services.fit_inputs import Columns, FitInputs, fit_inputs
from plimsoll.services.jobs import kinds
from plimsoll.services.jobs.queue import Ticket

router = APIRouter(tags=["Your own fishery"])
_starts = APIRouter(
    dependencies=[Depends(limit_saves)], responses=refusals(400, 413, 422, 429, 503)
)


@router.get("/fits/inputs")
def inputs() -> FitInputs:
    """The fits' forms and simulated samples, and the series that the assessment reads."""
    return fit_inputs()


@router.post("/fits/columns", responses=refusals(400, 413, 422))
def columns(given: Columns) -> Suggestion:
    """Which columns are plainly catch, indices and errors, and questions about the rest."""
    return suggest_columns(given.series, given.files, without_nulls(given.data))


@_starts.post("/fits", status_code=202)
def start_fit(spec: FitSpec, services: Services) -> Ticket:
    """Fit a surplus-production model."""
    return services.jobs.submit(kinds.FIT, spec)


@_starts.post("/assessments", status_code=202)
def start_assessment(spec: AssessmentSpec, services: Services) -> Ticket:
    """Fit the Torres Strait age-structured assessment."""
    return services.jobs.submit(kinds.ASSESSMENT, spec)


@_starts.post("/reference-sets", status_code=202)
def start_reference_set(spec: ReferenceSetSpec, services: Services) -> Ticket:
    """Fit each structural alternative, and make a fishery file of them."""
    return services.jobs.submit(kinds.REFERENCE_SET, spec)


@_starts.post("/assessed-sets", status_code=202)
def start_assessed_set(spec: AssessedSetSpec, services: Services) -> Ticket:
    """The same from the age-structured assessment."""
    return services.jobs.submit(kinds.ASSESSED_SET, spec)


router.include_router(_starts)
