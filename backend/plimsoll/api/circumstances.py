"""Exceptional circumstances."""

from functools import partial

from anyio import to_thread
from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.services.circumstances import EvidenceRequest, Findings, NewReview, Review
from plimsoll.services.shelf import Link

router = APIRouter(tags=["Exceptional circumstances"])


@router.post("/evidence", responses=refusals(400, 413, 422, 429, 503))
async def examine(request: EvidenceRequest, services: Services) -> Findings:
    """Set new observations against the range that a saved scenario predicted."""
    _, spec = await to_thread.run_sync(services.circumstances.basis, request)
    work = partial(services.circumstances.examine, request)
    return await services.lanes.run(spec, work, saving=True)


@router.post(
    "/reviews",
    status_code=201,
    dependencies=[Depends(limit_saves)],
    responses=refusals(400, 413, 422, 429, 503),
)
async def record_review(review: NewReview, services: Services) -> Link:
    """Record the group's finding with its evidence, and any change beside the rule's own TAC."""
    _, spec = await to_thread.run_sync(services.circumstances.basis, review)
    work = partial(services.circumstances.record, review)
    return await services.lanes.run(spec, work, saving=True)


@router.get("/reviews/{id}", responses=refusals(404, 422, 503))
def open_review(id: str, services: Services) -> Review:
    """A finding exactly as it was recorded."""
    return services.circumstances.open(id)
