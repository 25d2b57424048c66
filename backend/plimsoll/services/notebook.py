"""The functions that scripts and notebooks call. They need no server and no database."""

import base64
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, get_args

import numpy as np

from plimsoll.errors import InputError, unknown_name
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.explanation import Explanation, ExplanationSpec
from plimsoll.evaluation.frontier_spec import FrontierResult
from plimsoll.evaluation.results import Result
from plimsoll.evaluation.season import AdviceRequest, SeasonAdvice
from plimsoll.evaluation.spec import Spec
from plimsoll.evaluation.trials import TrialsResult
from plimsoll.evaluation.tuning import TuningResult
from plimsoll.fitting.imported.spec import ImportOptions
from plimsoll.fitting.results import FitResult
from plimsoll.formats.assessment.sources import Source
from plimsoll.indices.results import PreparedIndex
from plimsoll.services.advice import advise_season
from plimsoll.services.descriptions import FisheryDescription, describe
from plimsoll.services.jobs import kinds
from plimsoll.services.jobs.assessments import ImportedAssessment, import_sources
from plimsoll.services.jobs.indices import Kind
from plimsoll.services.jobs.kinds import JobKind
from plimsoll.services.jobs.runners import Runner
from plimsoll.services.jobs.work import Work
from plimsoll.services.library import (
    Definition,
    FisheryFile,
    Library,
    checked_fishery,
    file_of,
    scorecard_of,
)
from plimsoll.services.simulation import Simulator

_added: dict[str, Definition] = {}
_library = Library(_added.get)
_simulator = Simulator(library=_library)


def simulate(
    spec: Spec | Mapping[str, Any],
    *,
    trajectories: Sequence[str] = (),
    by_model: bool = False,
    differences: bool = False,
    kobe: bool = False,
    replacement: bool = False,
) -> Result:
    """Run a specification, as POST /api/simulations does. Bad input raises a ValueError."""
    checked = Spec.model_validate(spec)
    result = _simulator.simulate(checked, trajectories, by_model, differences, kobe, replacement)
    # A copy, so that editing it cannot change what the cache gives next time.
    return result.model_copy(deep=True)


def simulate_futures(spec: Spec | Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """Every future's numbers, by candidate name, for analyses of your own.

    Each candidate has "years", each future's "models" and "weights", "measures" as
    {id: [future]} and "trajectories" as {id: [year, future]}.
    """
    checked = Spec.model_validate(spec)
    checked = _library.resolve(checked)
    futures, scorecard = _simulator.futures(checked), scorecard_of(checked.ground)
    ensemble = futures.ensemble
    shape = len(ensemble.projection_years), ensemble.size
    runs = {}
    for candidate in checked.candidates:
        projection = project(futures, candidate.rule)
        scores = scorecard.score(projection).values
        runs[candidate.name] = {
            "years": np.array(ensemble.projection_years),
            "models": np.repeat(ensemble.models, ensemble.replicates),
            "weights": futures.weights.copy(),
            "measures": dict(zip(scorecard.measures, scores, strict=True)),
            "trajectories": {
                name: np.broadcast_to(trajectory.formula(projection), shape).copy()
                for name, trajectory in scorecard.trajectories.items()
            },
        }
    return runs


def tune(spec: Mapping[str, Any]) -> TuningResult:
    """Tune each candidate, given the body of POST /api/tunings."""
    return kinds.TUNING.perform(spec, Work(Runner()), _library)


def search_frontier(spec: Mapping[str, Any]) -> FrontierResult:
    """Search for the best trade-offs, given the body of POST /api/frontiers."""
    return kinds.FRONTIER.perform(spec, Work(Runner()), _library)


def run_trials(spec: Mapping[str, Any]) -> TrialsResult:
    """Run the robustness trials, given the body of POST /api/trials."""
    return kinds.TRIALS.perform(spec, Work(Runner()), _library)


def explain(spec: Mapping[str, Any]) -> Explanation:
    """One simulated season's working, given the body of POST /api/explanations."""
    return _simulator.explain(ExplanationSpec.model_validate(spec))


def advise(request: Mapping[str, Any]) -> SeasonAdvice:
    """One season's TAC with its working, given the body of POST /api/advice."""
    return advise_season(AdviceRequest.model_validate(request), library=_library)


def fit(spec: Mapping[str, Any]) -> FitResult:
    """Fit a model, given the body of POST /api/fits or, without "catch", of /api/assessments."""
    kind = kinds.FIT if "catch" in spec else kinds.ASSESSMENT
    return kind.perform(spec, Work(Runner()))


def build_fishery(spec: Mapping[str, Any] | str) -> dict[str, Any]:
    """A fishery file's contents, to edit or to add.

    Give the body of POST /api/reference-sets or /api/assessed-sets, or the id of a fishery to copy.
    """
    if isinstance(spec, str):
        return file_of(_library.fishery(spec)).model_dump()
    kind = kinds.ASSESSED_SET if "assessment" in spec else kinds.REFERENCE_SET
    return kind.perform(spec, Work(Runner())).file.model_dump()


def import_assessment(*files: str | Path, **options: Any) -> ImportedAssessment:
    """Reproduce an accepted assessment. Give its `file` to `add_fishery`.

    `options` are the rest of POST /api/assessment-imports's body.
    """
    return import_sources(Source.of_paths(map(Path, files)), ImportOptions.model_validate(options))


def add_fishery(file: Mapping[str, Any] | FisheryFile) -> str:
    """Check a fishery file's contents, and give the id by which this process now knows it."""
    fishery = checked_fishery(FisheryFile.model_validate(file).definition)
    _added[fishery.id] = file_of(fishery).definition
    return fishery.id


def describe_fishery(fishery_id: str) -> FisheryDescription:
    """One fishery, with its presets, assumptions and statistics."""
    return describe(_library.fishery(fishery_id))


def prepare_index(kind: Kind, file: str | Path, **fields: Any) -> PreparedIndex:
    """An index from a file of records. `fields` are the rest of POST /api/indices/{kind}'s body."""
    if kind not in get_args(Kind):
        raise InputError(unknown_name("kind of index", kind, get_args(Kind)), ("kind",))
    content = base64.b64encode(Path(file).read_bytes()).decode()
    request = {"file": {"name": Path(file).name, "content": content}, **fields}
    job: JobKind[Any, PreparedIndex] = kinds.KINDS[kind]
    return job.perform(request, Work(Runner()))
