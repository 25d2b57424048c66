"""Saved scenarios. There is no way to list or change them: the link is the key."""

from functools import partial

from fastapi import APIRouter, Depends

from plimsoll.api.dependencies import Services, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.evaluation.results import Swing
from plimsoll.services.rooms.scoring import swings_of
from plimsoll.services.sharing import NewScenario, Scenario
from plimsoll.services.shelf import Link

router = APIRouter(tags=["Scenarios"])


@router.post(
    "/scenarios",
    status_code=201,
    dependencies=[Depends(limit_saves)],
    responses=refusals(400, 413, 422, 429, 503),
)
async def save_scenario(scenario: NewScenario, services: Services) -> Link:
    """Run a simulation and save it with its result. The answer comes once it is on disk."""
    scenario = await services.lanes.resolve(scenario)
    return await services.lanes.run(scenario, partial(services.sharing.save, scenario), saving=True)


@router.get("/scenarios/{id}", responses=refusals(404, 422, 503))
def open_scenario(id: str, services: Services) -> Scenario:
    """A scenario exactly as it was saved."""
    return services.sharing.open(id)


@router.get("/scenarios/{id}/swings", responses=refusals(404, 422, 503))
def scenario_swings(id: str, services: Services) -> dict[str, Swing]:
    """Each objective's run from the worst candidate to the best, in the saved results."""
    return swings_of(services.sharing.open(id))
