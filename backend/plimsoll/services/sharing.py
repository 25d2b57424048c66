"""Save a scenario so that its link shows the same thing for ever."""

from datetime import datetime
from typing import Any

from pydantic import BaseModel, Field

from plimsoll.errors import InputError, NotFoundError
from plimsoll.evaluation.spec import Spec
from plimsoll.schema import Paragraph, Title
from plimsoll.services.descriptions import describe
from plimsoll.services.jobs.queue import JobQueue
from plimsoll.services.library import scorecard_of
from plimsoll.services.shelf import Link, Saved, Shelf
from plimsoll.services.simulation import Simulator
from plimsoll.version import __version__, same_results


class NewScenario(Spec):
    """A simulation to run and save."""

    title: Title = "Untitled scenario"
    note: Paragraph | None = Field(default=None, description="From its sender, for the brief.")
    jobs: list[str] = Field(
        default_factory=list,
        max_length=6,
        description="Finished tunings, frontiers and trials to keep with it, by id.",
    )


class Imported(BaseModel):
    at: datetime
    checked: bool = Field(description="Whether `result` was recomputed here. Jobs never are.")
    note: str = Field(description="The same in words, to show beside the results.")


class Scenario(Saved):
    """What was saved, as it was saved. Today's schemas do not reinterpret it."""

    spec: dict[str, Any] = Field(description="The simulation body, with every default resolved.")
    result: dict[str, Any] = Field(description="The result, with all of its optional parts.")
    fishery: dict[str, Any] = Field(description="The fishery's description at the time.")
    jobs: list[dict[str, Any]] = Field(
        default=[], description="Each kept job's kind, request, result and engine version."
    )
    note: str | None = None
    imported: Imported | None = Field(default=None, description="If it came from a file.")
    rerun_differs: bool = Field(
        default=False, description="Whether the engine's results have changed since it was saved."
    )


def compute(spec: Spec, simulator: Simulator) -> dict[str, Any]:
    """A scenario's `spec`, `result` and `fishery`, as today's engine gives them."""
    spec = simulator.resolve(spec)
    fishery = simulator.library.fishery(spec.fishery).measuring(spec.measures)
    everything = list(scorecard_of(spec.ground).trajectories)
    result = simulator.simulate(
        spec, everything, by_model=True, differences=True, kobe=True, replacement=True
    )
    return {
        "spec": spec.model_dump(mode="json", include=set(Spec.model_fields)),
        "result": result.model_dump(mode="json"),
        "fishery": describe(fishery).model_dump(mode="json"),
    }


class Sharing:
    def __init__(self, shelf: Shelf, simulator: Simulator, jobs: JobQueue) -> None:
        self._jobs = jobs
        self._shelf = shelf
        self._simulator = simulator

    def save(self, scenario: NewScenario, token: str | None = None) -> Link:
        document = compute(scenario, self._simulator)
        jobs = [self._finished(scenario, position) for position in range(len(scenario.jobs))]
        return self.keep(scenario.title, document | {"jobs": jobs, "note": scenario.note}, token)

    def keep(self, title: str, document: dict[str, Any], token: str | None = None) -> Link:
        return self._shelf.put(title, document, token=token)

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
        saved = self._shelf.get(scenario_id)
        return Scenario(
            **saved, rerun_differs=not same_results(saved["engine_version"], __version__)
        )
