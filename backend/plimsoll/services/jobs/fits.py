"""Fits, and the fisheries made from them, cut into tasks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from pydantic import BaseModel, Field

from plimsoll.fitting import assessment, production
from plimsoll.fitting.assessed_set import AssessedSetSpec, fishery_from_assessments
from plimsoll.fitting.assessment_spec import AssessmentSpec
from plimsoll.fitting.production_spec import FitSpec
from plimsoll.fitting.reference_set import ReferenceSetSpec, fishery_from_fits
from plimsoll.fitting.results import FitResult, Fitted, Peel, with_retrospective
from plimsoll.fitting.state_space import fit as state_space
from plimsoll.fitting.state_space.checklist import with_checklist
from plimsoll.services.jobs.work import Work
from plimsoll.services.library import FisheryFile, checked_fishery, complete_file_of


class BuiltFishery(BaseModel):
    file: FisheryFile = Field(description="Post this to /api/fisheries to save it.")
    fits: list[FitResult] = Field(description="One for each structural alternative.")


def check_fit(spec: FitSpec) -> FitSpec:
    spec.observations()
    return spec


def check_assessment(spec: AssessmentSpec) -> AssessmentSpec:
    spec.records()
    return spec


def check_reference_set(spec: ReferenceSetSpec) -> ReferenceSetSpec:
    spec.check_scale()
    return spec


def check_assessed_set(spec: AssessedSetSpec) -> AssessedSetSpec:
    check_assessment(spec.assessment)
    return spec


def run_fit(spec: FitSpec | AssessmentSpec, work: Work) -> FitResult:
    return _fits([spec], work, 1)[0].result


def run_reference_set(spec: ReferenceSetSpec, work: Work) -> BuiltFishery:
    fits = _fits(spec.alternatives(), work, 0.9)
    return _built(fishery_from_fits(spec, fits), fits, work)


def run_assessed_set(spec: AssessedSetSpec, work: Work) -> BuiltFishery:
    fits = _fits(list(spec.alternatives().values()), work, 0.9)
    return _built(fishery_from_assessments(spec, fits), fits, work)


def _fits(specs: Sequence[FitSpec | AssessmentSpec], work: Work, share: float) -> list[Fitted]:
    """The first comes with its retrospective, whose warning a fishery must carry too."""
    tasks = [partial(_fit_or_peel, each, 0) for each in specs]
    tasks += [partial(_fit_or_peel, specs[0], years + 1) for years in range(specs[0].peels)]
    done = work.run(tasks, share)
    first, *others = (each for each in done if isinstance(each, Fitted))
    peels = [each for each in done if isinstance(each, Peel)]
    result = with_retrospective(first.result, peels)
    if result.method == "state-space":
        result = with_checklist(result)
    return [replace(first, result=result), *others]


def _built(definition: dict[str, object], fits: list[Fitted], work: Work) -> BuiltFishery:
    (fishery,) = work.run([partial(checked_fishery, definition)], 0.1)
    return BuiltFishery(file=complete_file_of(fishery), fits=[fit.result for fit in fits])


def _fit_or_peel(spec: FitSpec | AssessmentSpec, years: int) -> Fitted | Peel | None:
    if isinstance(spec, AssessmentSpec):
        return assessment.peel(spec, years) if years else assessment.fit_assessment(spec)
    if spec.method == "state-space":
        return state_space.peel(spec, years) if years else state_space.fit_state_space(spec)
    return production.peel(spec, years) if years else production.fit_production(spec)
