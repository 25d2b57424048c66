"""Run candidates without saving anything."""

from functools import partial
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, ConfigDict, Field

from plimsoll.api.dependencies import Services
from plimsoll.api.problems import refusals
from plimsoll.evaluation.explanation import Explanation, ExplanationSpec
from plimsoll.evaluation.results import Result
from plimsoll.evaluation.spec import Spec

router = APIRouter(tags=["Simulations"])


class Detail(BaseModel):
    model_config = ConfigDict(extra="forbid")

    trajectories: list[str] = Field(
        default=[], max_length=100, description="Ids from the fishery's `trajectories`."
    )
    by_model: bool = Field(default=False, description="Add each operating model's results.")
    differences: bool = Field(default=False, description="Add every pair's paired differences.")
    kobe: bool = Field(default=False, description="Add status against the two targets.")
    replacement: bool = Field(default=False, description="Add the replacement yield.")


@router.post("/simulations", responses=refusals(400, 413, 422, 429))
async def simulate(spec: Spec, detail: Annotated[Detail, Query()], services: Services) -> Result:
    """Run each candidate in the same futures. Statistics and risks always come back."""
    spec = await services.lanes.resolve(spec)
    return await services.lanes.run(
        spec, partial(services.simulator.simulate, spec, **dict(detail))
    )


@router.post("/explanations", responses=refusals(400, 413, 422, 429))
async def explain(spec: ExplanationSpec, services: Services) -> Explanation:
    """The rule's steps from indices to TAC, in one season of one simulated future."""
    spec = await services.lanes.resolve(spec)
    return await services.lanes.run(spec, partial(services.simulator.explain, spec))
