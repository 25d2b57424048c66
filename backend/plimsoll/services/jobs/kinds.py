"""The kinds of job. A new one is a request model, two functions and a line here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from pydantic import BaseModel

from plimsoll.evaluation.frontier_spec import FrontierResult, FrontierSpec
from plimsoll.evaluation.spec import Conditions
from plimsoll.evaluation.trials import TrialsResult, TrialsSpec
from plimsoll.evaluation.tuning import TuningResult, TuningSpec
from plimsoll.fitting.assessed_set import AssessedSetSpec
from plimsoll.fitting.assessment_spec import AssessmentSpec
from plimsoll.fitting.production_spec import FitSpec
from plimsoll.fitting.reference_set import ReferenceSetSpec
from plimsoll.fitting.results import FitResult
from plimsoll.indices.results import PreparedIndex
from plimsoll.services.jobs import fits, studies
from plimsoll.services.jobs.assessments import ImportedAssessment, ImportRequest, run_import
from plimsoll.services.jobs.fits import BuiltFishery
from plimsoll.services.jobs.indices import CpueRequest, GrowthRequest, SurveyRequest, run_index
from plimsoll.services.jobs.work import Work
from plimsoll.services.library import Library

Request = TypeVar("Request", bound=BaseModel)
Answer = TypeVar("Answer", bound=BaseModel)


@dataclass(frozen=True)
class JobKind(Generic[Request, Answer]):
    """`check` is quick. It gives the request as it will be run, or raises InputError."""

    name: str
    request: type[Request]
    result: type[Answer]
    check: Callable[[Request], Request]
    run: Callable[[Request, Work], Answer]

    def checked(self, request: object, library: Library) -> Request:
        valid: Any = self.request.model_validate(request)
        if isinstance(valid, Conditions):
            valid = library.resolve(valid)
        return self.check(valid)

    def perform(self, request: object, work: Work, library: Library | None = None) -> Answer:
        return self.run(self.checked(request, library or Library()), work)


TUNING = JobKind("tuning", TuningSpec, TuningResult, studies.check_tuning, studies.run_tuning)
FRONTIER = JobKind(
    "frontier", FrontierSpec, FrontierResult, studies.check_frontier, studies.run_frontier
)
TRIALS = JobKind("trials", TrialsSpec, TrialsResult, studies.check_trials, studies.run_trials)

FIT = JobKind("fit", FitSpec, FitResult, fits.check_fit, fits.run_fit)
ASSESSMENT = JobKind("assessment", AssessmentSpec, FitResult, fits.check_assessment, fits.run_fit)
REFERENCE_SET = JobKind(
    "reference-set",
    ReferenceSetSpec,
    BuiltFishery,
    fits.check_reference_set,
    fits.run_reference_set,
)
ASSESSED_SET = JobKind(
    "assessed-set", AssessedSetSpec, BuiltFishery, fits.check_assessed_set, fits.run_assessed_set
)


def _as_given(request: Request) -> Request:
    """A file is read only in its job, since a large one takes seconds."""
    return request


SURVEY = JobKind("survey", SurveyRequest, PreparedIndex, _as_given, partial(run_index, "survey"))
CPUE = JobKind("cpue", CpueRequest, PreparedIndex, _as_given, partial(run_index, "cpue"))
GROWTH = JobKind("growth", GrowthRequest, PreparedIndex, _as_given, partial(run_index, "growth"))

ASSESSMENT_IMPORT = JobKind(
    "assessment-import", ImportRequest, ImportedAssessment, _as_given, run_import
)

_ALL: tuple[JobKind[Any, Any], ...] = (
    TUNING,
    FRONTIER,
    TRIALS,
    FIT,
    ASSESSMENT,
    REFERENCE_SET,
    ASSESSED_SET,
    SURVEY,
    CPUE,
    GROWTH,
    ASSESSMENT_IMPORT,
)
KINDS = {kind.name: kind for kind in _ALL}
