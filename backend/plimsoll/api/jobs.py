"""Long work. A POST answers at once with an id, and GET /jobs/{id} follows it."""

from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.api.stored_shapes import CurrentJob
from plimsoll.evaluation.frontier_spec import FrontierSpec
from plimsoll.evaluation.trials import TrialsSpec
from plimsoll.evaluation.tuning import TuningSpec
from plimsoll.services.jobs import kinds
from plimsoll.services.jobs.queue import Job, Ticket

router = APIRouter(tags=["Jobs"])
_starts = APIRouter(
    dependencies=[Depends(limit_saves)], responses=refusals(400, 413, 422, 429, 503)
)


@_starts.post("/tunings", status_code=202)
def start_tuning(spec: TuningSpec, services: Services) -> Ticket:
    """Tune every candidate until a statistic's median, or a risk, meets the target."""
    return services.jobs.submit(kinds.TUNING, spec)


@_starts.post("/frontiers", status_code=202)
def start_frontier(spec: FrontierSpec, services: Services) -> Ticket:
    """Search variations of one candidate for the best trade-offs that meet the conditions."""
    return services.jobs.submit(kinds.FRONTIER, spec)


@_starts.post("/trials", status_code=202)
def start_trials(spec: TrialsSpec, services: Services) -> Ticket:
    """Run every candidate in the fishery's robustness trials."""
    return services.jobs.submit(kinds.TRIALS, spec)


router.include_router(_starts)


@router.get("/jobs/{id}", responses={200: {"model": CurrentJob}, **refusals(404, 422, 503)})
def get_job(id: str, services: Services) -> Job:
    """A job's status and progress, and in the end its result or error."""
    return services.jobs.get(id)


@router.post("/jobs/{id}/cancel", responses=refusals(404, 413, 422, 503))
def cancel_job(id: str, services: Services) -> Job:
    """Stop a job. One that has ended stays as it is."""
    return services.jobs.cancel(id)
