"""This season's TAC from a user's data."""

from functools import partial

from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.evaluation.season import AdviceRequest, SeasonAdvice
from plimsoll.services import procedures
from plimsoll.services.advice import Calculation, NewCalculation
from plimsoll.services.procedures import ProcedureDescription
from plimsoll.services.shelf import Link

router = APIRouter(tags=["The season's TAC"])


@router.get("/procedures")
def list_procedures() -> list[ProcedureDescription]:
    """The published procedures, each with its inputs and a worked example."""
    return procedures.list_procedures()


@router.post("/advice", responses=refusals(400, 413, 422, 429))
async def advise(request: AdviceRequest, services: Services) -> SeasonAdvice:
    """The TAC, its allocations, each step of its working, and what other data would have given."""
    return await services.lanes.advice.run(partial(services.calculations.advise, request))


@router.post(
    "/calculations",
    status_code=201,
    dependencies=[Depends(limit_saves)],
    responses=refusals(400, 413, 422, 429, 503),
)
async def save_calculation(calculation: NewCalculation, services: Services) -> Link:
    """Work out the advice and save it with its data."""
    return await services.lanes.advice.run(partial(services.calculations.save, calculation))


@router.get("/calculations/{id}", responses=refusals(404, 422, 503))
def open_calculation(id: str, services: Services) -> Calculation:
    """A calculation exactly as it was saved."""
    return services.calculations.open(id)
