"""Save a scenario so that its link shows the same thing for ever."""

import json
from datetime import datetime
from typing import Any

from pydantic import BaseModel, Field

from plimsoll.errors import InputError, NotFoundError
from plimsoll.evaluation.spec import Spec
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.schema import Title
from plimsoll.services.descriptions import describe_fishery
from plimsoll.services.jobs.queue import JobQueue
from plimsoll.services.simulation import Simulator, scorecard_of
from plimsoll.store.scenarios import ScenarioStore


class NewScenario(Spec):
    """A simulation to run and save."""

    title: Title = "Untitled scenario"
    jobs: list[str] = Field(
        default_factory=list,
        max_length=6,
        description="Finished tunings, frontiers and trials to keep with it, by id.",
    )


class Link(BaseModel):
    id: str
    url: str


class Scenario(BaseModel):
    """What was saved, as it was saved. Today's schemas do not reinterpret it."""

    id: str
    title: str
    created_at: datetime
    engine_version: str
    spec: dict[str, Any] = Field(description="The simulation body, with every default resolved.")
    result: dict[str, Any] = Field(description="The result, with all of its optional parts.")
    fishery: dict[str, Any] = Field(description="The fishery's description at the time.")
    jobs: list[dict[str, Any]] = Field(
        default=[], description="Each kept job's kind, request, result and engine version."
    )


class Sharing:
    def __init__(self, store: ScenarioStore, simulator: Simulator, jobs: JobQueue) -> None:
        self._jobs = jobs
        self._store = store
        self._simulator = simulator

    def save(self, scenario: NewScenario) -> Link:
        spec = scenario.resolved(load_fishery(scenario.fishery))
        everything = list(scorecard_of(spec.fishery).trajectories)
        result = self._simulator.simulate(
            spec, everything, by_model=True, differences=True, kobe=True
        )
        document = {
            "engine_version": result.engine_version,
            "spec": spec.model_dump(mode="json", include=set(Spec.model_fields)),
            "result": result.model_dump(mode="json"),
            "fishery": describe_fishery(spec.fishery).model_dump(mode="json"),
            "jobs": [self._finished(spec, position) for position in range(len(spec.jobs))],
        }
        text = json.dumps(document, separators=(",", ":"), allow_nan=False)
        scenario_id = self._store.add(scenario.title, text)
        return Link(id=scenario_id, url=f"/s/{scenario_id}")

    def _finished(self, scenario: NewScenario, position: int) -> dict[str, Any]:
        try:
            job = self._jobs.get(scenario.jobs[position])
        except NotFoundError as error:
            raise InputError(str(error), ("jobs", position)) from None
        if job.status != "done" or job.request.get("fishery") != scenario.fishery:
            problem = "Only a finished job on the same fishery can be kept with a scenario."
            raise InputError(problem, ("jobs", position))
        return job.model_dump(mode="json", exclude={"status", "progress", "error"})

    def open(self, scenario_id: str) -> Scenario:
        stored = self._store.get(scenario_id)
        if stored is None:
            raise NotFoundError("No scenario has this id. Check that the link is complete.")
        return Scenario(
            id=stored.id,
            title=stored.title,
            created_at=stored.created_at,
            **json.loads(stored.document),
        )
