"""Exceptional circumstances."""

from functools import partial

from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.services.circumstances import EvidenceRequest, Findings, NewReview, Review
from plimsoll.services.shelf import Link

router = APIRouter(tags=["Exceptional circumstances"])


@router.post("/evidence", responses=refusals(400, 413, 422, 429, 503))
async def examine(request: EvidenceRequest, services: Services) -> Findings:
    """Set new observations against the range that a saved scenario predicted."""
    return await services.lanes.advice.run(partial(services.circumstances.examine, request))


@router.post(
    "/reviews",
    status_code=201,
    dependencies=[Depends(limit_saves)],
    responses=refusals(400, 413, 422, 429, 503),
)
async def record_review(review: NewReview, services: Services) -> Link:
    """Record the group's finding with its evidence, and any change beside the rule's own TAC."""
    return await services.lanes.advice.run(partial(services.circumstances.record, review))


@router.get("/reviews/{id}", responses=refusals(404, 422, 503))
def open_review(id: str, services: Services) -> Review:
    """A finding exactly as it was recorded."""
    return services.circumstances.open(id)
