"""Moves a scenario from one server to another, without letting edits pass as computed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import chain
from typing import Any

from plimsoll.errors import InputError, unknown_name
from plimsoll.evaluation.results import Result
from plimsoll.evaluation.spec import Spec
from plimsoll.fisheries.catalogue import FISHERY_IDS
from plimsoll.services.jobs.kinds import KINDS
from plimsoll.services.library import FisheryFile, Library, file_of
from plimsoll.services.records.agreement import disagreements, dotted
from plimsoll.services.records.coherence import Coherence
from plimsoll.services.records.scenario_file import (
    FORMAT,
    FORMAT_VERSION,
    KeptFishery,
    KeptJob,
    ScenarioFile,
    read_envelope,
    read_part,
)
from plimsoll.services.sharing import Imported, Scenario, compute
from plimsoll.services.simulation import Simulator
from plimsoll.version import __version__, same_results


@dataclass(frozen=True)
class Arrival:
    """A file whose shape is sound. Its numbers have not been checked yet."""

    file: ScenarioFile
    spec: Spec


def exported(scenario: Scenario, library: Library) -> dict[str, Any]:
    # Whether it was checked stays behind: each server judges a file for itself.
    fields = scenario.model_dump(mode="json", exclude={"id", "imported", "rerun_differs"})
    if (fishery := scenario.spec["fishery"]) not in FISHERY_IDS:
        fields["own_fishery"] = file_of(library.fishery(fishery)).model_dump()
    return {"format": FORMAT, "format_version": FORMAT_VERSION} | fields


def _adopt_fishery(file: ScenarioFile, adopt: Callable[[FisheryFile], str]) -> None:
    """A fishery's id is a hash of its content, so the file's word for it is not taken."""
    if file.own_fishery is None:
        return
    try:
        fishery_id = adopt(file.own_fishery)
    except InputError as error:
        problem = f"This server cannot use the file's fishery. {error}"
        raise InputError(problem, ("own_fishery", *error.location)) from None
    file.fishery["id"] = fishery_id
    for request in (file.spec, *(job.request for job in file.jobs)):
        request["fishery"] = fishery_id


def receive(fields: object, simulator: Simulator, adopt: Callable[[FisheryFile], str]) -> Arrival:
    """`adopt` makes a user's own fishery known to the simulator, and gives its id."""
    file = read_envelope(fields)
    _adopt_fishery(file, adopt)
    spec = read_part(Spec, file.spec, ("spec",))
    try:
        resolved = simulator.resolve(spec)
    except InputError as error:
        problem = f"This server cannot run the file's scenario. {error}"
        raise InputError(problem, ("spec", *error.location)) from None
    fishery = read_part(KeptFishery, file.fishery, ("fishery",))
    result = read_part(Result, file.result, ("result",))
    if result.engine_version != file.engine_version:
        raise InputError("The file names two different engine versions.", ("engine_version",))
    coherence = Coherence(fishery)
    coherence.check_spec(spec, "spec")
    coherence.check_result(spec, result)
    parts = {"spec": spec, "result": result, "fishery": fishery}
    typed: dict[str, Any] = {name: part.model_dump(mode="json") for name, part in parts.items()}
    typed["jobs"] = [_read_job(job, at, coherence) for at, job in enumerate(file.jobs)]
    return Arrival(file.model_copy(update=typed), resolved)


def _read_job(job: KeptJob, position: int, coherence: Coherence) -> KeptJob:
    at = ("jobs", position)
    if job.kind not in KINDS:
        raise InputError(unknown_name("kind of job", job.kind, KINDS), (*at, "kind"))
    request = read_part(KINDS[job.kind].request, job.request, (*at, "request"))
    result = read_part(KINDS[job.kind].result, job.result, (*at, "result"))
    coherence.check_job(request, result, at)
    return job.model_copy(
        update={
            "request": request.model_dump(mode="json"),
            "result": result.model_dump(mode="json"),
        }
    )


def vouch_for(arrival: Arrival, simulator: Simulator) -> dict[str, Any]:
    """The document to store, marked with how far it was checked."""
    file = arrival.file
    document = file.model_dump(
        mode="json", exclude={"format", "format_version", "title", "own_fishery"}
    )
    checked = False
    if same_results(file.engine_version, __version__):
        fresh = compute(arrival.spec, simulator)
        fresh["result"]["engine_version"] = file.engine_version
        kept = {name: document[name] for name in fresh}
        location = next(chain(disagreements(kept, fresh), disagreements(fresh, kept)), None)
        checked = location is None
        # Another version's rounding can reorder tied futures, which moves a weighted percentile.
        if location is not None and file.engine_version == __version__:
            raise InputError(
                f"The file's {dotted(location)} is not what engine {__version__} gives for its "
                "settings, so the file was edited or damaged. Export it again.",
                location,
            )
    if checked:
        note = "Imported from a file. Its results were recomputed here, and they agree."
        if file.jobs:
            note += " The tuning, searches or trials kept with it are unchecked."
    else:
        note = (
            f"Imported and unchecked: the file says that engine {file.engine_version} gave these "
            f"numbers, which engine {__version__} cannot confirm. Rerun it for fresh results."
        )
    mark = Imported(at=datetime.now(UTC), checked=checked, note=note)
    return document | {"imported": mark.model_dump(mode="json")}
