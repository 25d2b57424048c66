"""Fits, and the fisheries made from them, cut into tasks."""

from functools import partial

from pydantic import BaseModel, Field

from plimsoll.fitting import assessment, production
from plimsoll.fitting.assessed_set import AssessedSetSpec, fishery_from_assessments
from plimsoll.fitting.assessment_spec import AssessmentSpec
from plimsoll.fitting.production_spec import FitSpec
from plimsoll.fitting.reference_set import ReferenceSetSpec, fishery_from_fits
from plimsoll.fitting.results import FitResult, Fitted, Peel, with_retrospective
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
    fit, *peels = work.run(
        [partial(_fit_or_peel, spec, years) for years in range(spec.peels + 1)], 1
    )
    assert isinstance(fit, Fitted)
    return with_retrospective(fit.result, [each for each in peels if isinstance(each, Peel)])


def run_reference_set(spec: ReferenceSetSpec, work: Work) -> BuiltFishery:
    fits = work.run([partial(_fit, each) for each in spec.alternatives()], 0.9)
    return _built(fishery_from_fits(spec, fits), fits, work)


def run_assessed_set(spec: AssessedSetSpec, work: Work) -> BuiltFishery:
    fits = work.run([partial(_fit, each) for each in spec.alternatives().values()], 0.9)
    return _built(fishery_from_assessments(spec, fits), fits, work)


def _built(definition: dict[str, object], fits: list[Fitted], work: Work) -> BuiltFishery:
    (fishery,) = work.run([partial(checked_fishery, definition)], 0.1)
    return BuiltFishery(file=complete_file_of(fishery), fits=[fit.result for fit in fits])


def _fit(spec: FitSpec | AssessmentSpec) -> Fitted:
    return (
        production.fit_production(spec)
        if isinstance(spec, FitSpec)
        else assessment.fit_assessment(spec)
    )


def _fit_or_peel(spec: FitSpec | AssessmentSpec, years: int) -> Fitted | Peel | None:
    if not years:
        return _fit(spec)
    return (
        production.peel(spec, years) if isinstance(spec, FitSpec) else assessment.peel(spec, years)
    )
